#pragma once

#include "analysis/response_spectrum.hpp"
#include "design/design_loads.hpp"
#include "design/member_check.hpp"
#include "design/overall_stability.hpp"

namespace lamella {

struct CheckOptions {
  DesignLoads loads;
  /// It acts with the dead load, along all its directions at once.
  std::optional<SpectrumOptions> earthquake = {};
  MemberRules members = {};
  StabilityRules stability = {};
  double safetyFactor = 2;
  double seismicSafetyFactor = 1.3;
  /// The displacement may reach the span over this. The usual span is `checkedSpanOf`.
  double deflectionLimit = 300;
  std::optional<double> span = {};
};

/// How much of a check is wanted. A search for sections often needs only a part.
struct CheckScope {
  bool membersOnly = false;
  bool stopsAtFailure = false;
  /// The name of the combination whose stability is checked first.
  std::string suspect = {};
};

struct CheckedCombination : DesignCombination {
  /// For each member, if the combination is for strength.
  std::vector<Demand> demands = {};
  std::optional<double> memberUtilisation = {};
  std::optional<double> deflection = {};
  std::optional<double> linearFactor = {};
  std::optional<double> capacity = {};
};

struct CheckSummary {
  std::vector<CheckedCombination> combinations;
  /// The worst application of each rule.
  std::vector<Calculation> rules;
  /// The worst for each member. It is empty for one that cannot be judged.
  std::vector<std::optional<Calculation>> members;
  std::optional<BucklingSummary::TrussBuckling> truss;
  StabilityRules::Method method = StabilityRules::Method::kEstimate;
  /// The codes of what the check leaves to the engineer.
  std::vector<std::string> notChecked;
  /// Under the loads in service, without the earthquake.
  double maxThrust = 0;
  double imbalance = 0;
  /// Why the check cannot pass, whatever its figures are.
  std::optional<Message> interruption;
  Warnings warnings;

  [[nodiscard]] const Calculation* governing() const;
  [[nodiscard]] bool isExceeded() const;
  [[nodiscard]] bool passed() const { return !interruption && !rules.empty() && !isExceeded(); }
};

/// Checks a steel lattice's members, deflection and overall stability under each combination.
CheckSummary solveCheck(const Model& model, const MemoryBudget& memory, const CheckOptions& options,
                        Progress& progress, const CheckScope& scope = {});

}  // namespace lamella
