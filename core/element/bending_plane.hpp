#pragma once

#include "linalg/types.hpp"

namespace lamella {

/// The most polynomial shapes that a beam adds in one plane, enough for about eighteen half waves.
inline constexpr Index kMostShapes = 36;

/// One value for each shape of a plane, or of the twist. It never allocates.
using ShapeValues = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 2 * kMostShapes + 8, 1>;

/// A prismatic Timoshenko beam in one plane. Without shear flexibility it is Euler–Bernoulli's.
///
/// The first four shapes are the exact responses to the deflection and rotation of end i, then of
/// end j. The rest vanish at both ends, and have a Legendre polynomial as their curvature or their
/// shear strain. That makes them orthogonal in strain energy to the first four and to each other.
struct BendingPlane {
  static constexpr Index kEndShapes = 4;

  struct Shapes {
    ShapeValues deflection;
    ShapeValues slope;
    /// Of the cross-section, in the sense of the slope.
    ShapeValues rotation;
    ShapeValues curvature;
  };

  /// The shapes beyond the first four that a refinement of `order` adds.
  [[nodiscard]] Index innerCount(Index order) const {
    return shearFlexibility > 0 && order > 0 ? 2 * order + 3 : order;
  }

  /// At the fraction ξ of the length. Inner shapes have unit stiffness.
  [[nodiscard]] Shapes shapesAt(double xi, Index order) const;

  [[nodiscard]] Eigen::Matrix4d stiffness() const;

  double length;
  double rigidity;
  /// 1/(G·As).
  double shearFlexibility;
};

}  // namespace lamella
