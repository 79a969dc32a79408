#include "design/check.hpp"

#include <numeric>
#include <set>
#include <utility>

#include "design/demands.hpp"
#include "design/spans.hpp"
#include "design/static_earthquakes.hpp"

namespace lamella {
namespace {

class Checker {
 public:
  Checker(Model model, const MemoryBudget& memory, const CheckOptions& options,
          const CheckScope& scope)
      : model_(std::move(model)),
        system_(model_, memory),
        options_(options),
        scope_(scope),
        stability_(options.stability),
        span_(options.span ? *options.span : checkedSpanOf(model_)),
        freeLengths_(freeLengthsOf(model_)) {}

  CheckSummary run(Progress& progress) {
    summary_.members.resize(model_.members.size());
    isJudged_.assign(model_.members.size(), true);
    describeScope();
    requireDownwards(options_.loads.dead);
    requireDownwards(options_.loads.snow);
    for (const DesignCombination& combination :
         gravityCombinations(model_, options_.loads, isEurocode())) {
      checkStatics(add(combination));
    }
    const Index gravityCount = std::ssize(summary_.combinations);
    Progress onGravity = progress.stage(0.05, options_.earthquake ? 0.5 : 1);
    checkStabilityFrom(0, gravityCount, onGravity);
    if (options_.earthquake && !isDecided()) {
      Progress onModes = progress.stage(0.5, 0.65);
      checkEarthquake(*options_.earthquake, onModes);
      Progress onShaking = progress.stage(0.65, 1);
      checkStabilityFrom(gravityCount, std::ssize(summary_.combinations), onShaking);
    }
    for (Index member = 0; member < model_.memberCount(); ++member) {
      if (!isJudged_[member]) {
        summary_.members[member].reset();
      }
    }
    return std::move(summary_);
  }

 private:
  [[nodiscard]] bool isEurocode() const {
    return options_.members.code == MemberRules::Code::kEurocode;
  }

  [[nodiscard]] bool isDecided() const {
    return scope_.stopsAtFailure && (summary_.interruption || summary_.isExceeded());
  }

  Index add(const DesignCombination& combination) {
    summary_.combinations.push_back({combination});
    return std::ssize(summary_.combinations) - 1;
  }

  void warn(const Message& message) {
    if (warned_.insert(message.code).second) {
      summary_.warnings.push_back(message);
    }
  }

  void block(const Message& reason) {
    warn(reason);
    summary_.interruption = summary_.interruption.value_or(reason);
  }

  /// Takes over what an analysis warned of, less what the check's own figures say better.
  void hear(const Warnings& warnings) {
    const std::set<std::string> superseded = {
        "beyondYield", "largeDisplacement", "trussGoverns",      "trussWithoutInertia",
        "noBuckling",  "bucklesUnderLoad",  "unstableUnderLoad", "rootCut",
        "thinBasis",   "noCriticalPoint",   "beyondLinearFactor"};
    // Each of these means that a part of the load or of its effect is missing.
    const std::set<std::string> blocking = {"loadOnTruss", "weightless", "partlyWeightless",
                                            "massTargetMissed"};
    for (const Message& warning : warnings) {
      if (warning.code.ends_with("Check") || blocking.contains(warning.code)) {
        block(warning);
      } else if (!superseded.contains(warning.code)) {
        warn(warning);
      }
    }
  }

  /// A slip of the sign would relieve the roof.
  void requireDownwards(const std::optional<Combination>& weight) {
    const NodalVector forces = Loading(model_, weight.value_or(Combination{})).lumped(model_);
    if (weight && forces.reshaped(kNodeDofs, model_.nodeCount()).row(kUz).sum() >
                      1e-9 * forces.cwiseAbs().sum()) {
      block({"weightActsUpwards", {{"name", weight->name}}});
    }
  }

  void describeScope() {
    const DesignLoads& loads = options_.loads;
    std::vector<std::string>& list = summary_.notChecked;
    list = {"joints", "foundations", "cladding", "otherLoads", "secondOrder", "fatigueAndFire"};
    list.emplace_back(loads.snow ? "heavySnow" : "snow");
    if (loads.snow && !liesOnEachHalf(model_, *loads.snow)) {
      list.emplace_back("halfSpanSnow");
    }
    list.emplace_back(options_.earthquake ? "severeEarthquake" : "earthquake");
    const auto isLevel = [](const Vector3& direction) { return direction.z() == 0; };
    if (options_.earthquake &&
        std::all_of(options_.earthquake->selection.directions.begin(),
                    options_.earthquake->selection.directions.end(), isLevel)) {
      list.emplace_back("verticalEarthquake");
    }
    if (!model_.levels.empty()) {
      list.emplace_back("storeyDrift");
    }
    if (!model_.shells.empty()) {
      block({"checkSkipsShells"});
    }
    const Index hinge = shallowHingeOf(model_);
    if (hinge != kNone && stability_.method == StabilityRules::Method::kEstimate) {
      stability_.method = StabilityRules::Method::kPath;
      warn({"estimateNeedsRigidJoints", {{"node", model_.nodes[hinge].id}}});
    }
    summary_.method = stability_.method;
  }

