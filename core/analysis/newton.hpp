#pragma once

#include "system/nonlinear_system.hpp"

namespace lamella {

/// What stays constant while a state is corrected: onCoordinates·q + onFactor·λ. An empty one holds
/// λ.
struct Constraint {
  Vector onCoordinates;
  double onFactor = 0;
};

/// Newton's method on a system and one constraint, with a line search where members yield.
class Newton {
 public:
  struct Options {
    /// Of the residual, relative to the largest load so far.
    double tolerance;
    /// Goes on with an old factorisation for as long as it converges quickly.
    bool keepsTangent;
  };

  explicit Newton(NonlinearSystem& system, const Options& options = {2e-8, false})
      : system_(system),
        options_(options),
        factor_(system.dofs().pattern(), system.scales()),
        roots_(system.scales().cwiseSqrt()) {}

  /// Brings `state` into equilibrium, without straying further than `reach` in the norm of
  /// `weights`. Returns the number of iterations, or nothing if it fails. The system is left
  /// evaluated at `state`.
  std::optional<int> correct(const State& committed, State& state, const Constraint& constraint,
                             const Vector& weights, double reach);

  /// Counts forces that the system does not know of among the loads.
  void noteLoad(const Vector& forces) { loadSize_ = std::max(loadSize_, sizeOf(forces)); }

  void forgetTangent() { hasTangent_ = false; }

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

  [[nodiscard]] bool evaluate(const State& committed, State& state);
  [[nodiscard]] bool renewTangent(const State& committed, State& state);
  /// The changes of the coordinates and of the factor.
  [[nodiscard]] std::pair<Vector, double> correction(const Constraint& constraint) const;

  NonlinearSystem& system_;
  Options options_;
  bool hasTangent_ = false;
  SparseLdlt factor_;
  /// Of the equations' scales. They make forces and moments comparable.
  Vector roots_;
  /// The size of the largest load so far, to which residuals are compared.
  double loadSize_ = 0;
};

}  // namespace lamella
