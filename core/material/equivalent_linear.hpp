#pragma once

#include <cmath>
#include <complex>

#include "linalg/types.hpp"

namespace lamella {

/// The mean damping of a bilinear spring's loops of every size up to the ductility μ, for the
/// post-yield ratio p (the average damping method).
inline double averageDamping(double ductility, double hardening) {
  if (ductility <= 1) {
    return 0;
  }
  const double growth =
      hardening > 0 ? std::log1p(hardening * (ductility - 1)) / hardening : ductility - 1;
  return 2 * (growth - std::log(ductility)) / (kPi * ductility);
}

/// a + ib over the elastic stiffness, with the secant ratio a and b = 2ah.
inline std::complex<double> equivalentStiffness(double ductility, double hardening) {
  const double secant = ductility > 1 ? (1 + hardening * (ductility - 1)) / ductility : 1;
  return {secant, 2 * secant * averageDamping(ductility, hardening)};
}

}  // namespace lamella