  void record(Calculation sheet, Index combination) {
    sheet.combination = combination;
    if (!std::isfinite(sheet.ratio)) {
      throw Problem({"notFinite"});
    }
    const auto known = std::find_if(summary_.rules.begin(), summary_.rules.end(),
                                    [&](const Calculation& old) { return old.rule == sheet.rule; });
    if (known == summary_.rules.end()) {
      summary_.rules.push_back(std::move(sheet));
    } else if (sheet.ratio > known->ratio * (1 + 1e-9)) {
      *known = std::move(sheet);
    }
  }

  void checkMembers(Index index, const MemberForces* peaks) {
    CheckedCombination& combination = summary_.combinations[index];
    combination.demands = demandsUnder(system_, combination.load, combination.isShortTerm, peaks);
    for (Index number = 0; number < model_.memberCount(); ++number) {
      const Member& member = model_.members[number];
      const CheckedMember checked{model_, member, model_.sections[member.section],
                                  freeLengths_[number]};
      const Demand& demand = combination.demands[number];
      if (const char* obstacle = obstacleTo(checked, demand, options_.members)) {
        isJudged_[number] = false;
        block({obstacle, {{"member", member.id}}});
        continue;
      }
      for (Calculation& sheet : checkMember(checked, demand, options_.members)) {
        sheet.member = number;
        sheet.combination = index;
        std::optional<Calculation>& worst = summary_.members[number];
        if (!worst || sheet.utilisation() > worst->utilisation() * (1 + 1e-9)) {
          worst = sheet;
        }
        combination.memberUtilisation =
            std::max(combination.memberUtilisation.value_or(0), sheet.utilisation());
        record(std::move(sheet), index);
      }
    }
  }

  void checkStatics(Index index) {
    CheckedCombination& combination = summary_.combinations[index];
    const StaticSummary linear = solveStatic(system_, {combination.load});
    if (!(linear.deformed.peaks[0] > 0)) {
      throw Problem({"noLoad", {{"name", combination.load.name}}});
    }
    hear(linear.warnings);
    summary_.imbalance = std::max(summary_.imbalance, linear.imbalance);
    if (combination.inService) {
      summary_.maxThrust = std::max(summary_.maxThrust, linear.maxThrust());
    }
    if (combination.forStrength) {
      checkMembers(index, nullptr);
    }
    if (combination.inService && !scope_.membersOnly) {
      Calculation sheet{"deflection"};
      const double moved = sheet.note("delta", linear.deformed.peaks[0]);
      const double span = sheet.note("span", span_);
      sheet.ratio = moved / (span / sheet.note("divisor", options_.deflectionLimit));
      combination.deflection = moved;
      record(std::move(sheet), index);
    }
  }

  void checkStabilityFrom(Index first, Index end, Progress& progress) {
    Indices order(end - first);
    std::iota(order.begin(), order.end(), first);
    std::stable_partition(order.begin(), order.end(), [&](Index index) {
      return summary_.combinations[index].load.name == scope_.suspect;
    });
    const auto count = static_cast<double>(order.size());
    double done = 0;
    for (const Index index : order) {
      Progress stage = progress.stage(done / count, (done + 1) / count);
      if (summary_.combinations[index].inService && !scope_.membersOnly && !isDecided()) {
        checkStabilityOf(index, stage);
      }
      progress.report(++done / count);
    }
  }

  void checkStabilityOf(Index index, Progress& progress) {
    CheckedCombination& combination = summary_.combinations[index];
    const double required =
        combination.isSeismic ? options_.seismicSafetyFactor : options_.safetyFactor;
    StabilityOutcome outcome =
        checkStability(system_, combination.load, required, stability_, progress);
    hear(outcome.warnings);
    if (outcome.interruption) {
      block({"stabilityUnknown", {{"name", combination.load.name}}});
    }
    combination.linearFactor = outcome.linearFactor;
    combination.capacity = outcome.capacity;
    if (outcome.truss && (!summary_.truss || outcome.truss->factor < summary_.truss->factor)) {
      summary_.truss = outcome.truss;
    }
    for (Calculation& sheet : outcome.calculations) {
      record(std::move(sheet), index);
    }
  }

