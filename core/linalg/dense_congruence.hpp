#pragma once

#include <algorithm>
#include <cmath>
#include <complex>

#include "linalg/types.hpp"

namespace lamella {

/// What to do with a pivot that is zero to working precision.
struct PivotRule {
  /// Without exchanges the order is kept, and a negative pivot counts as zero.
  bool exchange = true;
  /// Both are relative to the equation's scale.
  double zeroBelow = 1e-15;
  double replacement = 1e-12;
};

/// Diagonalises a small dense symmetric matrix: W A Wᵀ = D. By Sylvester's law, D has A's inertia.
///
/// This is LDLᵀ with W = L⁻¹ while the pivots are large enough. Otherwise the largest remaining
/// entry becomes the pivot (Bunch and Parlett). If that entry is off the diagonal, adding one
/// equation to the other brings it there. So D needs no 2 × 2 blocks, W hides every exchange, and
/// the same steps serve complex symmetric matrices.
template <typename Scalar>
class DenseCongruence {
 public:
  /// Allocates once, for matrices of up to `largest` rows.
  explicit DenseCongruence(Index largest) : a_(largest, largest), w_(largest, largest) {}

  /// Reads the upper triangle of a matrix stored by rows. `weights` are 1/√scale of its equations.
  void compute(const Scalar* matrix, Index stride, Index size, const double* weights,
               const PivotRule& rule) {
    size_ = size;
    triangular_ = true;
    zeroPivots_.clear();
    for (Index row = 0; row < size; ++row) {
      for (Index column = row; column < size; ++column) {
        a_(row, column) = matrix[row * stride + column] * (weights[row] * weights[column]);
      }
      std::fill_n(&w_(row, 0), size, Scalar(0));
      w_(row, row) = weights[row];
    }
    for (Index step = 0; step < size; ++step) {
      if (rule.exchange && !pivotIsSafe(step)) {
        bringLargestEntryTo(step);
      }
      const double magnitude = rule.exchange ? std::abs(a_(step, step)) : std::real(a_(step, step));
      if (magnitude <= rule.zeroBelow) {
        a_(step, step) = rule.replacement;
        zeroPivots_.push_back(step);
      }
      eliminate(step);
    }
  }

  [[nodiscard]] Scalar pivot(Index index) const { return a_(index, index); }
  [[nodiscard]] auto transform() const { return w_.topLeftCorner(size_, size_); }
  /// Whether W is lower triangular, which it is unless equations were exchanged.
  [[nodiscard]] bool triangular() const { return triangular_; }
  [[nodiscard]] const Indices& zeroPivots() const { return zeroPivots_; }

 private:
  [[nodiscard]] bool pivotIsSafe(Index step) const {
    constexpr double kLargestMultiplier = 20;
    const double bound = kLargestMultiplier * std::abs(a_(step, step));
    const Scalar* row = &a_(step, 0);
    return std::all_of(row + step + 1, row + size_,
                       [&](Scalar entry) { return std::abs(entry) <= bound; });
  }

  void bringLargestEntryTo(Index step) {
    triangular_ = false;
    const Index count = size_ - step;
    auto rest = a_.block(step, step, count, count);
    auto rows = w_.block(step, 0, count, size_);
    for (Index row = 1; row < count; ++row) {
      rest.row(row).head(row) = rest.col(row).head(row).transpose();
    }
    Index chosen = 0;
    const double onDiagonal = rest.diagonal().cwiseAbs().maxCoeff(&chosen);
    Index first = 0;
    Index second = 0;
    if (rest.cwiseAbs().maxCoeff(&first, &second) > 2 * onDiagonal) {
      chosen = first;
      rest.row(first) += rest.row(second);
      rest.col(first) += rest.col(second);
      rows.row(first) += rows.row(second);
    }
    rest.row(0).swap(rest.row(chosen));
    rest.col(0).swap(rest.col(chosen));
    rows.row(0).swap(rows.row(chosen));
  }

  void eliminate(Index step) {
    const Scalar inverse = Scalar(1) / a_(step, step);
    const Index filled = triangular_ ? step + 1 : size_;
    const Scalar* __restrict pivotRow = &a_(step, 0);
    const Scalar* __restrict pivotTransform = &w_(step, 0);
    for (Index row = step + 1; row < size_; ++row) {
      const Scalar multiplier = pivotRow[row] * inverse;
      Scalar* __restrict target = &a_(row, 0);
      for (Index column = row; column < size_; ++column) {
        target[column] -= multiplier * pivotRow[column];
      }
      Scalar* __restrict targetTransform = &w_(row, 0);
      for (Index column = 0; column < filled; ++column) {
        targetTransform[column] -= multiplier * pivotTransform[column];
      }
    }
  }

  Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> a_;
  Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> w_;
  Index size_ = 0;
  bool triangular_ = true;
  Indices zeroPivots_;
};

}  // namespace lamella
