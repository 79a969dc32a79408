#include "dynamics/history.hpp"

#include "analysis/path.hpp"
#include "dynamics/direct_stepper.hpp"
#include "dynamics/modal_stepper.hpp"
#include "dynamics/recorder.hpp"
#include "dynamics/time_steps.hpp"

namespace lamella {
namespace {

/// Takes one run from its start to its end, or to its collapse.
class TimeLoop {
 public:
  TimeLoop(const System& system, const HistoryOptions& options, const TimeSteps& steps,
           const Excitation& excitation, Stepper& stepper)
      : options_(options),
        steps_(steps),
        stepper_(stepper),
        recorder_(system, options, excitation, steps.count, steps.length),
        limit_(options.collapseDisplacement.value_or(system.model().span() / 10)),
        spareCuts_(4 * steps.count * steps.parts + 1000) {
    if (options.model.geometry == Geometry::kNonlinear) {
      watch_.emplace(system.model());
    }
  }

  HistoryRun run(Progress& progress) {
    recorder_.record(0, stepper_);
    bool goesOn = true;
    Index cutSteps = 0;
    for (Index step = 1; step <= steps_.count && goesOn; ++step) {
      const double time = steps_.length * static_cast<double>(step - 1);
      const Index spareBefore = spareCuts_;
      goesOn = takeStep(time);
      if (goesOn) {
        recorder_.record(step, stepper_);
        goesOn = stillStands(time + steps_.length);
      } else if (!collapse_) {
        collapse_ = {Collapse::Kind::kNoEquilibrium, time, kNone};
      }
      cutSteps += spareCuts_ < spareBefore ? 1 : 0;
      progress.report(static_cast<double>(step) / static_cast<double>(steps_.count));
    }
    HistoryRun run = recorder_.finish();
    run.cutSteps = cutSteps;
    run.collapse = collapse_;
    run.stopped = !goesOn;
    return run;
  }

 private:
  bool takeStep(double time) {
    const double length = steps_.length / static_cast<double>(steps_.parts);
    for (Index part = 0; part < steps_.parts; ++part) {
      if (!advanceOrCut(time + static_cast<double>(part) * length, length, 0)) {
        return false;
      }
    }
    return true;
  }

  bool advanceOrCut(double time, double length, int depth) {
    constexpr int kDeepestCut = 8;
    if (stepper_.advance(time, length)) {
      return true;
    }
    return depth < kDeepestCut && --spareCuts_ > 0 && advanceOrCut(time, length / 2, depth + 1) &&
           advanceOrCut(time + length / 2, length / 2, depth + 1);
  }

  bool stillStands(double time) {
    if (!watch_) {
      return true;
    }
    const auto [furthest, distance] = recorder_.furthest();
    if (!collapse_) {
      if (const Index node = watch_->snappedNode(recorder_.displacements()); node != kNone) {
        collapse_ = {Collapse::Kind::kSnapThrough, time, node};
      } else if (distance > limit_) {
        collapse_ = {Collapse::Kind::kDisplacement, time, furthest};
      }
    }
    // The fall is followed only for as long as that is cheap.
    constexpr Index kCutsInFall = 20;
    spareCuts_ = collapse_ ? std::min(spareCuts_, kCutsInFall) : spareCuts_;
    return distance <= limit_ && !(collapse_ && options_.stopAtSnap);
  }

  const HistoryOptions& options_;
  const TimeSteps& steps_;
  Stepper& stepper_;
  Recorder recorder_;
  double limit_;
  /// So that a run that needs every step cut still ends.
  Index spareCuts_;
  std::optional<CollapseWatch> watch_;
  std::optional<Collapse> collapse_;
};

/// What the runs of one analysis share.
class HistoryRunner {
 public:
  HistoryRunner(Modes& modes, const HistoryOptions& options, HistorySummary& summary)
      : modes_(modes), system_(modes.system()), options_(options), summary_(summary) {
    const Model& model = system_.model();
    const auto isYieldingBrace = [&](const Member& member) {
      return member.type == MemberType::kBrb && model.materials[member.material].yieldStress;
    };
    model_ = options.model;
    model_.bracesYield = std::any_of(model.members.begin(), model.members.end(), isYieldingBrace);
    const bool isModal = options.method == HistoryOptions::Method::kModal;
    if (isModal && (!isLinear() || model.hasDashpots()) && options.criticalMembers.empty()) {
      throw Problem({"modalNeedsLinear"});
    }
    const ModeSelection selection = modeSelection();
    steps_ = timeStepsFor(modes, options, selection.directions, summary.warnings);
    summary.step = steps_.length;
    summary.duration = steps_.length * static_cast<double>(steps_.count);
    summary.damping = isModal ? modalDampingOf(modes, options.damping)
                              : rayleighDampingOf(modes, options.damping, selection);
    if (isModal) {
      Progress unheard;
      summary.modeCount = modes.select(selection, unheard, summary.warnings);
    }
  }

