#include "analysis/newton.hpp"

#include "base/root.hpp"

namespace lamella {

double Newton::sizeOf(const Vector& forces) const { return forces.cwiseQuotient(roots_).norm(); }

bool Newton::isNegligible(double unbalance, const State& state) {
  const double size =
      std::max(loadSize_, sizeOf(system_.dofs().toEquations(system_.loadAt(state.factor))));
  // Stiff members turn the round-off in the coordinates into forces.
  const double roundOff = 2e-15 * state.coordinates.cwiseProduct(roots_).norm();
  const bool negligible = unbalance <= options_.tolerance * size + roundOff;
  loadSize_ = negligible ? size : loadSize_;
  return negligible;
}

bool Newton::step(const State& committed, State& state, const Vector& change, double factorChange) {
  const bool flowed = state.flows();
  const double atStart = change.dot(system_.residual() + factorChange * system_.loadRate());
  state.factor += factorChange;
  double taken = 0;
  bool valid = true;
  const auto workAt = [&](double share) {
    system_.move(state, (share - taken) * change);
    taken = share;
    valid = evaluate(committed, state);
    return valid ? change.dot(system_.residual()) : 0;
  };
  // A tangent that takes a section to be yielding overshoots far when the section unloads.
  const double atEnd = workAt(1);
  if (valid && flowed && atStart > 0 && atEnd < -0.7 * atStart) {
    rootBetween(workAt, {0, atStart}, {1, atEnd}, 0.5 * atStart, 6);
  }
  return valid;
}

bool Newton::evaluate(const State& committed, State& state) {
  using Wanted = NonlinearSystem::Wanted;
  return system_.evaluate(committed, state,
                          options_.keepsTangent ? Wanted::kForces : Wanted::kTangent);
}

bool Newton::renewTangent(const State& committed, State& state) {
  if (options_.keepsTangent && !system_.evaluate(committed, state)) {
    return false;
  }
  factorise();
  hasTangent_ = options_.keepsTangent;
  return true;
}

std::pair<Vector, double> Newton::correction(const Constraint& constraint) const {
  if (constraint.onCoordinates.size() == 0) {
    return {solve(system_.residual()), 0};
  }
  Strip both = Strip::Zero(system_.residual().size(), kLanes);
  both.col(0) = system_.residual();
  both.col(1) = system_.loadRate();
  factor_.solveInPlace(both);
  const double factorChange = -constraint.onCoordinates.dot(both.col(0)) /
                              (constraint.onCoordinates.dot(both.col(1)) + constraint.onFactor);
  return {both.col(0) + factorChange * both.col(1), factorChange};
}

std::optional<int> Newton::correct(const State& committed, State& state,
                                   const Constraint& constraint, const Vector& weights,
                                   double reach) {
  if (!evaluate(committed, state)) {
    return std::nullopt;
  }
  const Vector start = state.coordinates;
  // Iterations that cycle between yielding and unloading make no progress, and are given up.
  constexpr int kMostIterations = 25;
  constexpr int kPatience = 4;
  double least = kInfinity;
  double previous = kInfinity;
  for (int iteration = 0, improved = 0;
       iteration < kMostIterations && iteration <= improved + kPatience; ++iteration) {
    const double unbalance = sizeOf(system_.residual());
    if (isNegligible(unbalance, state)) {
      return iteration;
    }
    // The predictor's own residual is no measure: stiff members make the next one far larger.
    if (iteration > 0 && unbalance < 0.7 * least) {
      least = unbalance;
      improved = iteration;
    }
    const bool isSlow = unbalance > 0.3 * previous || iteration % 4 == 3;
    previous = unbalance;
    if ((!hasTangent_ || isSlow) && !renewTangent(committed, state)) {
      return std::nullopt;
    }
    const auto [change, factorChange] = correction(constraint);
    if (!change.allFinite() || !step(committed, state, change, factorChange) ||
        (state.coordinates - start).cwiseProduct(weights).norm() > reach) {
      return std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace lamella
