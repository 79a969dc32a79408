#include "seismic/modal_combination.hpp"

#include <cmath>

namespace lamella {

namespace {

/// √(hᵢhⱼ r)/K, which all three correlations share.
double sharedTerm(double r, double dampingI, double dampingJ) {
  const double denominator = square(1 - r * r) + 4 * dampingI * dampingJ * r * (1 + r * r) +
                             4 * (square(dampingI) + square(dampingJ)) * r * r;
  return denominator > 0 ? std::sqrt(dampingI * dampingJ * r) / denominator : 0;
}

}  // namespace

double cqcCoefficient(double omegaI, double dampingI, double omegaJ, double dampingJ) {
  if (omegaI == omegaJ && dampingI == dampingJ) {
    return 1;
  }
  const double r = omegaJ / omegaI;
  return 8 * (dampingI + r * dampingJ) * r * sharedTerm(r, dampingI, dampingJ);
}

double velocityCorrelation(double omegaI, double dampingI, double omegaJ, double dampingJ) {
  if (omegaI == omegaJ && dampingI == dampingJ) {
    return 1;
  }
  const double r = omegaJ / omegaI;
  return 8 * (dampingJ + r * dampingI) * r * sharedTerm(r, dampingI, dampingJ);
}

double crossCorrelation(double omegaI, double dampingI, double omegaJ, double dampingJ) {
  const double r = omegaJ / omegaI;
  return 4 * (1 - r * r) * sharedTerm(r, dampingI, dampingJ);
}

Matrix correlationFactor(Index size, const std::function<Vector(Index)>& columnOf) {
  // Close modes make ρ nearly singular, so Cholesky's method takes the largest pivot each time and
  // stops when what remains is round-off. A dome's crowded modes then need few columns.
  constexpr double kRoundOff = 1e-14;
  Matrix factor(size, size);
  Vector remaining = Vector::Ones(size);
  Index rank = 0;
  for (Index pivot = 0; rank < size && remaining.maxCoeff(&pivot) > kRoundOff; ++rank) {
    Vector column = columnOf(pivot);
    column.noalias() -= factor.leftCols(rank) * factor.row(pivot).head(rank).transpose();
    factor.col(rank) = column / std::sqrt(remaining[pivot]);
    remaining -= factor.col(rank).cwiseAbs2();
    remaining[pivot] = 0;
  }
  return factor.leftCols(rank);
}

ModalCombination::ModalCombination(CombinationRule rule, const Vector& omegas, double damping) {
  if (rule == CombinationRule::kCqc) {
    factor_ = correlationFactor(omegas.size(), [&](Index pivot) -> Vector {
      return omegas.unaryExpr(
          [&](double omega) { return cqcCoefficient(omegas[pivot], damping, omega, damping); });
    });
  }
}
RowMatrix ModalCombination::decorrelate(const RowMatrix& modal) const {
  if (factor_.size() == 0) {
    return modal;
  }
  return modal * factor_;
}

}  // namespace lamella
