#include "analysis/arc_length.hpp"

namespace lamella {
namespace {

/// The corrector's length over the predictor's: what steps aim for, and what is refused.
constexpr double kUsualDeviation = 0.08;
constexpr double kMostDeviation = 0.4;

double valueOf(const Constraint& measure, const State& state) {
  return measure.onCoordinates.dot(state.coordinates) + measure.onFactor * state.factor;
}

}  // namespace

ArcLength::ArcLength(NonlinearSystem& system, State start, Options options)
    : system_(system),
      newton_(system),
      options_(std::move(options)),
      translations_(system.dofs().size()),
      here_{std::move(start)},
      origin_(here_.state.coordinates),
      unit_(options_.expectedFactor / 10) {
  const Model& model = system.mesh().model;
  double meanLength = 0;
  for (const Member& member : model.members) {
    meanLength += model.chordOf(member).norm() / static_cast<double>(model.memberCount());
  }
  for (const ShellElement& shell : system.shells()) {
    meanLength = std::max(meanLength, std::sqrt(shell.surface().area()) / 2);
  }
  for (Index equation = 0; equation < translations_.size(); ++equation) {
    translations_[equation] = system.dofs().slotOf(equation) % kNodeDofs < kRx ? 1 : 0;
  }
  weights_ = translations_.array() + (1 - translations_.array()) * meanLength / 3;

  const State committed = here_.state;
  if (!system.evaluate(committed, here_.state)) {
    throw Problem({"notFinite"});
  }
  orient(here_, Vector::Zero(origin_.size()));
  compliance_ = 1 / here_.factorRate;
  peakCompliance_ = peakOf(here_.direction) * compliance_;
  load_ = system.loadRate();
  workCompliance_ = load_.dot(here_.direction) * compliance_;
  length_ = unit_ * (system.cracks() ? workCompliance_ : compliance_);
}

double ArcLength::lengthOf(const Vector& change) const {
  return change.cwiseProduct(weights_).norm();
}

double ArcLength::peakOf(const Vector& coordinates) const {
  return coordinates.cwiseProduct(translations_).lpNorm<Eigen::Infinity>();
}

void ArcLength::orient(Point& point, const Vector& along) {
  point.signature.unstable = newton_.factorise();
  const Vector rate = newton_.solve(system_.loadRate());
  const double sign = rate.cwiseProduct(weights_.cwiseAbs2()).dot(along) < 0 ? -1 : 1;
  point.factorRate = sign / lengthOf(rate);
  point.direction = point.factorRate * rate;
  const bool level =
      options_.levelsOff && peakCompliance_ > 0 && peakOf(rate) > 100 * peakCompliance_;
  point.signature.rising = sign > 0 && !level;
  point.signature.yielded = point.state.hasYielded();
}

std::optional<ArcLength::Point> ArcLength::solveFrom(const Vector& change, double factorChange,
                                                     const Constraint& keep) {
  Point next{here_.state};
  system_.move(next.state, change);
  next.state.factor += factorChange;
  const double reach = 10 * lengthOf(change) + unit_ * compliance_;
  const std::optional<int> iterations =
      newton_.correct(here_.state, next.state, keep, weights_, reach);
  if (!iterations || !shedStress(next.state, keep, reach)) {
    return std::nullopt;
  }
  next.iterations = *iterations;
  orient(next, next.state.coordinates - here_.state.coordinates);
  return next.direction.allFinite() ? std::optional(std::move(next)) : std::nullopt;
}

std::optional<ArcLength::Point> ArcLength::stepAlong(const Vector& direction, double factorRate,
                                                     double length) {
  return solveFrom(length * direction, length * factorRate,
                   {direction.cwiseProduct(weights_.cwiseAbs2())});
}

/// No step adds more than a share of what has happened so far, so a local snap is not passed over.
double ArcLength::longestStep() const {
  constexpr double kShare = 0.2;
  constexpr double kMostTurn = 0.1;
  const Vector moved = here_.state.coordinates - origin_;
  const double turn = (here_.direction.array() * (1 - translations_.array())).abs().maxCoeff();
  const double peak = std::max(unit_ * peakCompliance_, kShare * peakOf(moved));
  return std::min({std::max(unit_ * compliance_, kShare * lengthOf(moved)),
                   std::max(unit_, kShare * highestFactor_) / std::abs(here_.factorRate),
                   peak > 0 ? peak / peakOf(here_.direction) : kInfinity, kMostTurn / turn});
}

double ArcLength::deviationOf(const Point& next, double length) const {
  const Vector sideways =
      next.state.coordinates - here_.state.coordinates - length * here_.direction;
  const double load = next.state.factor - here_.state.factor - length * here_.factorRate;
  return std::hypot(lengthOf(sideways), compliance_ * load) /
         (length * std::hypot(1, compliance_ * here_.factorRate));
}

bool ArcLength::isEvent(const Signature& next) const {
  const Signature& now = here_.signature;
  return next.rising != now.rising || next.yielded != now.yielded ||
         (pinsBifurcations_ && next.unstable != now.unstable);
}

/// A yielding structure can always unload elastically, which is not the path that is wanted.
bool ArcLength::onlyUnloads(const Point& next) const {
  return here_.state.flows() && !next.state.flows() && next.state.factor < here_.state.factor;
}

std::optional<ArcLength::Point> ArcLength::landOnEnd(const Point& beyond, bool& passed) {
  const PathEnd* first = nullptr;
  double least = kInfinity;
  for (const PathEnd& end : options_.ends) {
    const double from = valueOf(end.measure, here_.state);
    const double to = valueOf(end.measure, beyond.state);
    const double share =
        std::abs(from) < end.value ? (std::copysign(end.value, to) - from) / (to - from) : 0;
    if (std::abs(to) >= end.value && share < least) {
      first = &end;
      least = share;
    }
  }
  passed = first != nullptr;
  if (!passed || least == 0) {
    return passed ? std::optional(here_) : std::nullopt;
  }
  return solveFrom(least * (beyond.state.coordinates - here_.state.coordinates),
                   least * (beyond.state.factor - here_.state.factor), first->measure);
}

/// Where sections yield, the path can turn by more than a right angle. The forces that the new
/// yielding leaves unbalanced measure it, so a step that makes their work grow goes round the
/// corner.
std::optional<ArcLength::Point> ArcLength::turnCorner(double reach) {
  Point probe{here_.state};
  system_.move(probe.state, reach * here_.direction);
  probe.state.factor += reach * here_.factorRate;
  if (!system_.evaluate(here_.state, probe.state) || !probe.state.flows()) {
    return std::nullopt;
  }
  const Vector yielding = system_.residual();
  orient(probe, yielding.cwiseQuotient(weights_.cwiseAbs2()));
  for (const double length : {8 * reach, 2 * reach, 32 * reach}) {
    auto next = solveFrom(length * probe.direction, length * probe.factorRate, {yielding});
    if (next && next->state.flows()) {
      return next;
    }
  }
  if (probe.signature.unstable <= here_.signature.unstable || !here_.signature.rising) {
    return std::nullopt;
  }
  // No equilibrium lies ahead and the yielded structure is unstable, so this is a maximum.
  atDeadEnd_ = true;
  probe.state = here_.state;
  probe.signature.rising = false;
  return probe;
}

void ArcLength::accept(Point next) {
  if (next.signature != here_.signature && next.state.factor > 0) {
    // The first event can come far sooner than was expected.
    unit_ = std::min(unit_, std::max(highestFactor_, next.state.factor) / 10);
  }
  here_ = std::move(next);
  highestFactor_ = std::max(highestFactor_, std::abs(here_.state.factor));
}

ArcLength::Outcome ArcLength::advance() {
  if (atDeadEnd_) {
    return Outcome::kStuck;
  }
  if (system_.cracks()) {
    return advanceThroughCracks();
  }
  const double longest = longestStep();
  const double sharp = std::min(
      longest / 64, 2e-4 * std::max(highestFactor_, 1e-3 * unit_) / std::abs(here_.factorRate));
  length_ = std::clamp(length_, sharp, longest);
  while (length_ > (here_.state.flows() ? sharp / 4 : 1e-4 * longest)) {
    const double length = std::min(length_, toEvent_ <= sharp ? toEvent_ : toEvent_ / 2);
    std::optional<Point> next = stepAlong(here_.direction, here_.factorRate, length);
    const double deviation = next ? deviationOf(*next, length) : kInfinity;
    if (!next || onlyUnloads(*next) || (deviation > kMostDeviation && length > sharp)) {
      length_ = length / (next ? 2 : 4);
      continue;
    }
    const bool crosses = isEvent(next->signature);
    if (crosses && length > sharp) {
      toEvent_ = length;
      continue;
    }
    bool passed = false;
    std::optional<Point> landed = landOnEnd(*next, passed);
    if (landed) {
      accept(std::move(*landed));
      return Outcome::kEnded;
    }
    if (passed) {
      length_ = length / 2;
      continue;
    }
    if (length == length_) {
      const double growth =
          std::clamp(kUsualDeviation / deviation, length < longest / 8 ? 1.5 : 0.5, 2.0);
      length_ *= next->iterations > 10 ? std::min(growth, 1.0) : growth;
    }
    toEvent_ = crosses || length >= toEvent_ ? kInfinity : toEvent_ - length;
    accept(std::move(*next));
    return Outcome::kAdvanced;
  }
  std::optional<Point> next = turnCorner(std::max(2 * sharp, longest / 200));
  if (!next) {
    return Outcome::kStuck;
  }
  length_ = lengthOf(next->state.coordinates - here_.state.coordinates);
  toEvent_ = kInfinity;
  accept(std::move(*next));
  return Outcome::kAdvanced;
}

Vector ArcLength::softestMode(Vector start) const {
  for (int iteration = 0; iteration < 4; ++iteration) {
    start = newton_.solve(start.cwiseProduct(weights_.cwiseAbs2()));
    start /= lengthOf(start);
  }
  return start;
}

bool ArcLength::branch(const Vector& mode) {
  for (const double share : {0.5, 0.1, 0.02}) {
    const double length = share * unit_ * compliance_;
    std::optional<Point> one = stepAlong(mode, 0, length);
    std::optional<Point> other = stepAlong(-mode, 0, length);
    const double margin = 1e-7 * highestFactor_;
    if (other && (!one || other->state.factor < one->state.factor - margin)) {
      one = std::move(other);
    }
    if (one) {
      accept(std::move(*one));
      length_ = length;
      return true;
    }
  }
  return false;
}

}  // namespace lamella
