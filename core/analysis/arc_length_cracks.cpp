#include "analysis/arc_length.hpp"

namespace lamella {
namespace {

/// Of the work done so far: the longest step, and the longest across a loss of load or stability.
constexpr double kUsualGrowth = 0.12;
constexpr double kFineGrowth = 0.03;
/// Cracking alone seldom takes away more of the load than this leaves.
constexpr double kCarriedShare = 0.85;

}  // namespace

/// Solves again with the cracks that each solution opens, until they change little. The next step
/// makes up what is left.
bool ArcLength::shedStress(State& state, const Constraint& keep, double reach) {
  constexpr int kMostPasses = 20;
  constexpr double kSettled = 2e-3;
  for (int pass = 0; pass < kMostPasses && state.lags(); ++pass) {
    const State committed = state;
    // A crack can open far wider than the step that made it.
    if (!newton_.correct(committed, state, keep, weights_,
                         reach + 20 * lengthOf(state.coordinates))) {
      return false;
    }
    const double moved = load_.dot(state.coordinates - committed.coordinates);
    if (std::abs(state.factor - committed.factor) <= kSettled * std::abs(state.factor) &&
        std::abs(moved) <= kSettled * load_.dot(state.coordinates - origin_)) {
      break;
    }
  }
  return true;
}

bool ArcLength::stillCarries(const Point& next, double growth) const {
  const double factor = next.state.factor;
  const bool isLevel = options_.levelsOff && here_.signature.yielded &&
                       std::abs(factor - here_.state.factor) < 0.02 * growth * factor;
  const bool givesWay = next.signature.unstable > 0 && factor < highestFactor_;
  return here_.signature.rising && factor > kCarriedShare * highestFactor_ && !isLevel && !givesWay;
}

ArcLength::Outcome ArcLength::advanceThroughCracks() {
  const double done = load_.dot(here_.state.coordinates - origin_);
  const double longest = std::max(unit_ * workCompliance_, kUsualGrowth * done);
  for (length_ = std::min(2 * length_, longest); length_ > longest / 300; length_ /= 4) {
    const double scale = length_ / load_.dot(here_.direction);
    std::optional<Point> next =
        solveFrom(scale * here_.direction, scale * here_.factorRate, {load_});
    if (!next) {
      continue;
    }
    const bool isLoss = next->state.factor < 0.99 * here_.state.factor ||
                        (next->signature.unstable > 0 && here_.signature.unstable == 0);
    if (isLoss && here_.signature.rising && length_ > kFineGrowth * std::max(done, longest)) {
      continue;
    }
    next->signature.rising = stillCarries(*next, length_ / (done + length_));
    bool passed = false;
    if (std::optional<Point> landed = landOnEnd(*next, passed)) {
      landed->signature.rising = next->signature.rising;
      accept(std::move(*landed));
      return Outcome::kEnded;
    }
    if (!passed) {
      accept(std::move(*next));
      return Outcome::kAdvanced;
    }
  }
  // With no equilibrium ahead, a structure that has lost load or stability has failed.
  if (!here_.signature.rising ||
      (here_.signature.unstable == 0 && here_.state.factor >= highestFactor_)) {
    return Outcome::kStuck;
  }
  atDeadEnd_ = true;
  here_.signature.rising = false;
  return Outcome::kAdvanced;
}

}  // namespace lamella
