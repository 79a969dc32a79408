#pragma once

#include <Eigen/Geometry>

#include "model/model.hpp"

namespace lamella {

/// Directions whose sine is under this count as parallel, so a column that is drawn a millimetre
/// out of plumb keeps a vertical member's axes.
inline constexpr double kParallelSine = 1e-3;

/// The member's x, y and z axes as rows: x from node i to j, y = up × x, z = x × y.
inline Matrix3 memberAxes(const Model& model, const Member& member) {
  const Vector3 x = model.chordOf(member).normalized();
  const bool vertical = x.head<2>().norm() < kParallelSine;
  const Vector3 up = member.up.value_or(vertical ? Vector3::UnitX() : Vector3::UnitZ());
  const Vector3 y = up.cross(x).normalized();
  Matrix3 axes;
  axes << x.transpose(), y.transpose(), x.cross(y).transpose();
  return axes;
}

}  // namespace lamella
