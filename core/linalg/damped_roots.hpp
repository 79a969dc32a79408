#pragma once

#include <complex>

#include "linalg/types.hpp"

namespace lamella {

/// The small problem (λ² L² + λC + K + iH) x = f, with a diagonal L that may hold zeros. K is near
/// the identity.
struct DampedProblem {
  Vector rootMasses;
  Matrix damping;
  Matrix stiffness;
  /// H: what a complex stiffness loses.
  Matrix losses;
  Vector load;
};

struct DampedRoot {
  /// With a positive imaginary part, or real if the motion only decays.
  std::complex<double> root;
  Eigen::VectorXcd shape;
  /// x ≈ shape·residue/(s − λ) near the root.
  std::complex<double> residue;
  /// Of a real root, whose shape moves as an overdamped oscillator: m/k and c/k of that.
  double massPerStiffness = 0;
  double dampingPerStiffness = 0;
};

/// Ascending in |λ|. Coordinates that nothing couples are solved apart, and with `loadedOnly` those
/// that the load leaves at rest are skipped.
std::vector<DampedRoot> dampedRootsOf(const DampedProblem& problem, bool loadedOnly);

}  // namespace lamella
