#pragma once

#include <array>

#include "linalg/types.hpp"

namespace lamella {

using Matrix6 = Eigen::Matrix<double, 6, 6>;

/// Positions in a Vector6 of what deforms a beam, and of the forces that work on it: the axial
/// force, the torque, and the moments on the two ends.
enum Basic : int { kStretch, kTwist, kYAtI, kYAtJ, kZAtI, kZAtJ };

/// The end, if any, at which a beam can spin about its own axis.
enum class FreeTwist { kNeither, kAtI, kAtJ };

/// How a beam is stretched, twisted and bent, whatever its rigid motion.
///
/// Each angle is the arcsine of a product of the chord's direction and the axes that the two joints
/// carry, so no frame of the element's own is needed. Derivatives are by nine variables: the chord
/// vector, and a further rotation vector at each joint. The second derivative is then symmetric.
class ChordKinematics {
 public:
  using Gradient = Eigen::Matrix<double, 6, 9, Eigen::RowMajor>;
  using Hessian = Eigen::Matrix<double, 9, 9>;

  /// The chord was `original`, and has changed by `change`. The axes are columns.
  ChordKinematics(const Vector3& original, const Vector3& change, const Matrix3& axesAtI,
                  const Matrix3& axesAtJ, FreeTwist freeTwist);

  /// False if an end has turned so far from the chord that its angle is ambiguous.
  [[nodiscard]] bool valid() const { return sines_.cwiseAbs().maxCoeff() < 0.99; }
  [[nodiscard]] const Vector3& direction() const { return direction_; }
  [[nodiscard]] Vector6 measures() const;
  [[nodiscard]] Gradient gradient() const;
  /// The second derivative of forcesᵀ·measures.
  [[nodiscard]] Hessian hessian(Vector6 forces) const;

 private:
  /// A unit vector, with the first of the three variables that move it.
  struct Arm {
    Vector3 vector;
    Index variable;
  };

  struct Product {
    Basic angle;
    double factor;
    Arm first;
    Arm second;
  };

  [[nodiscard]] Matrix3 derivativeOf(const Arm& arm) const;
  [[nodiscard]] Matrix3 secondDerivativeAlong(const Arm& arm, const Vector3& other) const;
  void add(const Product& product);
  template <typename Rows>
  void measureFromChord(Rows& rows) const;

  FreeTwist freeTwist_;
  double length_;
  double stretch_;
  Vector3 direction_;
  std::array<Product, 6> products_;
  std::size_t productCount_ = 0;
  Vector6 sines_ = Vector6::Zero();
  Gradient sineGradient_ = Gradient::Zero();
};

}  // namespace lamella
