#pragma once

#include <optional>

#include "linalg/sparse_ldlt.hpp"

namespace lamella {

/// A positive definite stiffness matrix with its factor.
struct FactoredStiffness {
  const SymmetricMatrix& matrix;
  const SparseLdlt& factor;
  /// A typical diagonal entry for each equation.
  const Vector& scales;
};

/// The factor that a pencil works with: that of K itself, until a shift needs another.
class ShiftedFactor {
 public:
  explicit ShiftedFactor(const FactoredStiffness& stiffness) : stiffness_(stiffness) {}

  /// Returns whether the matrix is positive definite.
  bool factorise(const SymmetricMatrix& shifted) {
    if (!own_) {
      own_.emplace(shifted.pattern(), stiffness_.scales);
    }
    return own_->factorise(shifted).positiveDefinite();
  }

  /// Empty if the matrix is singular.
  [[nodiscard]] std::optional<Index> negativeCount(const SymmetricMatrix& shifted) const {
    const Inertia inertia = stiffness_.factor.inertiaOf(shifted);
    return inertia.zero.empty() ? std::optional(inertia.negative) : std::nullopt;
  }

  const SparseLdlt* operator->() const { return own_ ? &*own_ : &stiffness_.factor; }

 private:
  FactoredStiffness stiffness_;
  std::optional<SparseLdlt> own_;
};

/// ‖K x − λ B x‖/‖K x‖ by column, from K x and B x. Rows beyond `scales` have a scale of one.
inline Quad<double> relativeResiduals(const Strip& stiff, const Strip& other,
                                      const Quad<double>& values, const Vector& scales) {
  Quad<double> error = Quad<double>::Zero();
  Quad<double> size = Quad<double>::Zero();
  for (Index row = 0; row < stiff.rows(); ++row) {
    const double weight = row < scales.size() ? 1 / scales[row] : 1;
    error += weight * (quadAt(&stiff(row, 0)) - values * quadAt(&other(row, 0))).square();
    size += weight * quadAt(&stiff(row, 0)).square();
  }
  return (error / size.max(std::numeric_limits<double>::min())).sqrt();
}

}  // namespace lamella
