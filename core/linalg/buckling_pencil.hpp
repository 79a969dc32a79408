#pragma once

#include "linalg/pencil.hpp"
#include "linalg/shifted_factor.hpp"

namespace lamella {

/// The unknowns inside one element. Their stiffness is the identity, and only G ties them to the
/// element's equations.
struct InnerUnknowns {
  Indices equations;
  /// Their rows of G: a column for each equation, then a column for each inner unknown.
  RowMatrix softening;

  [[nodiscard]] Index count() const { return softening.rows(); }
  [[nodiscard]] auto coupling() const { return softening.leftCols(std::ssize(equations)); }
  [[nodiscard]] auto own() const { return softening.rightCols(count()); }
};

/// G = −K_G, the stiffness that a unit load factor takes away.
struct Softening {
  SymmetricMatrix joints;
  std::vector<InnerUnknowns> inner;

  /// Vectors hold the equations, then each element's inner unknowns in turn.
  [[nodiscard]] Index size() const;
  [[nodiscard]] Strip operator*(const Strip& x) const;
};

/// K x = λ G x with G indefinite, through the operator C⁻¹ G C⁻ᵀ, where K − σG = C Cᵀ.
///
/// Inner unknowns are condensed element by element at each shift, so the sparse factor stays as
/// small as that of the structure as drawn.
class BucklingPencil final : public Pencil {
 public:
  BucklingPencil(const FactoredStiffness& stiffness, const Softening& softening);

  [[nodiscard]] Index size() const override { return size_; }
  bool setShift(double shift) override;
  [[nodiscard]] Strip apply(const Strip& y) const override;
  [[nodiscard]] Strip recover(const Strip& y) const override;
  [[nodiscard]] std::optional<Index> countBelow(double value) const override;
  [[nodiscard]] Quad<double> residuals(const Strip& x, const Quad<double>& values) const override;

 private:
  struct Condensed {
    SymmetricMatrix matrix;
    Inertia inner;
    /// For each element, the rows of C⁻ᵀ that give its inner unknowns, laid out as its softening.
    std::vector<RowMatrix> recovery;
  };

  [[nodiscard]] Condensed condense(double shift, bool withRecovery) const;
  void scaleByPivots(Strip& x) const;

  FactoredStiffness stiffness_;
  const Softening& softening_;
  Index size_;
  ShiftedFactor factor_;
  Vector pivotWeights_;
  /// Empty while the shift is zero, when C is the identity on the inner unknowns.
  std::vector<RowMatrix> recovery_;
};

}  // namespace lamella
