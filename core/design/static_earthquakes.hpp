#pragma once

#include "analysis/response_spectrum.hpp"

namespace lamella {

/// Forces that stand for an earthquake in a stability check. Either sign of them may act.
struct StaticEarthquake {
  /// E for the equivalent static load or A for the peak accelerations, and then the axis.
  std::string name;
  NodalVector forces;
};

/// A spectrum's envelope is in equilibrium with no load, so stability takes these instead: the
/// equivalent static load, and the peak inertia forces wherever that one misses the response.
std::vector<StaticEarthquake> staticEarthquakesAlong(Modes& modes, SpectrumOptions shaking,
                                                     const Vector3& direction);

}  // namespace lamella
