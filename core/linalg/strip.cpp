#include "linalg/strip.hpp"

#include <algorithm>

namespace lamella {
namespace {

/// Rows taken at a time, so that the strip being updated stays in the first-level cache.
constexpr Index kCachedRows = 512;

void addCombinationOfRows(std::span<const Strip> basis, const Strip& coefficients, Index first,
                          Index most, Strip& x) {
  const Index rows = std::min(most, x.rows() - first);
  for (Index index = 0; index < std::ssize(basis); ++index) {
    addTileProduct(&x(first, 0), &basis[index](first, 0), &coefficients(index * kLanes, 0), rows);
  }
}

}  // namespace

Strip stripOf(const Matrix& matrix, Index index) {
  const Index width = std::min(kLanes, matrix.cols() - index * kLanes);
  Strip strip = Strip::Zero(matrix.rows(), kLanes);
  strip.leftCols(width) = matrix.middleCols(index * kLanes, width);
  return strip;
}

void storeStrip(const Strip& strip, Index index, Matrix& matrix) {
  const Index width = std::min(kLanes, matrix.cols() - index * kLanes);
  matrix.middleCols(index * kLanes, width) = strip.leftCols(width);
}

Strip project(std::span<const Strip> basis, const Strip& x) {
  Strip result = Strip::Zero(std::ssize(basis) * kLanes, kLanes);
  for (Index first = 0; first < x.rows(); first += kCachedRows) {
    const Index rows = std::min(kCachedRows, x.rows() - first);
    for (Index index = 0; index < std::ssize(basis); ++index) {
      const Tile<double> tile = transposedProduct(&basis[index](first, 0), &x(first, 0), rows);
      for (Index lane = 0; lane < kLanes; ++lane) {
        quadAt(&result(index * kLanes + lane, 0)) += tile[lane];
      }
    }
  }
  return result;
}

void addCombination(std::span<const Strip> basis, const Strip& coefficients, Strip& x) {
  for (Index first = 0; first < x.rows(); first += kCachedRows) {
    addCombinationOfRows(basis, coefficients, first, kCachedRows, x);
  }
}

std::vector<Strip> combine(std::span<const Strip> basis, const Matrix& coefficients) {
  const Index rows = basis.front().rows();
  std::vector<Strip> weights;
  std::vector<Strip> result;
  for (Index index = 0; index < stripCount(coefficients.cols()); ++index) {
    weights.push_back(stripOf(coefficients, index));
    result.emplace_back(Strip::Zero(rows, kLanes));
  }
  // Rows outermost, and few enough that the basis is read from memory once.
  constexpr Index kBandRows = 96;
  for (Index first = 0; first < rows; first += kBandRows) {
    for (Index index = 0; index < std::ssize(result); ++index) {
      addCombinationOfRows(basis, weights[index], first, kBandRows, result[index]);
    }
  }
  return result;
}

}  // namespace lamella
