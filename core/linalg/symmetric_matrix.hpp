#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>

#include "linalg/sparse_pattern.hpp"
#include "linalg/strip.hpp"

namespace lamella {

/// A real or complex matrix with A = Aᵀ, on a pattern that must outlive it.
template <typename Scalar>
class SymmetricMatrixOf {
 public:
  using Values = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;

  explicit SymmetricMatrixOf(const SparsePattern& pattern)
      : pattern_(&pattern), values_(Values::Zero(pattern.valueCount())) {}

  [[nodiscard]] const SparsePattern& pattern() const { return *pattern_; }
  [[nodiscard]] Index size() const { return pattern_->size(); }

  /// Matrices on one pattern add and scale through their values.
  [[nodiscard]] Values& values() { return values_; }
  [[nodiscard]] const Values& values() const { return values_; }

  /// Row `row` of a block, with one value for each of the block's columns.
  [[nodiscard]] const Scalar* rowOf(const SparsePattern::Block& block, Index row) const {
    return values_.data() + block.firstValue + row * std::ssize(block.columns);
  }

  /// The entry at two equations of one block.
  [[nodiscard]] Scalar inBlock(Index row, Index column) const {
    const auto& block = pattern_->blockOf(row);
    return rowOf(block, row - block.firstEquation)[column - block.firstEquation];
  }

  /// Adds a symmetric matrix on the given equations, without allocating. kNone skips a row.
  template <typename Dense>
  void add(std::span<const Index> equations, const Dense& dense) {
    for (Index i = 0; i < std::ssize(equations); ++i) {
      if (equations[i] == kNone) {
        continue;
      }
      const auto& block = pattern_->blockOf(equations[i]);
      const Indices& columns = block.columns;
      Scalar* row =
          &values_[block.firstValue + (equations[i] - block.firstEquation) * std::ssize(columns)];
      Index position = 0;
      for (Index j = 0; j < std::ssize(equations); ++j) {
        if (equations[j] < block.firstEquation) {
          continue;
        }
        // Equations come in runs, so the next position is nearly always the right one.
        if (position == std::ssize(columns) || columns[position] != equations[j]) {
          position = positionOf(columns, equations[j]);
        }
        row[position++] += dense(j, i);
      }
    }
  }

  [[nodiscard]] StripOf<Scalar> operator*(const StripOf<Scalar>& x) const { return times(x); }
  [[nodiscard]] Values operator*(const Values& x) const { return times(x); }

 private:
  template <typename Dense>
  [[nodiscard]] Dense times(const Dense& x) const {
    // A node's translations, or its rotations, share each look-up of x and y.
    constexpr Index kTogether = 3;
    Dense y = Dense::Zero(size(), x.cols());
    for (const auto& block : pattern_->blocks()) {
      Index row = 0;
      for (; row + kTogether <= block.size; row += kTogether) {
        addProductOfRows<kTogether>(block, row, x, y);
      }
      for (; row < block.size; ++row) {
        addProductOfRows<1>(block, row, x, y);
      }
    }
    return y;
  }

  /// Adds the part of A x that some rows of a block hold, and their mirror image.
  template <Index Rows, typename Dense>
  EIGEN_ALWAYS_INLINE void addProductOfRows(const SparsePattern::Block& block, Index first,
                                            const Dense& x, Dense& y) const {
    using Row = Eigen::Matrix<Scalar, 1, Dense::ColsAtCompileTime>;
    const Index* columns = block.columns.data();
    const Index width = std::ssize(block.columns);
    const Scalar* entries = rowOf(block, first);
    std::array<Row, Rows> own;
    std::array<Row, Rows> sums;
    for (Index row = 0; row < Rows; ++row) {
      own[row] = x.row(block.firstEquation + first + row);
      sums[row].setZero();
    }
    for (Index position = 0; position < width; ++position) {
      const Row other = x.row(columns[position]);
      Row mirrored = entries[position] * own[0];
      sums[0] += entries[position] * other;
      for (Index row = 1; row < Rows; ++row) {
        mirrored += entries[row * width + position] * own[row];
        sums[row] += entries[row * width + position] * other;
      }
      if (position >= block.size) {
        y.row(columns[position]) += mirrored;
      }
    }
    for (Index row = 0; row < Rows; ++row) {
      y.row(block.firstEquation + first + row) += sums[row];
    }
  }

  static Index positionOf(const Indices& columns, Index equation) {
    const auto found = std::lower_bound(columns.begin(), columns.end(), equation);
    if (found == columns.end() || *found != equation) {
      throw std::logic_error("an entry was added outside the sparse pattern");
    }
    return found - columns.begin();
  }

  const SparsePattern* pattern_;
  Values values_;
};

using SymmetricMatrix = SymmetricMatrixOf<double>;

}  // namespace lamella
