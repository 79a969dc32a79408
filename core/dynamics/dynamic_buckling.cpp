#include "dynamics/dynamic_buckling.hpp"

#include <set>

#include "analysis/path.hpp"

namespace lamella {
namespace {

using Trials = std::vector<std::optional<DynamicTrial>>;
using Level = DynamicBucklingSummary::Level;

/// The search ends this many times above or below where it began.
constexpr double kSearchRange = 100;

class CollapseSearch {
 public:
  CollapseSearch(Modes& modes, const DynamicBucklingOptions& options)
      : modes_(modes),
        options_(options),
        isShaken_(!options.history.shakings[0].empty()),
        alpha_(options.alpha.value_or(
            options.history.model.plasticity == Plasticity::kElastic ? 0.2 : 1)),
        trials_(options.trials) {}

  /// Does this worker's share of the next round. Returns false if there is none.
  bool runRound(Progress& progress) {
    const std::vector<DynamicTrial> round = nextRound();
    // About what a search takes.
    const double expected =
        static_cast<double>(options_.preloadFactors.size() * (7 + options_.curvePoints));
    for (const DynamicTrial& planned : round) {
      const Index number = std::ssize(trials_);
      const auto shareAfter = [&](Index count) {
        return 1 - std::exp(-2 * static_cast<double>(count) / expected);
      };
      Progress stage =
          progress.stage(shareAfter(number), shareAfter(number + options_.share.parts));
      trials_.push_back(options_.share.takes(number) ? std::optional(perform(planned, stage))
                                                     : std::nullopt);
    }
    return !round.empty();
  }

  DynamicBucklingSummary conclude() {
    DynamicBucklingSummary summary;
    summary.alpha = alpha_;
    for (Index level = 0; level < std::ssize(options_.preloadFactors) && options_.share.isAlone();
         ++level) {
      summary.levels.push_back(stateOf(level));
      addWarnings(level, summary);
    }
    for (const ShakingComponent& component : options_.history.shakings[0]) {
      summary.peakAcceleration =
          std::max(summary.peakAcceleration.value_or(0), component.source->motion().peak());
    }
    summary.trials = std::move(trials_);
    return summary;
  }

 private:
  [[nodiscard]] std::vector<DynamicTrial> trialsOf(Index level) const {
    std::vector<DynamicTrial> found;
    for (const auto& trial : trials_) {
      if (trial && trial->level == level) {
        found.push_back(*trial);
      }
    }
    return found;
  }

  [[nodiscard]] Level stateOf(Index number) const {
    Level level{options_.preloadFactors[number]};
    const std::vector<DynamicTrial> trials = trialsOf(number);
    for (const DynamicTrial& trial : trials) {
      if (trial.isStatic && trial.factor > 0) {
        level.staticFactor = trial.factor;
        level.estimate = trial.factor / (1 + alpha_);
      } else if (trial.collapse && trial.factor < level.collapsed.value_or(kInfinity)) {
        level.collapsed = trial.factor;
        level.collapse = trial.collapse;
      }
    }
    for (const DynamicTrial& trial : trials) {
      if (!trial.isStatic && trial.factor < level.collapsed.value_or(kInfinity)) {
        level.stable = std::max(level.stable.value_or(0), trial.factor);
      }
    }
    if (level.collapsed && level.stable) {
      level.critical = (*level.collapsed + *level.stable) / 2;
    }
    return level;
  }

  /// Up to `count` factors that bracket the collapse, or narrow the bracket.
  [[nodiscard]] std::vector<double> rungsToTry(const Level& level, Index count) const {
    const double origin = level.estimate.value_or(1);
    const double rise = std::log1p(options_.tolerance);
    const auto rungOf = [&](double factor) {
      return std::lround(std::log(factor / origin) / rise);
    };
    // An estimate is near the answer, so the first strides are short. They double with the
    // distance.
    const long least = std::max(1L, std::lround(std::log(level.estimate ? 1.17 : 1.9) / rise));
    const long end = rungOf(kSearchRange * origin);

    std::set<long> rungs;
    if (level.stable && level.collapsed) {
      const long low = rungOf(*level.stable);
      const long gap = rungOf(*level.collapsed) - low;
      for (Index cut = 1; cut <= count; ++cut) {
        rungs.insert(low + gap * cut / (count + 1));
      }
      rungs.erase(low);
    } else {
      const long sign = level.collapsed ? -1 : 1;
      const std::optional<double> known = level.collapsed ? level.collapsed : level.stable;
      long rung = known ? rungOf(*known) : -least;
      for (Index next = 0; next < count && sign * rung < end; ++next) {
        rung += sign * std::max(least, level.estimate ? sign * rung : 0);
        rungs.insert(rung);
      }
    }
    std::vector<double> factors;
    factors.reserve(rungs.size());
    for (const long rung : rungs) {
      factors.push_back(origin * std::exp(rise * static_cast<double>(rung)));
    }
    return factors;
  }

