#include "json/write_design.hpp"

#include "json/trials.hpp"
#include "json/write_results.hpp"

namespace lamella {
namespace {

Json agreementJson(const SeismicLoad::Agreement& agreement) {
  return {{"peakRatio", agreement.peakRatio},
          {"error", agreement.error},
          {"within20", agreement.within}};
}

Json seismicLoadJson(const Model& model, const SeismicLoad& load, EventWriter& writer) {
  return {{"objective", load.objective},
          {"fit",
           {{"axialForce", agreementJson(load.axialForce)},
            {"bending", agreementJson(load.bending)},
            {"displacement", agreementJson(load.displacement)}}},
          {"baseShear", listOf(load.baseShear)},
          {"maxDisplacement", load.deformed.peaks[0]},
          {"maxAxialForce", largestAxialForce(model, load.memberForces)},
          {"loads", writer.array(load.loads)},
          {"accelerations", writer.array(load.accelerations)},
          {"displacements", writer.array(load.deformed.nodal)},
          {"bends", writer.array(load.deformed.bends)},
          {"memberForces", writer.array(load.memberForces)}};
}

Json positiveOrNull(double value) { return value > 0 ? Json(value) : Json(); }

Json formJson(const FormFindingSummary::Form& form) {
  const FormFigures& figures = form.figures;
  Json json = {
      {"objectives", listOf(form.objectives)},
      {"rise", form.rise},
      {"variables", listOf(form.variables)},
      {"heights", Json::array()},
      {"deadEnergy", figures.deadEnergy},
      {"earthquakeEnergy", figures.quakeEnergy},
      {"U0", numberOrNull(form.index)},
      {"deflection", figures.deflection},
      {"deadStress", figures.deadStress},
      {"stress", figures.stress},
      {"bucklingFactor", positiveOrNull(figures.bucklingFactor)},
      {"periodRatio", positiveOrNull(figures.periodRatio)},
      {"horizontalAmplification", positiveOrNull(figures.horizontalGain)},
      {"verticalAmplification", figures.horizontalGain > 0 ? Json(figures.verticalGain) : Json()},
      {"withinLimits", form.withinLimits},
      {"quickError", numberOrNull(form.quickError)}};
  for (const auto& row : form.heights.rowwise()) {
    json["heights"].push_back(listOf(row.transpose()));
  }
  return json;
}

}  // namespace

Json writeResult(const Model& model, const EquivalentLoadOptions& options,
                 const EquivalentLoadSummary& summary, EventWriter& writer) {
  Json result = {
      {"direction", listOf(options.reference.direction())},
      {"modes", Json::array()},
      {"weights", listOf(summary.weights)},
      {"periods", listOf(summary.periods)},
      {"modalMassRatios", listOf(summary.massRatios)},
      {"modalStrainEnergyRatios", listOf(summary.energyRatios)},
      {"objectives", {{"energy", summary.objectives[0]}, {"mass", summary.objectives[1]}}},
      {"fittedMembers",
       writer.array(std::vector<std::int32_t>(options.members.begin(), options.members.end()))},
      {"comparisons", Json::object()}};
  for (const Index mode : summary.modes) {
    result["modes"].push_back(mode + 1);
  }
  result.update(seismicLoadJson(model, summary.fitted, writer));
  for (const SeismicLoad& load : summary.comparisons) {
    result["comparisons"][load.name] = seismicLoadJson(model, load, writer);
  }
  result["spectrum"] = writeResult(model, options.reference, summary.reference, writer);
  if (summary.deadAxialForces) {
    result["deadAxialForces"] = writer.array(*summary.deadAxialForces);
  }
  return result;
}

Json writeResult(const Model& /*model*/, const FormFindingOptions& options,
                 const FormFindingSummary& summary, EventWriter& writer) {
  Json result = {{"evaluations", summary.evaluations},
                 {"evaluation", summary.isFull ? "full" : "quick"},
                 {"pareto", Json::array()},
                 {"trials", trialsJson(summary.trials)}};
  for (const FormFindingSummary::Form& form : summary.front) {
    Json json = formJson(form);
    if (options.withShapes) {
      json["lifts"] = writer.array(form.lifts);
      json["curvatures"] = writer.array(form.curvatures, EventWriter::Gaps::kAllowed);
    }
    result["pareto"].push_back(std::move(json));
  }
  return result;
}

}  // namespace lamella
