#include "element/bending_plane.hpp"

#include <cmath>

#include "element/legendre.hpp"

namespace lamella {
namespace {

/// Φ = 12 EI/(G As L²).
double shearRatio(const BendingPlane& plane) {
  return 12 * plane.rigidity * plane.shearFlexibility / square(plane.length);
}

/// The sum and the difference of the end rotations measured from the chord, for each end shape.
Eigen::Vector4d rotationSum(double length) { return {2 / length, 1, -2 / length, 1}; }
Eigen::Vector4d rotationDifference() { return {0, -1, 0, 1}; }

}  // namespace

Eigen::Matrix4d BendingPlane::stiffness() const {
  const Eigen::Vector4d sum = rotationSum(length);
  const Eigen::Vector4d difference = rotationDifference();
  return rigidity / length *
         (difference * difference.transpose() +
          3 / (1 + shearRatio(*this)) * sum * sum.transpose());
}

BendingPlane::Shapes BendingPlane::shapesAt(double xi, Index order) const {
  const Index count = kEndShapes + innerCount(order);
  Shapes shapes{ShapeValues(count), ShapeValues(count), ShapeValues(count), ShapeValues(count)};
  const Legendre p(xi, order + 3);

  // Unloaded, L·curvature = constant + linear·P₁, and the shear strain is constant.
  const double phi = shearRatio(*this);
  const Eigen::Vector4d constant = rotationDifference();
  const Eigen::Vector4d linear = 3 / (1 + phi) * rotationSum(length);
  const Eigen::Vector4d shear = -phi / 6 * linear;
  const Eigen::Vector4d startRotation = Eigen::Vector4d::Unit(1);
  const double cubic = xi * xi * (xi / 3 - 0.5);
  const Eigen::Vector4d rotation = startRotation + xi * constant + p.integral(1) * linear;
  shapes.curvature.head<4>() = (constant + p[1] * linear) / length;
  shapes.rotation.head<4>() = rotation;
  shapes.slope.head<4>() = rotation + shear;
  shapes.deflection.head<4>() =
      Eigen::Vector4d::Unit(0) +
      length * (xi * (startRotation + shear) + xi * xi / 2 * constant + cubic * linear);

  Index next = kEndShapes;
  const auto add = [&](double stiffness, double deflection, double slope, double turn,
                       double bend) {
    const double scale = 1 / std::sqrt(stiffness);
    shapes.deflection[next] = scale * deflection * length;
    shapes.slope[next] = scale * slope;
    shapes.rotation[next] = scale * turn;
    shapes.curvature[next++] = scale * bend / length;
  };
  for (Index n = 2; n < order + 2; ++n) {
    add(rigidity / (length * static_cast<double>(2 * n + 1)), p.secondIntegral(n), p.integral(n),
        p.integral(n), p[n]);
  }
  if (next < count) {
    // Linear curvature, with the constant shear strain that brings the end back to zero.
    add(rigidity / (3 * length) + length / (36 * shearFlexibility), cubic + xi / 6,
        p.integral(1) + 1.0 / 6, p.integral(1), p[1]);
    for (Index n = 1; n <= order + 2; ++n) {
      add(length / (shearFlexibility * static_cast<double>(2 * n + 1)), p.integral(n), p[n], 0, 0);
    }
  }
  return shapes;
}

}  // namespace lamella
