#pragma once

#include "model/model.hpp"

namespace lamella {

/// One value for each node of a shell, and one vector.
using ShellWeights = Eigen::Matrix<double, kShellNodes, 1>;
using ShellVectors = Eigen::Matrix<double, 3, kShellNodes>;

/// Of the 2 × 2 rule. Point k is the one nearest to corner k.
inline constexpr Index kShellPoints = 4;

/// The middle surface of a shell, and how values at its nodes spread over it.
///
/// Serendipity functions lose the quadratics on anything but a parallelogram, which makes a
/// distorted mesh lock. So their value at the centre is corrected to hold every quadratic again
/// (after Kikuchi).
class ShellSurface {
 public:
  struct Point {
    ShellWeights shape;
    /// Its derivatives along x and along y.
    std::array<ShellWeights, 2> slopes;
    /// x, y and the normal of the top face, as columns.
    Matrix3 axes;
    Vector3 position;
    /// Per unit of the parent square, which is also what a Gauss point stands for. It is negative
    /// where the shell folds over.
    double area;
  };

  ShellSurface(const Model& model, const Shell& shell);

  [[nodiscard]] Point at(double xi, double eta) const;
  [[nodiscard]] Point atNode(Index node) const;
  [[nodiscard]] const std::array<Point, kShellPoints>& points() const { return points_; }
  [[nodiscard]] double area() const;
  /// From the centre.
  [[nodiscard]] const ShellVectors& positions() const { return positions_; }

  /// The two patterns of nodal values that no quadratic has, of unit length.
  [[nodiscard]] const std::array<ShellWeights, 2>& hourglass() const { return hourglass_; }

  /// Positive shares of its mass that sum to one, in proportion to ∫N² (Hinton, Rock and
  /// Zienkiewicz).
  [[nodiscard]] ShellWeights lumpedShares() const;

 private:
  void restoreQuadratics();

  ShellVectors positions_;
  Vector3 centre_ = Vector3::Zero();
  Vector3 top_;
  /// 1 if the nodes run anticlockwise as seen from the top, and else −1.
  double sense_ = 1;
  std::optional<Vector3> along_;
  ShellWeights correction_ = ShellWeights::Zero();
  std::array<ShellWeights, 2> hourglass_;
  std::array<Point, kShellPoints> points_;
};

/// Takes values at the Gauss points to the corners.
Eigen::Matrix4d extrapolationToCorners();

}  // namespace lamella
