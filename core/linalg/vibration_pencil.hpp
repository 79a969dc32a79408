#pragma once

#include "linalg/mass_factor.hpp"
#include "linalg/pencil.hpp"
#include "linalg/shifted_factor.hpp"

namespace lamella {

/// K φ = ω² M φ with M = B Bᵀ, through the operator Bᵀ (K − σM)⁻¹ B.
///
/// It acts only on the directions that have mass, so a singular M needs no care, and the vectors
/// of a lumped-mass frame are half as long.
class VibrationPencil final : public Pencil {
 public:
  VibrationPencil(const FactoredStiffness& stiffness, const MassFactor& mass)
      : stiffness_(stiffness), mass_(mass), factor_(stiffness) {}

  [[nodiscard]] Index size() const override { return mass_.rank(); }

  bool setShift(double shift) override { return factor_.factorise(shifted(shift)); }

  [[nodiscard]] Strip apply(const Strip& y) const override { return mass_.collect(recover(y)); }

  [[nodiscard]] Strip recover(const Strip& y) const override {
    Strip x = mass_.spread(y);
    factor_->solveInPlace(x);
    return x;
  }

  [[nodiscard]] std::optional<Index> countBelow(double value) const override {
    return factor_.negativeCount(shifted(value));
  }

  [[nodiscard]] Quad<double> residuals(const Strip& x, const Quad<double>& values) const override {
    return relativeResiduals(stiffness_.matrix * x, mass_.spread(mass_.collect(x)), values,
                             stiffness_.scales);
  }

 private:
  [[nodiscard]] SymmetricMatrix shifted(double shift) const {
    SymmetricMatrix matrix = stiffness_.matrix;
    mass_.addTo(matrix, -shift);
    return matrix;
  }

  FactoredStiffness stiffness_;
  const MassFactor& mass_;
  ShiftedFactor factor_;
};

}  // namespace lamella
