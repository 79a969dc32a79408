#pragma once

#include <span>
#include <vector>

#include "linalg/kernels.hpp"

namespace lamella {

/// Four vectors side by side: the unit in which blocks of vectors are solved and multiplied.
template <typename Scalar>
using StripOf = Eigen::Matrix<Scalar, Eigen::Dynamic, kLanes, Eigen::RowMajor>;
using Strip = StripOf<double>;
using TileMatrix = Eigen::Matrix<double, kLanes, kLanes, Eigen::RowMajor>;

/// Columns 4·index to 4·index + 3 of a matrix, with zeros beyond its last column.
Strip stripOf(const Matrix& matrix, Index index);

/// The inverse of `stripOf`.
void storeStrip(const Strip& strip, Index index, Matrix& matrix);

/// Returns VᵀX, where V is the strips of `basis` side by side.
Strip project(std::span<const Strip> basis, const Strip& x);

/// X += V C.
void addCombination(std::span<const Strip> basis, const Strip& coefficients, Strip& x);

/// Returns V C as strips.
std::vector<Strip> combine(std::span<const Strip> basis, const Matrix& coefficients);

}  // namespace lamella
