#include "design/capacity.hpp"

#include <set>

#include "design/stability_estimates.hpp"

namespace lamella {
namespace {

using Trial = CapacitySummary::Trial;

PathOptions optionsOfTrial(const CapacityOptions& options, Index trial) {
  PathOptions path{.load = options.load, .stopWhenUnstable = true};
  if (trial == Trial::kPlastic || trial == Trial::kImperfectPlastic || trial == Trial::kYield) {
    path.model.plasticity = options.plasticity;
  }
  if (trial == Trial::kYield) {
    path.model.geometry = Geometry::kLinear;
  }
  if (trial == Trial::kImperfect || trial == Trial::kImperfectPlastic || trial >= Trial::kSweep) {
    path.imperfection = options.imperfection;
  }
  if (trial >= Trial::kSweep) {
    path.imperfection.amplitude = options.amplitudes[trial - Trial::kSweep];
  }
  return path;
}

/// A yield load exists only without hardening.
PathSummary traceWithoutHardening(const System& system, const PathOptions& options,
                                  Progress& progress) {
  Model model = system.model();
  for (Material& material : model.materials) {
    material.hardening = 0;
  }
  return solvePath(System(model, system.memory()), options, progress);
}

CapacityTrial runTrial(const System& system, const CapacityOptions& options, Index trial,
                       Progress& progress) {
  const PathOptions path = optionsOfTrial(options, trial);
  PathSummary traced = trial == Trial::kYield ? traceWithoutHardening(system, path, progress)
                                              : solvePath(system, path, progress);
  // The summary words these once for all the trials.
  const std::set<std::string> repeated = {"noCriticalPoint",    "unstableUnderLoad",
                                          "noEquilibrium",      "tooManySteps",
                                          "beyondLinearFactor", "concreteStaysElastic"};
  std::erase_if(traced.warnings,
                [&](const Message& warning) { return repeated.contains(warning.code); });
  CapacityTrial outcome{traced.criticalFactor, traced.interruption.has_value(),
                        std::move(traced.curve), std::move(traced.warnings)};
  return outcome;
}

void gatherWarnings(CapacitySummary& summary) {
  std::set<std::string> seen = {"trussGoverns"};
  for (const auto& trial : summary.trials) {
    for (const Message& warning : trial.value().warnings) {
      if (seen.insert(warning.code).second) {
        summary.warnings.push_back(warning);
      }
    }
    if (trial.value().interrupted && !summary.interruption) {
      summary.interruption =
          Message{"trialInterrupted", {{"factor", trial.value().curve.back().factor}}};
      summary.warnings.push_back(*summary.interruption);
    }
  }
}

void conclude(const System& system, const CapacityOptions& options, CapacitySummary& summary) {
  const auto factorOf = [&](Index trial) { return summary.trials[trial].value().factor; };
  Progress unheard;
  const BucklingSummary linear = solveBuckling(system, {options.load, 1}, unheard);
  if (linear.factors.size() > 0) {
    summary.linearFactor = linear.factors[0];
  }
  summary.truss = linear.truss;
  summary.continuumFactor = continuumFactor(system.model(), Loading(system.model(), options.load));

  summary.sweep = {{0, factorOf(Trial::kElastic)},
                   {options.imperfection.amplitude, factorOf(Trial::kImperfect)}};
  for (Index index = 0; index < std::ssize(options.amplitudes); ++index) {
    summary.sweep.push_back({options.amplitudes[index], factorOf(Trial::kSweep + index)});
  }
  std::stable_sort(summary.sweep.begin(), summary.sweep.end(),
                   [](const auto& a, const auto& b) { return a.amplitude < b.amplitude; });

  gatherWarnings(summary);
  double least = kInfinity;
  for (const Index trial :
       {Trial::kElastic, Trial::kImperfect, Trial::kPlastic, Trial::kImperfectPlastic}) {
    least = std::min(least, factorOf(trial).value_or(kInfinity));
  }
  if (summary.truss && summary.truss->factor < least) {
    least = summary.truss->factor;
    summary.warnings.push_back(
        {"trussGoverns",
         {{"member", system.model().members[summary.truss->member].id}, {"factor", least}}});
  }
  if (std::isfinite(least) && !summary.interruption) {
    summary.leastFactor = least;
  }
  if (least < 1) {
    summary.warnings.push_back({"unstableUnderLoad", {{"factor", least}}});
  }

  // An imperfection can hide a bifurcation, so the perfect structure's factor bounds it.
  const double elastic = std::min(factorOf(Trial::kImperfect).value_or(kInfinity),
                                  factorOf(Trial::kElastic).value_or(kInfinity));
  const std::optional<double> yield = factorOf(Trial::kYield);
  if (yield && std::isfinite(elastic)) {
    const double slenderness = std::sqrt(*yield / elastic);
    summary.estimates = {slenderness, *yield * modifiedDunkerley(slenderness),
                         *yield * aijColumnCurve(slenderness)};
    if (slenderness < 0.5) {
      summary.warnings.push_back({"stockyEstimate", {{"slenderness", slenderness}}});
    }
  }
}

}  // namespace

CapacitySummary solveCapacity(const System& system, const CapacityOptions& options,
                              Progress& progress) {
  const Index count = Trial::kSweep + std::ssize(options.amplitudes);
  CapacitySummary summary;
  summary.trials = options.trials;
  summary.trials.resize(count);
  const auto [part, parts] = options.share;
  for (Index trial = part; trial < count; trial += parts) {
    if (!summary.trials[trial]) {
      Progress stage =
          progress.stage(static_cast<double>(trial - part) / static_cast<double>(count),
                         static_cast<double>(trial - part + parts) / static_cast<double>(count));
      summary.trials[trial] = runTrial(system, options, trial, stage);
    }
  }
  if (options.share.isAlone()) {
    conclude(system, options, summary);
  }
  return summary;
}

}  // namespace lamella
