#include "seismic/modal_combination.hpp"

#include <cmath>

namespace lamella {

double cqcCoefficient(double omegaI, double dampingI, double omegaJ, double dampingJ) {
  if (omegaI == omegaJ && dampingI == dampingJ) {
    return 1;
  }
  const double r = omegaJ / omegaI;
  const double denominator = square(1 - r * r) + 4 * dampingI * dampingJ * r * (1 + r * r) +
                             4 * (square(dampingI) + square(dampingJ)) * r * r;
  return 8 * std::sqrt(dampingI * dampingJ * r) * (dampingI + r * dampingJ) * r / denominator;
}

ModalCombination::ModalCombination(CombinationRule rule, const Vector& omegas, double damping) {
  if (rule == CombinationRule::kSrss) {
    return;
  }
  // Close modes make ρ nearly singular, so Cholesky's method takes the largest pivot each time and
  // stops when what remains is round-off. A dome's crowded modes then need few columns.
  constexpr double kRoundOff = 1e-14;
  const Index count = omegas.size();
  factor_.resize(count, count);
  Vector remaining = Vector::Ones(count);
  Index rank = 0;
  for (Index pivot = 0; rank < count && remaining.maxCoeff(&pivot) > kRoundOff; ++rank) {
    Vector column = omegas.unaryExpr(
        [&](double omega) { return cqcCoefficient(omegas[pivot], damping, omega, damping); });
    column.noalias() -= factor_.leftCols(rank) * factor_.row(pivot).head(rank).transpose();
    factor_.col(rank) = column / std::sqrt(remaining[pivot]);
    remaining -= factor_.col(rank).cwiseAbs2();
    remaining[pivot] = 0;
  }
  factor_.conservativeResize(Eigen::NoChange, rank);
}

RowMatrix ModalCombination::decorrelate(const RowMatrix& modal) const {
  if (factor_.size() == 0) {
    return modal;
  }
  return modal * factor_;
}

}  // namespace lamella