  HistoryRun run(const Shaking& shaking, Progress& progress) {
    const Excitation excitation{shaking, options_.loadFactors, options_.scale};
    if (!isLinear() && !summary_.modeCount) {
      return runOnMesh(excitation, progress);
    }
    const LinearResponse response(system_, options_.preload, options_.load);
    if (summary_.modeCount) {
      ModalStepper stepper(modes_, *summary_.modeCount, response, summary_.damping, excitation,
                           steps_.length);
      return TimeLoop(system_, options_, steps_, excitation, stepper).run(progress);
    }
    LinearResistance resistance(response);
    return runDirectly(resistance, excitation, progress);
  }

 private:
  [[nodiscard]] bool isLinear() const {
    return model_.geometry == Geometry::kLinear && model_.plasticity == Plasticity::kElastic &&
           !model_.bracesYield;
  }

  /// The modes that hold the mass along the shaking, or along the load.
  [[nodiscard]] ModeSelection modeSelection() const {
    ModeSelection selection = options_.selection;
    selection.directions.clear();
    for (const Shaking& shaking : options_.shakings) {
      for (const ShakingComponent& component : shaking) {
        modes_.requireMassAlong(component.direction);
        selection.directions.push_back(component.direction);
      }
    }
    const Model& model = system_.model();
    const NodalVector load = Loading(model, options_.load).lumped(model).cwiseAbs();
    const Vector3 sizes = load.reshaped(kNodeDofs, model.nodeCount()).topRows<3>().rowwise().sum();
    if (Index axis = 0; sizes.maxCoeff(&axis) > 0) {
      selection.directions.emplace_back(Vector3::Unit(axis));
    }
    return selection;
  }

  HistoryRun runDirectly(Resistance& resistance, const Excitation& excitation, Progress& progress) {
    DirectStepper stepper(modes_, resistance, summary_.damping, excitation, options_.newmark);
    return TimeLoop(system_, options_, steps_, excitation, stepper).run(progress);
  }

  [[nodiscard]] Imperfection imperfectionUnder(const Combination& load) const {
    const ImperfectionOptions& wanted = options_.imperfection;
    if (wanted.amplitude == 0 && wanted.bow == 0) {
      return Imperfection(system_.model());
    }
    if (load.terms.empty() && wanted.amplitude != 0 &&
        wanted.shape != ImperfectionOptions::Shape::kRandom) {
      throw Problem({"imperfectionNeedsLoad"});
    }
    Progress unheard;
    const BucklingSummary buckling =
        wanted.modesNeeded() > 0
            ? solveBuckling(system_, {load, wanted.modesNeeded(), true}, unheard)
            : BucklingSummary{};
    return imperfectionOf(system_, wanted, solveStatic(system_, {load}).deformed, buckling);
  }

  HistoryRun runOnMesh(const Excitation& excitation, Progress& progress) {
    const Model& model = system_.model();
    const Loading constant(model, options_.preload);
    const Loading varying(model, options_.load);
    const MeshResistance::Options resisting{
        model_, {&constant, &varying}, summary_.damping.onTangent};
    const Combination whole = options_.preload.plus(options_.load, options_.scale);
    // The shape must not change with the size of the load, or a search would chase it.
    const Imperfection imperfection = imperfectionUnder(options_.preload.plus(options_.load, 1));

    // A finer mesh is softer, so one that has collapsed need not be tried again.
    constexpr int kMostMeshes = 3;
    MeshSizing sizing(system_, model_, Equilibrium(system_, whole).memberForces, 1);
    for (int pass = 1;; ++pass) {
      const Mesh mesh(model, sizing.divisions(), imperfection, resisting.loadings);
      MeshResistance resistance(system_, mesh, resisting, sizing);
      HistoryRun run = runDirectly(resistance, excitation, progress);
      if (run.collapse) {
        return run;
      }
      if (pass == kMostMeshes || !sizing.refine()) {
        if (sizing.coarsest() != kNone) {
          summary_.warnings.push_back(
              {"bentTooFar", {{"member", model.members[sizing.coarsest()].id}}});
        }
        return run;
      }
    }
  }

