#pragma once

#include "linalg/types.hpp"

namespace lamella {

struct DenseEigenpairs {
  /// Descending.
  Vector values;
  /// Orthonormal columns.
  Matrix vectors;
};

/// All eigenpairs of a dense symmetric matrix, of which the lower triangle is read.
///
/// Householder reduction, then the implicit QL method. Its rotations are collected and applied to a
/// few rows at a time, which is several times faster in WebAssembly than Eigen's own solver.
DenseEigenpairs denseEigenpairs(const Matrix& matrix);

}  // namespace lamella
