#pragma once

#include <Eigen/Core>
#include <iterator>
#include <limits>
#include <numbers>
#include <vector>

namespace lamella {

using Index = Eigen::Index;
using Indices = std::vector<Index>;

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;
using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Vector3 = Eigen::Vector3d;
using Matrix3 = Eigen::Matrix3d;
using Vector6 = Eigen::Matrix<double, 6, 1>;

/// Marks an index that points at nothing.
inline constexpr Index kNone = -1;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kPi = std::numbers::pi;

inline constexpr double square(double value) { return value * value; }

}  // namespace lamella
