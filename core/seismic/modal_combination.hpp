#pragma once

#include <functional>

#include "linalg/types.hpp"

namespace lamella {

enum class CombinationRule { kCqc, kSrss };

/// Der Kiureghian's correlation of two modes' displacements under white noise.
double cqcCoefficient(double omegaI, double dampingI, double omegaJ, double dampingJ);

/// The same for their velocities, and for the displacement of i with the velocity of j.
double velocityCorrelation(double omegaI, double dampingI, double omegaJ, double dampingJ);
double crossCorrelation(double omegaI, double dampingI, double omegaJ, double dampingJ);

/// An L with few columns and L Lᵀ = ρ, for a correlation matrix that is given by its columns.
Matrix correlationFactor(Index size, const std::function<Vector(Index)>& columnOf);

/// Combines modal responses r into √(rᵀ ρ r).
///
/// With ρ = L Lᵀ that is the length of rᵀL. So the mode shapes are multiplied by L once, and the
/// peak of any response that is linear in them, a member force too, is then the length of its row.
class ModalCombination {
 public:
  ModalCombination(CombinationRule rule, const Vector& omegas, double damping);

  /// Takes responses with a column for each mode to responses with independent columns.
  [[nodiscard]] RowMatrix decorrelate(const RowMatrix& modal) const;

 private:
  /// Empty for SRSS, where the modes are independent already.
  Matrix factor_;
};

}  // namespace lamella
