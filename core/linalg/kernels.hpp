#pragma once

#include <array>

#include "linalg/types.hpp"

/// The dense kernels under the factorisation, its solves and the eigensolver.
///
/// All work on *strips*: matrices four entries wide, stored by rows. A 4 × 4 tile of doubles fills
/// eight of the sixteen 128-bit registers, and every load has a constant offset, which is what
/// WebAssembly SIMD does fastest.
namespace lamella {

inline constexpr Index kLanes = 4;

constexpr Index stripCount(Index columns) { return (columns + kLanes - 1) / kLanes; }
constexpr Index padToLanes(Index count) { return stripCount(count) * kLanes; }

template <typename Scalar>
using Quad = Eigen::Array<Scalar, kLanes, 1>;

template <typename Scalar>
using Tile = std::array<Quad<Scalar>, kLanes>;

template <typename Scalar>
EIGEN_ALWAYS_INLINE Eigen::Map<Quad<Scalar>> quadAt(Scalar* first) {
  return Eigen::Map<Quad<Scalar>>(first);
}

template <typename Scalar>
EIGEN_ALWAYS_INLINE Eigen::Map<const Quad<Scalar>> quadAt(const Scalar* first) {
  return Eigen::Map<const Quad<Scalar>>(first);
}

/// Returns the rows of AᵀB, for strips A and B of `depth` rows.
template <typename Scalar>
EIGEN_ALWAYS_INLINE Tile<Scalar> transposedProduct(const Scalar* a, const Scalar* b, Index depth) {
  Quad<Scalar> row0 = Quad<Scalar>::Zero();
  Quad<Scalar> row1 = row0;
  Quad<Scalar> row2 = row0;
  Quad<Scalar> row3 = row0;
  for (const Scalar* end = a + depth * kLanes; a != end; a += kLanes, b += kLanes) {
    const Quad<Scalar> right = quadAt(b);
    row0 += a[0] * right;
    row1 += a[1] * right;
    row2 += a[2] * right;
    row3 += a[3] * right;
  }
  return {row0, row1, row2, row3};
}

/// The order in which a kernel reads its strip. The cache fetches ahead only along an unbroken run,
/// so a caller that takes strips from last to first must have each read backwards too.
enum class Reading { kForwards, kBackwards };

/// Y += A T, for strips Y and A of `depth` rows and a tile T stored by rows.
template <Reading Order = Reading::kForwards, typename Scalar>
EIGEN_ALWAYS_INLINE void addTileProduct(Scalar* y, const Scalar* a, const Scalar* tile,
                                        Index depth) {
  constexpr Index kStep = Order == Reading::kForwards ? kLanes : -kLanes;
  const Quad<Scalar> row0 = quadAt(tile);
  const Quad<Scalar> row1 = quadAt(tile + kLanes);
  const Quad<Scalar> row2 = quadAt(tile + 2 * kLanes);
  const Quad<Scalar> row3 = quadAt(tile + 3 * kLanes);
  Index first = kStep > 0 ? 0 : (depth - 1) * kLanes;
  for (Index left = depth; left > 0; --left, first += kStep) {
    const Scalar* row = a + first;
    quadAt(y + first) += (row[0] * row0 + row[1] * row1) + (row[2] * row2 + row[3] * row3);
  }
}

/// Returns Aᵀx, for a strip A of `depth` rows.
template <typename Scalar>
EIGEN_ALWAYS_INLINE Quad<Scalar> transposedVectorProduct(const Scalar* a, const Scalar* x,
                                                         Index depth) {
  // Two sums, so that an addition need not wait for the one before.
  Quad<Scalar> even = Quad<Scalar>::Zero();
  Quad<Scalar> odd = even;
  Index row = 0;
  for (; row + 1 < depth; row += 2) {
    even += x[row] * quadAt(a + row * kLanes);
    odd += x[row + 1] * quadAt(a + (row + 1) * kLanes);
  }
  if (row < depth) {
    even += x[row] * quadAt(a + row * kLanes);
  }
  return even + odd;
}

/// y += A x, for a strip A of `depth` rows and four entries x. It reads A backwards.
template <typename Scalar>
EIGEN_ALWAYS_INLINE void addVectorProduct(Scalar* y, const Scalar* a, const Scalar* x,
                                          Index depth) {
  const Quad<Scalar> right = quadAt(x);
  for (Index row = depth - 1; row >= 0; --row) {
    y[row] += (quadAt(a + row * kLanes) * right).sum();
  }
}

}  // namespace lamella
