#pragma once

#include "json/read_structure.hpp"
#include "seismic/synthetic_motion.hpp"

namespace lamella {

/// A document's spectra and motions, in its units and in its order.
struct Earthquakes {
  struct MotionEntry {
    SharedMotion source;
    double scale = 1;
    /// Of a record as it is scaled: the figure that a scaling to a peak velocity goes by.
    std::optional<double> peakVelocity = {};
    /// Of a generated motion, with its scale in the target.
    std::optional<Synthesis> synthesis = {};
  };

  std::vector<Spectrum> spectra;
  std::vector<MotionEntry> motions;
};

/// Reads "spectra" and "motions" of a document that conforms to the schema. No motion is generated
/// until it is used.
Earthquakes readEarthquakes(const Json& document, Directory& directory, const Model& model);

}  // namespace lamella
