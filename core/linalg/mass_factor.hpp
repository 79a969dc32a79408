#pragma once

#include <span>

#include "linalg/symmetric_matrix.hpp"

namespace lamella {

/// A lumped mass matrix as M = B Bᵀ, where B has one column for each direction that has mass.
class MassFactor {
 public:
  explicit MassFactor(Index equations) : equations_(equations) {}

  /// Adds a positive semi-definite block on the consecutive equations from `first`.
  void addBlock(Index first, const Eigen::Ref<const Matrix>& block);

  /// The rank of M, which is the number of modes.
  [[nodiscard]] Index rank() const { return std::ssize(starts_) - 1; }

  /// B Y and Bᵀ X.
  template <typename Dense>
  [[nodiscard]] Dense spread(const Dense& y) const {
    Dense x = Dense::Zero(equations_, y.cols());
    forEachEntry(
        [&](Index row, Index column, double value) { x.row(row) += value * y.row(column); });
    return x;
  }

  template <typename Dense>
  [[nodiscard]] Dense collect(const Dense& x) const {
    Dense y = Dense::Zero(rank(), x.cols());
    forEachEntry(
        [&](Index row, Index column, double value) { y.row(column) += value * x.row(row); });
    return y;
  }

  /// The Y for which B Y = X. X must lie in the range of M.
  [[nodiscard]] Matrix unspread(Matrix x) const;

  /// An x with Bᵀx = y. It is zero on every equation that a massless motion can stand for.
  [[nodiscard]] Vector uncollect(const Vector& y) const;

  /// M x.
  [[nodiscard]] Vector operator*(const Vector& x) const { return spread(collect(x)); }

  /// Adds factor·M to a matrix.
  void addTo(SymmetricMatrix& matrix, double factor) const;

 private:
  template <typename Visitor>
  void forEachEntry(const Visitor& visit) const {
    for (Index column = 0; column < rank(); ++column) {
      for (Index entry = starts_[column]; entry < starts_[column + 1]; ++entry) {
        visit(rows_[entry], column, values_[entry]);
      }
    }
  }

  Index equations_;
  Indices starts_ = {0};
  Indices rows_;
  std::vector<double> values_;
};

}  // namespace lamella
