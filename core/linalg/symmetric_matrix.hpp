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

  [[nodiscard]] StripOf<Scalar> operator*(const StripOf<Scalar>& x) const {
    StripOf<Scalar> y = StripOf<Scalar>::Zero(size(), kLanes);
    for (const auto& block : pattern_->blocks()) {
      const Index* columns = block.columns.data();
      const Index width = std::ssize(block.columns);
      for (Index row = 0; row < block.size; ++row) {
        const Scalar* entries = rowOf(block, row);
        const Quad<Scalar> own = quadAt(&x(block.firstEquation + row, 0));
        Quad<Scalar> sum = Quad<Scalar>::Zero();
        for (Index position = 0; position < block.size; ++position) {
          sum += entries[position] * quadAt(&x(columns[position], 0));
        }
        for (Index position = block.size; position < width; ++position) {
          sum += entries[position] * quadAt(&x(columns[position], 0));
          quadAt(&y(columns[position], 0)) += entries[position] * own;
        }
        quadAt(&y(block.firstEquation + row, 0)) += sum;
      }
    }
    return y;
  }

  [[nodiscard]] Values operator*(const Values& x) const {
    Values y = Values::Zero(size());
    for (const auto& block : pattern_->blocks()) {
      const Index* columns = block.columns.data();
      const Index width = std::ssize(block.columns);
      for (Index row = 0; row < block.size; ++row) {
        const Scalar* entries = rowOf(block, row);
        const Scalar own = x[block.firstEquation + row];
        Scalar sum = 0;
        for (Index position = 0; position < block.size; ++position) {
          sum += entries[position] * x[columns[position]];
        }
        for (Index position = block.size; position < width; ++position) {
          sum += entries[position] * x[columns[position]];
          y[columns[position]] += entries[position] * own;
        }
        y[block.firstEquation + row] += sum;
      }
    }
    return y;
  }

 private:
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
