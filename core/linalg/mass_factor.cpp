#include "linalg/mass_factor.hpp"

namespace lamella {

void MassFactor::addBlock(Index first, const Eigen::Ref<const Matrix>& block) {
  // Cholesky's method, skipping a direction whose mass the earlier ones already hold.
  constexpr double kDependent = 1e-12;
  Matrix rest = block;
  for (Index pivot = 0; pivot < block.rows(); ++pivot) {
    if (rest(pivot, pivot) <= kDependent * block(pivot, pivot)) {
      continue;
    }
    const Vector column = rest.col(pivot) / std::sqrt(rest(pivot, pivot));
    rest.noalias() -= column * column.transpose();
    for (Index row = pivot; row < block.rows(); ++row) {
      if (column[row] != 0) {
        rows_.push_back(first + row);
        values_.push_back(column[row]);
      }
    }
    starts_.push_back(std::ssize(rows_));
  }
}

Matrix MassFactor::unspread(Matrix x) const {
  // Each column of B starts on a row that the later ones lack.
  Matrix y(rank(), x.cols());
  for (Index column = 0; column < rank(); ++column) {
    y.row(column) = x.row(rows_[starts_[column]]) / values_[starts_[column]];
    for (Index entry = starts_[column]; entry < starts_[column + 1]; ++entry) {
      x.row(rows_[entry]) -= values_[entry] * y.row(column);
    }
  }
  return y;
}

Vector MassFactor::uncollect(const Vector& y) const {
  Vector x = Vector::Zero(equations_);
  for (Index column = rank() - 1; column >= 0; --column) {
    double rest = y[column];
    for (Index entry = starts_[column] + 1; entry < starts_[column + 1]; ++entry) {
      rest -= values_[entry] * x[rows_[entry]];
    }
    x[rows_[starts_[column]]] = rest / values_[starts_[column]];
  }
  return x;
}

void MassFactor::addTo(SymmetricMatrix& matrix, double factor) const {
  for (Index column = 0; column < rank(); ++column) {
    const Index first = starts_[column];
    matrix.add(std::span(rows_).subspan(first, starts_[column + 1] - first),
               [&](Index i, Index j) { return factor * values_[first + i] * values_[first + j]; });
  }
}

}  // namespace lamella
