#include "analysis/path.hpp"

#include "analysis/path_tracer.hpp"

namespace lamella {
namespace {

/// The factor at which the linear forces first squash a member or a shell, or crack a shell widely.
double squashFactor(const Model& model, const StaticSummary& linear) {
  const MemberForces& forces = linear.memberForces;
  const auto [cracking, yielding] = shellUseOf(model, linear.shells);
  double least = std::min(4 / cracking.value, 1 / yielding.value);
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const double capacity = model.sections[member.section].area *
                            model.materials[member.material].yieldStress.value_or(kInfinity);
    least = std::min(least, capacity / std::abs(forces(index, kN)));
  }
  return least;
}

void warnOfOutcome(const Model& model, const PathOptions& options, PathSummary& summary) {
  Warnings& warnings = summary.warnings;
  const double last = summary.curve.back().factor;
  const double critical = summary.criticalFactor.value_or(kInfinity);
  const bool hasEnd = options.untilDisplacement || options.untilFactor;
  if (summary.interruption) {
    warnings.push_back(*summary.interruption);
  } else if (!summary.criticalFactor && !hasEnd) {
    warnings.push_back({"noCriticalPoint", {{"factor", last}}});
  }
  if (critical < 1) {
    warnings.push_back({"unstableUnderLoad", {{"factor", critical}}});
  }
  const bool buckles = options.model.geometry == Geometry::kNonlinear && summary.linearFactor;
  if (buckles && summary.criticalFactor.value_or(last) > 1.5 * *summary.linearFactor) {
    warnings.push_back({"beyondLinearFactor", {{"factor", *summary.linearFactor}}});
  }
  if (!options.branch && !options.stopWhenUnstable &&
      critical < 0.99 * summary.limitFactor.value_or(last)) {
    warnings.push_back({"pastBifurcation", {{"factor", critical}}});
  }
  if (summary.truss && summary.truss->factor < summary.criticalFactor.value_or(last)) {
    warnings.push_back(
        {"trussGoverns",
         {{"member", model.members[summary.truss->member].id}, {"factor", summary.truss->factor}}});
  }
  if (!(summary.imbalance <= kCheckTolerance)) {
    warnings.push_back({"balanceCheck", {{"error", summary.imbalance}}});
  }
}

}  // namespace

void warnIfNothingYields(const Model& model, const NonlinearSystem::Options& options,
                         Warnings& warnings) {
  const auto yields = [&](const auto& part) {
    return model.materials[part.material].yieldStress.has_value();
  };
  if (model.hasConcrete()) {
    if (options.plasticity == Plasticity::kElastic) {
      warnings.push_back({"concreteStaysElastic"});
    }
  } else if (options.plasticity != Plasticity::kElastic &&
             std::none_of(model.members.begin(), model.members.end(), yields) &&
             std::none_of(model.shells.begin(), model.shells.end(), yields)) {
    warnings.push_back({"nothingYields"});
  }
}

PathSummary solvePath(const System& system, const PathOptions& options, Progress& progress) {
  const Model& model = system.model();
  if (options.monitor && system.dofs().termsOf(*options.monitor).empty()) {
    throw Problem(system.messageAt("monitorHeld", *options.monitor));
  }
  if (model.members.empty() && model.shells.empty()) {
    throw Problem({"emptyModel"});
  }
  const StaticSummary linear = solveStatic(system, {options.load});
  if (!(linear.deformed.peaks[0] > 0)) {
    throw Problem({"noLoad", {{"name", options.load.name}}});
  }
  const Combination whole = options.load.plus(options.preload.value_or(Combination{}), 1);
  Progress unheard;
  const Index modeCount = options.imperfection.modesNeeded();
  const BucklingSummary modes =
      solveBuckling(system, {whole, std::max<Index>(modeCount, 1), modeCount > 0}, unheard);
  const Imperfection imperfection =
      imperfectionOf(system, options.imperfection, solveStatic(system, {whole}).deformed, modes);

  const bool buckles = modes.factors.size() > 0 && options.model.geometry == Geometry::kNonlinear;
  const double expected = std::min(
      {buckles ? modes.factors[0] : kInfinity, options.untilFactor.value_or(kInfinity),
       modes.truss ? 2 * modes.truss->factor : kInfinity,
       0.1 * model.extent() / linear.deformed.peaks[0],
       options.model.plasticity == Plasticity::kElastic ? kInfinity : squashFactor(model, linear)});
  const Loading growing(model, options.load);
  const Loading constant(model, options.preload.value_or(Combination{}));
  const PathLoads loads{{&constant, &growing}, expected};

  constexpr int kMostMeshes = 4;
  MeshSizing sizing(system, options.model, linear.memberForces, 0.8 * expected);
  PathSummary summary;
  for (int pass = 1;; ++pass) {
    const Mesh mesh(model, sizing.divisions(), imperfection, loads.loadings);
    summary = tracePath(system, mesh, loads, options, sizing, progress);
    if (pass == kMostMeshes || !sizing.refine()) {
      break;
    }
  }
  summary.warnings.insert(summary.warnings.end(), growing.warnings.begin(), growing.warnings.end());
  if (sizing.coarsest() != kNone) {
    summary.warnings.push_back({"bentTooFar", {{"member", model.members[sizing.coarsest()].id}}});
  }
  if (modes.factors.size() > 0 && !options.preload) {
    summary.linearFactor = modes.factors[0];
  }
  warnIfNothingYields(model, options.model, summary.warnings);
  warnOfOutcome(model, options, summary);
  return summary;
}

}  // namespace lamella