  Modes& modes_;
  const System& system_;
  const HistoryOptions& options_;
  HistorySummary& summary_;
  NonlinearSystem::Options model_;
  TimeSteps steps_ = {};
};

Message messageOf(const Model& model, const Collapse& collapse) {
  if (collapse.kind == Collapse::Kind::kNoEquilibrium) {
    return {"noEquilibriumInTime", {{"time", collapse.time}}};
  }
  return {collapse.kind == Collapse::Kind::kSnapThrough ? "snapsThrough" : "movesTooFar",
          {{"node", model.nodes[collapse.node].id}, {"time", collapse.time}}};
}

/// A truss stays straight, and an elastic member carries any stress.
void warnOfMembers(const Model& model, const HistoryOptions& options, HistorySummary& summary) {
  Message overstressed{"beyondYield", {{"ratio", 1.0}}};
  Message buckled{"trussBucklesInTime", {{"ratio", 1.0}}};
  const auto note = [&](Message& worst, const Member& member, double ratio) {
    if (ratio > std::get<double>(worst.arguments["ratio"])) {
      worst.arguments = {{"member", member.id}, {"ratio", ratio}};
    }
  };
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const double yieldStress = model.materials[member.material].yieldStress.value_or(kInfinity);
    if (options.model.plasticity == Plasticity::kElastic && member.type != MemberType::kBrb) {
      note(overstressed, member, summary.envelope.stresses[index] / yieldStress);
    }
    if (member.type == MemberType::kTruss) {
      note(buckled, member, summary.envelope.compressions[index] / model.eulerLoadOf(member));
    }
  }
  for (const Message& warning : {overstressed, buckled}) {
    if (warning.arguments.contains("member")) {
      summary.warnings.push_back(warning);
    }
  }
}

void concludeRuns(const Model& model, const HistoryOptions& options, HistorySummary& summary) {
  std::tie(summary.envelope, summary.mean) = envelopeAndMeanOf(summary.runs);
  double energyError = 0;
  const auto peaksLast = [&](const HistoryRun& run) {
    return !run.collapse && run.furthestTime > 0.995 * summary.duration;
  };
  if (!options.duration && std::any_of(summary.runs.begin(), summary.runs.end(), peaksLast)) {
    summary.warnings.push_back({"peakAtEnd", {{"time", summary.duration}}});
  }
  for (const HistoryRun& run : summary.runs) {
    energyError = std::max(energyError, run.energyError);
    if (run.collapse) {
      summary.warnings.push_back(messageOf(model, *run.collapse));
    }
    if (run.stopped && !summary.interruption) {
      summary.interruption = Message{"stoppedEarly", {{"time", run.reachedTime}}};
      summary.warnings.push_back(*summary.interruption);
    }
  }
  if (energyError > 0.01) {
    // A γ above ½ takes energy out on purpose.
    summary.warnings.push_back({options.newmark.gamma > 0.5 ? "numericalDamping" : "energyCheck",
                                {{"percent", 100 * energyError}}});
  }
  warnOfMembers(model, options, summary);
}

HistorySummary solveWithRelativeStrengths(Modes& modes, HistoryOptions options,
                                          Progress& progress) {
  const double ratio = std::exchange(options.peakYieldRatio, std::nullopt).value_or(1);
  HistoryOptions elastic = options;
  elastic.model = {Geometry::kLinear};
  elastic.withShapes = false;
  Progress first = progress.stage(0, 0.2);
  const Vector peaks = solveHistory(modes, elastic, first).envelope.memberForces.col(kN);

  Model model = modes.system().model();
  for (Index index = 0; index < model.memberCount(); ++index) {
    Member& member = model.members[index];
    if (member.type == MemberType::kTruss && peaks[index] > 1e-9 * peaks.maxCoeff()) {
      Material own = model.materials[member.material];
      own.yieldStress = ratio * peaks[index] / model.sections[member.section].area;
      own.hardening = options.postYieldRatio;
      member.type = MemberType::kBrb;
      member.material = std::ssize(model.materials);
      model.materials.push_back(std::move(own));
    }
  }
  const System system(model, modes.system());
  Modes same(system);
  Progress second = progress.stage(0.2, 1);
  return solveHistory(same, options, second);
}

}  // namespace

HistorySummary solveHistory(Modes& modes, const HistoryOptions& options, Progress& progress) {
  if (options.peakYieldRatio) {
    return solveWithRelativeStrengths(modes, options, progress);
  }
  const Model& model = modes.system().model();
  if (model.members.empty() && model.shells.empty() &&
      (options.model.geometry == Geometry::kNonlinear ||
       options.model.plasticity != Plasticity::kElastic)) {
    throw Problem({"emptyModel"});
  }
  HistorySummary summary;
  summary.warnings = Loading(model, options.preload.plus(options.load, 1)).warnings;
  warnIfNothingYields(model, options.model, summary.warnings);
  HistoryRunner runner(modes, options, summary);
  const auto count = static_cast<double>(options.shakings.size());
  for (const Shaking& shaking : options.shakings) {
    const auto done = static_cast<double>(summary.runs.size());
    Progress stage = progress.stage(done / count, (done + 1) / count);
    summary.runs.push_back(runner.run(shaking, stage));
  }
  concludeRuns(model, options, summary);
  if (options.comparison) {
    Progress unheard;
    summary.comparison = solveSpectrum(modes, *options.comparison, unheard);
  }
  return summary;
}

}  // namespace lamella
