#pragma once

#include "analysis/modal.hpp"

namespace lamella {

/// Shapes that are orthogonal in the stiffness, each with a mass of one.
struct RealBasis {
  Matrix shapes;
  Vector omegas;
  /// Along one direction of shaking.
  Vector participation;
};

/// The first `count` modes, which must have been found.
RealBasis modalBasisOf(const Modes& modes, Index count, const Vector3& direction);

/// At most `count` load-dependent Ritz vectors, by Lanczos' method from the inertia forces of the
/// shaking. They hold its whole static response, and waste nothing on modes that it leaves at rest.
RealBasis ritzBasisOf(const Modes& modes, Index count, const Vector3& direction);

}  // namespace lamella
