#pragma once

#include "model/model.hpp"

namespace lamella {

/// The seismic forces of Article 88 of Japan's Building Standard Law Enforcement Order.
struct StoreyForceOptions {
  /// A horizontal unit vector.
  Vector3 direction = Vector3::UnitX();
  double baseShearCoefficient = 0.2;
  double zone = 1;
  int soil = 2;
  /// The default is 0.03 s for each metre of height, as for steel.
  std::optional<double> period;
};

struct StoreyForces {
  struct Storey {
    /// All the weight that it carries.
    double weight;
    double distribution;
    /// Ci = Z·Rt·Ai·C0.
    double coefficient;
  };

  double period;
  double vibration;
  /// From the ground up.
  std::vector<Storey> storeys;
  std::vector<NodalLoad> loads;
};

/// A mass belongs to the nearest of the model's levels, and shares that floor's force in
/// proportion. A model without levels is one storey. Throws a Problem if nothing has mass.
StoreyForces storeyForcesOf(const Model& model, const StoreyForceOptions& options);

}  // namespace lamella
