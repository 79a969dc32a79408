#pragma once

#include "analysis/path.hpp"
#include "base/share.hpp"

namespace lamella {

/// One path, traced to its first loss of stability.
struct CapacityTrial {
  /// Empty if the path stayed stable, or could not be followed.
  std::optional<double> factor;
  bool interrupted = false;
  std::vector<CurvePoint> curve;
  Warnings warnings;
};

struct CapacityOptions {
  Combination load;
  Plasticity plasticity = Plasticity::kFibre;
  ImperfectionOptions imperfection = {};
  /// Further amplitudes of the imperfection, for elastic paths.
  std::vector<double> amplitudes = {};

  /// All the trials are one round.
  Share share = {};
  /// Trials that are done already, by number.
  std::vector<std::optional<CapacityTrial>> trials = {};
};

struct CapacitySummary {
  /// The numbers of the trials. The sweep's follow.
  enum Trial : int { kElastic, kImperfect, kPlastic, kImperfectPlastic, kYield, kSweep };

  struct KnockDown {
    double amplitude;
    std::optional<double> factor;
  };

  struct Estimates {
    /// √(yield factor / imperfect elastic factor).
    double slenderness;
    double dunkerley;
    double columnCurve;
  };

  std::vector<std::optional<CapacityTrial>> trials;
  std::optional<double> linearFactor;
  std::optional<BucklingSummary::TrussBuckling> truss;
  /// The least of the elastic, imperfect, plastic and truss factors.
  std::optional<double> leastFactor;
  /// By ascending amplitude, from the perfect structure.
  std::vector<KnockDown> sweep;
  std::optional<double> continuumFactor;
  std::optional<Estimates> estimates;
  std::optional<Message> interruption;
  Warnings warnings;
};

/// Sets a structure's linear, elastic, imperfect and elasto-plastic buckling factors side by side.
CapacitySummary solveCapacity(const System& system, const CapacityOptions& options,
                              Progress& progress);

}  // namespace lamella
