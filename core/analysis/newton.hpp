#pragma once

#include "system/nonlinear_system.hpp"

namespace lamella {

/// What stays constant while a state is corrected: onCoordinates·q + onFactor·λ.
struct Constraint {
  Vector onCoordinates;
  double onFactor = 0;
};

/// Newton's method on a system and one constraint, with a line search where members yield.
class Newton {
 public:
  explicit Newton(NonlinearSystem& system)
      : system_(system),
        factor_(system.dofs().pattern(), system.scales()),
        roots_(system.scales().cwiseSqrt()) {}

  /// Brings `state` into equilibrium, without straying further than `reach` in the norm of
  /// `weights`. Returns the number of iterations, or nothing if it fails. The system is left
  /// evaluated at `state`.
  std::optional<int> correct(const State& committed, State& state, const Constraint& constraint,
                             const Vector& weights, double reach);

  /// Factorises the tangent as it was last evaluated, and returns its negative eigenvalues' count.
  Index factorise() { return factor_.factorise(system_.tangent()).negative; }

  /// Solves with the tangent that was last factorised.
  [[nodiscard]] Vector solve(Vector forces) const {
    factor_.solveInPlace(forces);
    return forces;
  }

 private:
  [[nodiscard]] double sizeOf(const Vector& forces) const;
  [[nodiscard]] bool isNegligible(double unbalance, const State& state);
  [[nodiscard]] bool step(const State& committed, State& state, const Vector& change,
                          double factorChange);

  NonlinearSystem& system_;
  SparseLdlt factor_;
  /// Of the equations' scales. They make forces and moments comparable.
  Vector roots_;
  /// The size of the largest load so far, to which residuals are compared.
  double loadSize_ = 0;
};

}  // namespace lamella
