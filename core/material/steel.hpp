#pragma once

#include <algorithm>

#include "model/model.hpp"

namespace lamella {

/// In a section or a shell, a trace of hardening keeps the tangent of a plastic mechanism regular.
inline constexpr double kLeastHardening = 1e-4;

/// Bilinear steel with kinematic hardening: an elastic spring of stiffness b·E, in parallel with an
/// elastic-perfectly plastic one that has the rest.
struct Steel {
  struct Response {
    double stress;
    double tangent;
    double plasticStrain;
  };

  double youngsModulus;
  /// Infinity never yields.
  double yieldStress;
  /// b, the tangent after yield over E.
  double hardening;

  [[nodiscard]] Response respond(double oldPlasticStrain, double strain) const {
    const double reach = yieldStress / youngsModulus;
    const double plastic = std::clamp(oldPlasticStrain, strain - reach, strain + reach);
    return {youngsModulus * (strain - (1 - hardening) * plastic),
            plastic == oldPlasticStrain ? youngsModulus : hardening * youngsModulus, plastic};
  }
};

}  // namespace lamella