  /// An earthquake on less mass than the dead load has would be too gentle. Mass at one joint does
  /// not make up for another, except in the plane of a floor.
  void requireSeismicMass(const Modes& modes, const Combination& dead, const Vector3& direction) {
    Index axis = 0;
    direction.cwiseAbs().maxCoeff(&axis);
    const NodalVector forces = Loading(model_, dead).lumped(model_);
    Vector weights = -forces.reshaped(kNodeDofs, model_.nodeCount()).row(kUz);
    Vector carried =
        model_.gravity * modes.lumpedMass().reshaped(kNodeDofs, model_.nodeCount()).row(axis);
    for (const Support& support : model_.supports) {
      weights[support.node] *= support.fixed[axis] ? 0 : 1;
    }
    for (const Diaphragm& floor : model_.diaphragms) {
      for (const Index node : inPlan(axis) ? floor.nodes : Indices{}) {
        weights[floor.master] += std::exchange(weights[node], 0);
        carried[floor.master] += std::exchange(carried[node], 0);
      }
    }
    const double weight = weights.cwiseMax(0).sum();
    const double covered = weights.cwiseMax(0).cwiseMin(carried).sum();
    if (covered < 0.98 * weight) {
      block({"lightSeismicMass", {{"percent", 100 * covered / weight}}});
    }
  }

  void checkEarthquake(SpectrumOptions shaking, Progress& progress) {
    Modes modes(system_);
    const Combination dead = options_.loads.dead.value_or(Combination{});
    std::vector<Vector3>& directions = shaking.selection.directions;
    for (const Vector3& direction : directions) {
      requireSeismicMass(modes, dead, direction);
    }
    // A plane structure cannot move across its plane.
    std::erase_if(directions, [&](const Vector3& along) { return !(modes.freeMass(along) > 0); });
    if (directions.empty()) {
      throw Problem({"noMassInDirection"});
    }
    const auto* japanese = std::get_if<NotificationSpectrum>(&shaking.spectrum.shape);
    if (japanese != nullptr && japanese->level == NotificationSpectrum::Level::kSafety) {
      warn({"safetyLevelInCheck"});
    }
    const SpectrumSummary peaks = solveSpectrum(modes, shaking, progress);
    hear(peaks.warnings);
    checkMembers(add({.load = Combination{"G + E", {}}.plus(dead, 1),
                      .isShortTerm = true,
                      .inService = false,
                      .isSeismic = true}),
                 &peaks.memberForces);
    if (scope_.membersOnly || isDecided()) {
      return;
    }
    for (const Vector3& direction : directions) {
      for (const StaticEarthquake& quake : staticEarthquakesAlong(modes, shaking, direction)) {
        addStaticEarthquake(quake, dead);
      }
    }
  }

  void addStaticEarthquake(const StaticEarthquake& quake, const Combination& dead) {
    const Combination alone{"", {{std::ssize(model_.loadCases), 1}}};
    LoadCase& loadCase = model_.loadCases.emplace_back();
    for (Index node = 0; node < model_.nodeCount(); ++node) {
      loadCase.nodal.push_back({{node}, quake.forces.segment<kNodeDofs>(slotOf(node, kUx))});
    }
    for (const auto& [lead, sign] : {std::pair("G + ", 1), {"G − ", -1}}) {
      add({.load = Combination{lead + quake.name, {}}.plus(dead, 1).plus(alone, sign),
           .isShortTerm = true,
           .forStrength = false,
           .isSeismic = true});
    }
  }

  /// A copy, because the check adds load cases of its own.
  Model model_;
  System system_;
  const CheckOptions& options_;
  const CheckScope& scope_;
  StabilityRules stability_;
  double span_;
  std::vector<double> freeLengths_;
  CheckSummary summary_;
  std::vector<bool> isJudged_;
  std::set<std::string> warned_;
};

}  // namespace

const Calculation* CheckSummary::governing() const {
  const auto worst = std::max_element(rules.begin(), rules.end(), [](const auto& a, const auto& b) {
    return a.utilisation() < b.utilisation();
  });
  return worst == rules.end() ? nullptr : &*worst;
}

bool CheckSummary::isExceeded() const {
  return std::any_of(rules.begin(), rules.end(),
                     [](const Calculation& sheet) { return sheet.ratio > 1; });
}

CheckSummary solveCheck(const Model& model, const MemoryBudget& memory, const CheckOptions& options,
                        Progress& progress, const CheckScope& scope) {
  if (model.members.empty()) {
    throw Problem({"checkSkipsShells"});
  }
  return Checker(model, memory, options, scope).run(progress);
}

}  // namespace lamella
