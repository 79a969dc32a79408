#pragma once

#include "base/share.hpp"
#include "dynamics/history.hpp"

namespace lamella {

struct DynamicTrial {
  /// The number of its preload.
  Index level = 0;
  /// A static trial is the load path, whose first loss of stability guides the search.
  bool isStatic = false;
  /// For a static trial, zero if the path stayed stable.
  double factor = 0;
  double peakDisplacement = 0;
  std::optional<Collapse> collapse = {};
  Warnings warnings = {};
};

struct DynamicBucklingOptions {
  /// With large displacements, and either a step load or one shaking. Its scale is searched.
  HistoryOptions history;
  /// Factors on its preload. The first is the one that is reported.
  std::vector<double> preloadFactors = {1};
  /// The ratio of the collapsing factor to the stable one, less one.
  double tolerance = 0.01;
  /// Further trials under the critical factor, for the curve.
  Index curvePoints = 2;
  /// Of Kato's estimate. The default is his: 0.2 if elastic, else 1.
  std::optional<double> alpha = {};
  Share share = {};
  std::vector<std::optional<DynamicTrial>> trials = {};
};

struct DynamicBucklingSummary {
  struct Level {
    double preloadFactor;
    /// The least factor that collapsed, the largest under it that did not, and their mean.
    std::optional<double> collapsed = {};
    std::optional<double> stable = {};
    std::optional<double> critical = {};
    /// At which the same load, applied slowly, makes the structure unstable.
    std::optional<double> staticFactor = {};
    std::optional<double> estimate = {};
    std::optional<Collapse> collapse = {};
  };

  std::vector<std::optional<DynamicTrial>> trials;
  /// Empty while workers share the trials.
  std::vector<Level> levels;
  double alpha = 0;
  /// The largest peak of the motions as they are given.
  std::optional<double> peakAcceleration;
  Warnings warnings;
};

/// The least step load, or the least scale of a ground motion, that collapses a structure.
///
/// Trials lie on a fixed geometric ladder, so any number of workers finds the same rung as long as
/// a larger load never saves the structure.
DynamicBucklingSummary solveDynamicBuckling(Modes& modes, const DynamicBucklingOptions& options,
                                            Progress& progress);

}  // namespace lamella