  [[nodiscard]] std::vector<DynamicTrial> nextRound() const {
    const Index levelCount = std::ssize(options_.preloadFactors);
    const Index each = (options_.share.parts + levelCount - 1) / levelCount;
    std::vector<DynamicTrial> round;
    for (Index level = 0; level < levelCount; ++level) {
      if (trials_.empty() && !isShaken_) {
        round.push_back({level, true});
        continue;
      }
      for (const double factor : rungsToTry(stateOf(level), each)) {
        round.push_back({level, false, factor});
      }
    }
    return round.empty() ? curveRound() : round;
  }

  /// Equal shares of the critical factor, unless a trial lies near.
  [[nodiscard]] std::vector<DynamicTrial> curveRound() const {
    const std::vector<DynamicTrial> done = trialsOf(0);
    const double spacing =
        stateOf(0).critical.value_or(0) / static_cast<double>(options_.curvePoints + 1);
    std::vector<DynamicTrial> round;
    for (Index point = 1; point <= options_.curvePoints && spacing > 0; ++point) {
      const double factor = spacing * static_cast<double>(point);
      const auto isNear = [&](const DynamicTrial& trial) {
        return !trial.isStatic && std::abs(trial.factor - factor) < 0.4 * spacing;
      };
      if (std::none_of(done.begin(), done.end(), isNear)) {
        round.push_back({0, false, factor});
      }
    }
    return round;
  }

  DynamicTrial perform(DynamicTrial trial, Progress& progress) {
    HistoryOptions history = options_.history;
    history.preload = Combination{}.plus(history.preload, options_.preloadFactors[trial.level]);
    if (trial.isStatic) {
      const PathOptions path{.load = history.load,
                             .preload = history.preload,
                             .model = history.model,
                             .imperfection = history.imperfection,
                             .stopWhenUnstable = true};
      trial.factor = solvePath(modes_.system(), path, progress).criticalFactor.value_or(0);
      return trial;
    }
    history.scale = trial.factor;
    history.stopAtSnap = true;
    HistorySummary summary = solveHistory(modes_, history, progress);
    trial.peakDisplacement = summary.envelope.distances.maxCoeff();
    trial.collapse = summary.runs[0].collapse;
    trial.warnings = std::move(summary.warnings);
    if (!trial.collapse && summary.runs[0].furthestTime > 0.95 * summary.duration) {
      trial.warnings.push_back({"stillGivingWay", {{"time", summary.duration}}});
    }
    return trial;
  }

  void addWarnings(Index number, DynamicBucklingSummary& summary) const {
    const Level& level = summary.levels[number];
    Warnings found;
    if (!level.collapsed) {
      found.push_back({"neverCollapses", {{"factor", level.stable.value_or(0)}}});
    } else if (!level.stable) {
      found.push_back({"alwaysCollapses", {{"factor", *level.collapsed}}});
    } else if (level.collapse && level.collapse->kind == Collapse::Kind::kNoEquilibrium) {
      found.push_back({"collapseUnseen", {{"factor", *level.collapsed}}});
    }
    if (level.stable.value_or(0) > level.staticFactor.value_or(kInfinity)) {
      found.push_back({"beyondStaticFactor", {{"factor", *level.staticFactor}}});
    }
    for (const DynamicTrial& trial : trialsOf(number)) {
      if (!trial.isStatic && trial.factor == level.stable) {
        found.insert(found.end(), trial.warnings.begin(), trial.warnings.end());
      } else if (!trial.isStatic && !trial.collapse &&
                 trial.factor > level.collapsed.value_or(kInfinity)) {
        found.push_back({"survivesLarger", {{"factor", trial.factor}}});
      }
    }
    for (const Message& warning : found) {
      const auto isSame = [&](const Message& other) { return other.code == warning.code; };
      if (std::none_of(summary.warnings.begin(), summary.warnings.end(), isSame)) {
        summary.warnings.push_back(warning);
      }
    }
  }

  Modes& modes_;
  const DynamicBucklingOptions& options_;
  bool isShaken_;
  double alpha_;
  Trials trials_;
};

}  // namespace

DynamicBucklingSummary solveDynamicBuckling(Modes& modes, const DynamicBucklingOptions& options,
                                            Progress& progress) {
  CollapseSearch search(modes, options);
  for (bool goesOn = true; goesOn;) {
    goesOn = search.runRound(progress) && options.share.isAlone();
  }
  return search.conclude();
}

}  // namespace lamella
