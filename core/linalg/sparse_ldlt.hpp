#pragma once

#include <complex>

#include "linalg/dense_congruence.hpp"
#include "linalg/symmetric_matrix.hpp"

namespace lamella {

struct Inertia {
  /// Negative eigenvalues of a real matrix.
  Index negative = 0;
  /// Equations whose pivot was zero to working precision, and was replaced.
  Indices zero;

  [[nodiscard]] bool positiveDefinite() const { return negative == 0 && zero.empty(); }
};

/// Multifrontal A = L D Lᵀ of a real or complex symmetric matrix, definite or not.
///
/// Equations are exchanged only within a panel, so the pattern's plan holds for any values. That
/// can cost digits on an indefinite matrix, which `solveRefined` wins back.
template <typename Scalar>
class SparseLdltOf {
 public:
  using Values = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;

  /// `scales` holds a typical diagonal entry for each equation. Pivots are judged against it, so
  /// that no decision depends on units.
  SparseLdltOf(const SparsePattern& pattern, const Vector& scales);

  /// Memory that a factorisation on this pattern takes at its peak.
  static double bytesFor(const SparsePattern& pattern);

  Inertia factorise(const SymmetricMatrixOf<Scalar>& matrix, const PivotRule& rule = {});

  /// The inertia of another matrix on the pattern. It stores no factor, and leaves this one intact.
  [[nodiscard]] Inertia inertiaOf(const SymmetricMatrixOf<Scalar>& matrix) const;

  /// X ← A⁻¹ X.
  void solveInPlace(StripOf<Scalar>& x) const;
  void solveInPlace(Values& x) const;

  /// Solves, then corrects by the residual for as long as that shrinks.
  [[nodiscard]] Values solveRefined(const SymmetricMatrixOf<Scalar>& matrix, const Values& b) const;

  /// X ← L⁻¹ X and X ← L⁻ᵀ X on the first rows of X: the halves of a solve, with D between them.
  void forward(StripOf<Scalar>& x) const;
  void backward(StripOf<Scalar>& x) const;
  [[nodiscard]] const Values& pivots() const { return pivots_; }

 private:
  struct Factor {
    Values entries;
    /// For each panel, whether its W is lower triangular.
    std::vector<bool> triangular;
  };

  Inertia eliminate(const SymmetricMatrixOf<Scalar>& matrix, const PivotRule& rule, Factor* factor,
                    Values& pivots) const;

  template <Index Width>
  void sweepForward(Scalar* x) const;
  template <Index Width>
  void sweepBackward(Scalar* x) const;

  const SparsePattern* pattern_;
  Vector weights_;
  Factor factor_;
  Values pivots_;
};

using SparseLdlt = SparseLdltOf<double>;

extern template class SparseLdltOf<double>;
extern template class SparseLdltOf<std::complex<double>>;

}  // namespace lamella
