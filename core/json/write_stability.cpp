#include "json/write_stability.hpp"

#include "design/stability_estimates.hpp"
#include "json/trials.hpp"
#include "json/write_results.hpp"

namespace lamella {
namespace {

Json monitorJson(const Model& model, const PathSummary::Monitor& monitor) {
  const std::string dof(kDofNames[monitor.dof]);
  return monitor.node == kNone ? Json{{"member", model.members[monitor.member].id}, {"dof", dof}}
                               : Json{{"node", model.nodes[monitor.node].id}, {"dof", dof}};
}

void addTruss(const Model& model, const std::optional<BucklingSummary::TrussBuckling>& truss,
              Json& result) {
  if (truss) {
    result["trussEulerFactor"] = truss->factor;
    result["trussEulerMember"] = model.members[truss->member].id;
  }
}

Json columnCurvesJson(double slenderness) {
  constexpr int kSteps = 60;
  Json curves = objectWithRoom(3);
  for (int step = 0; step <= kSteps; ++step) {
    const double value = std::max(2.0, std::ceil(slenderness + 0.2)) * step / kSteps;
    curves["slenderness"].push_back(value);
    curves["dunkerley"].push_back(modifiedDunkerley(value));
    curves["aij"].push_back(aijColumnCurve(value));
  }
  return curves;
}

}  // namespace

Json writeResult(const Model& model, const PathOptions& options, const PathSummary& summary,
                 EventWriter& writer) {
  constexpr std::array kKinds = {"maximum", "minimum", "bifurcation"};
  Json result = {{"loadCase", options.load.name},
                 {"criticalFactor", numberOrNull(summary.criticalFactor)},
                 {"limitFactor", numberOrNull(summary.limitFactor)},
                 {"firstYieldFactor", numberOrNull(summary.firstYieldFactor)},
                 {"linearFactor", numberOrNull(summary.linearFactor)},
                 {"amplitude", options.imperfection.amplitude},
                 {"criticalPoints", Json::array()},
                 {"monitor", monitorJson(model, summary.monitor)},
                 {"curve", curveJson(summary.curve)},
                 {"checks", {{"imbalance", summary.imbalance}}},
                 {"displacements", writer.array(summary.deformed.nodal)},
                 {"reactions", writer.array(summary.reactions)},
                 {"memberForces", writer.array(summary.memberForces)},
                 {"yielded", writer.array(summary.yielded)}};
  result["curve"]["unstableModes"] = summary.unstableModes;
  addTruss(model, summary.truss, result);
  for (const PathSummary::Critical& critical : summary.criticalPoints) {
    result["criticalPoints"].push_back({{"kind", kKinds[static_cast<std::size_t>(critical.kind)]},
                                        {"factor", critical.point.factor},
                                        {"displacement", critical.point.displacement},
                                        {"multiplicity", critical.multiplicity},
                                        {"step", critical.step}});
    if (critical.mode) {
      result["shapes"].push_back(shapesJson(*critical.mode, writer)[0]);
    }
  }
  for (const PathSummary::Frame& frame : summary.frames) {
    result["frames"].push_back({{"step", frame.step},
                                {"shape", shapesJson(frame.shape, writer)[0]},
                                {"axialForces", writer.array(frame.axialForces)},
                                {"yielded", writer.array(frame.yielded)},
                                {"shells", writer.array(frame.shells)}});
  }
  if (model.hasConcrete()) {
    result["firstCrackFactor"] = numberOrNull(summary.firstCrackFactor);
  }
  return withShells(std::move(result), model, summary.shells, false, writer);
}

Json writeResult(const Model& model, const CapacityOptions& options, const CapacitySummary& summary,
                 EventWriter& /*writer*/) {
  using Trial = CapacitySummary::Trial;
  const auto factorOf = [&](Trial trial) {
    const auto& outcome = summary.trials[trial];
    return outcome ? numberOrNull(outcome->factor) : Json();
  };
  Json sweep = Json::array();
  for (const auto& [amplitude, factor] : summary.sweep) {
    const bool hasRatio = factor && summary.linearFactor;
    sweep.push_back({{"amplitude", amplitude},
                     {"factor", numberOrNull(factor)},
                     {"knockDown", hasRatio ? Json(*factor / *summary.linearFactor) : Json()}});
  }
  Json result = {{"loadCase", options.load.name},
                 {"leastFactor", numberOrNull(summary.leastFactor)},
                 {"linearFactor", numberOrNull(summary.linearFactor)},
                 {"elasticFactor", factorOf(Trial::kElastic)},
                 {"imperfectFactor", factorOf(Trial::kImperfect)},
                 {"plasticFactor", factorOf(Trial::kPlastic)},
                 {"imperfectPlasticFactor", factorOf(Trial::kImperfectPlastic)},
                 {"yieldFactor", factorOf(Trial::kYield)},
                 {"amplitude", options.imperfection.amplitude},
                 {"sweep", std::move(sweep)},
                 {"continuumFactor", numberOrNull(summary.continuumFactor)},
                 {"trials", trialsJson(summary.trials)}};
  addTruss(model, summary.truss, result);
  if (summary.estimates) {
    result["slenderness"] = summary.estimates->slenderness;
    result["dunkerleyFactor"] = summary.estimates->dunkerley;
    result["columnCurveFactor"] = summary.estimates->columnCurve;
    result["columnCurves"] = columnCurvesJson(summary.estimates->slenderness);
  }
  return result;
}

}  // namespace lamella
