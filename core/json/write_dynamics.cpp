#include "json/write_dynamics.hpp"

#include "json/trials.hpp"
#include "json/write_results.hpp"

namespace lamella {
namespace {

Json peaksJson(const Model& model, const HistoryPeaks& peaks, EventWriter& writer) {
  Json json = envelopeJson(model, peaks, writer);
  json["maxDisplacement"] = peaks.distances.maxCoeff();
  json["distances"] = writer.array(peaks.distances);
  json["resultantAccelerations"] = writer.array(peaks.accelerationSizes);
  json["axialChanges"] = writer.array(peaks.axialChanges);
  json["storeyShears"] = pairsOf(peaks.storeyShears);
  json["floorDisplacements"] = pairsOf(peaks.floorDisplacements);
  json["floorVelocities"] = pairsOf(peaks.floorVelocities);
  json["floorAccelerations"] = pairsOf(peaks.floorAccelerations);
  if (model.hasDashpots()) {
    json["damperForces"] = writer.array(peaks.damperForces);
  }
  if (peaks.ductilities.size() > 0) {
    json["maxDuctility"] = largestByMember(model, peaks.ductilities);
    json["ductility"] = writer.array(peaks.ductilities);
    json["cumulativeDuctility"] = writer.array(peaks.cumulativeDuctilities);
    json["cumulativePlasticStrain"] = writer.array(peaks.cumulativeStrains);
  }
  return json;
}

/// Names the columns of a table of samples.
Json columnsJson(const Matrix& samples, const std::vector<const char*>& names,
                 EventWriter& writer) {
  Json json = objectWithRoom(names.size());
  Index column = 0;
  for (const char* name : names) {
    json[name] = writer.array(Vector(samples.col(column++)));
  }
  return json;
}

Json tracesJson(const Model& model, const HistoryOptions& options, const HistoryRun& run,
                EventWriter& writer) {
  Json traces = columnsJson(
      run.traces, {HistoryRun::kTraceNames.begin(), HistoryRun::kTraceNames.end()}, writer);
  traces["nodes"] = traces["members"] = Json::array();
  for (std::size_t index = 0; index < run.nodeTraces.size(); ++index) {
    Json trace = columnsJson(run.nodeTraces[index],
                             {"ux", "uy", "uz", "rx", "ry", "rz", "ax", "ay", "az"}, writer);
    trace["id"] = model.nodes[options.watchedNodes[index]].id;
    traces["nodes"].push_back(std::move(trace));
  }
  for (std::size_t index = 0; index < run.memberTraces.size(); ++index) {
    Json trace = columnsJson(
        run.memberTraces[index],
        {"N", "stretch", "Myi", "Mzi", "Myj", "Mzj", "ryi", "rzi", "ryj", "rzj"}, writer);
    trace["id"] = model.members[options.watchedMembers[index]].id;
    traces["members"].push_back(std::move(trace));
  }
  return traces;
}

Json runJson(const Model& model, const HistoryOptions& options, const Shaking& shaking,
             const HistoryRun& run, EventWriter& writer) {
  Json json = {
      {"motions", Json::object()},
      {"reachedTime", run.reachedTime},
      {"collapse", collapseJson(model, run.collapse)},
      {"energyError", run.energyError},
      {"cutSteps", run.cutSteps},
      {"maxDisplacement", run.peaks.distances.maxCoeff()},
      {"furthest", {{"node", model.nodes[run.furthestNode].id}, {"time", run.furthestTime}}},
      {"maxAxialForce", largestAxialForce(model, run.peaks.memberForces)},
      {"baseShear", listOf(run.peaks.baseShear)},
      {"traces", tracesJson(model, options, run, writer)}};
  for (const auto& [source, direction] : shaking) {
    Index axis = 0;
    direction.maxCoeff(&axis);
    json["motions"][std::string(1, static_cast<char>('x' + axis))] = source->name();
  }
  if (const HistoryRun::Frames& frames = run.frames; options.withShapes) {
    json["frames"] = {{"interval", frames.interval},
                      {"count", frames.translations.rows()},
                      {"translations", writer.array(frames.translations)},
                      {"axialForces", writer.array(frames.axialForces)},
                      {"ductility", writer.array(frames.ductilities)},
                      {"bends", writer.array(frames.bends)},
                      {"shells", writer.array(frames.shells)}};
  }
  return json;
}

Json levelJson(const Model& model, const DynamicBucklingSummary::Level& level) {
  return {{"preloadFactor", level.preloadFactor},
          {"criticalFactor", numberOrNull(level.critical)},
          {"stableFactor", numberOrNull(level.stable)},
          {"collapseFactor", numberOrNull(level.collapsed)},
          {"staticFactor", numberOrNull(level.staticFactor)},
          {"estimate", numberOrNull(level.estimate)},
          {"collapse", collapseJson(model, level.collapse)}};
}

}  // namespace

Json writeResult(const Model& model, const HistoryOptions& options, const HistorySummary& summary,
                 EventWriter& writer) {
  const Damping& damping = summary.damping;
  Json result = {{"dt", summary.step},
                 {"duration", summary.duration},
                 {"damping",
                  {{"mass", damping.mass},
                   {"stiffness", damping.stiffness},
                   {"modal", damping.uniform},
                   {"on", damping.onTangent ? "tangent" : "initial"},
                   {"periods", damping.periods}}},
                 {"collapse", nullptr},
                 {"energyError", 0.0},
                 {"peaks", peaksJson(model, summary.envelope, writer)}};
  if (summary.modeCount) {
    result["modes"] = *summary.modeCount;
  }
  if (summary.runs.size() > 1) {
    result["mean"] = peaksJson(model, summary.mean, writer);
  }
  if (summary.comparison) {
    result["spectrumPeaks"] = envelopeJson(model, *summary.comparison, writer);
  }
  for (std::size_t index = 0; index < summary.runs.size(); ++index) {
    const HistoryRun& run = summary.runs[index];
    result["energyError"] = std::max(result["energyError"].get<double>(), run.energyError);
    if (result["collapse"].is_null()) {
      result["collapse"] = collapseJson(model, run.collapse);
    }
    result["runs"].push_back(runJson(model, options, options.shakings[index], run, writer));
  }
  return result;
}

Json writeResult(const Model& model, const DynamicBucklingOptions& /*options*/,
                 const DynamicBucklingSummary& summary, EventWriter& /*writer*/) {
  const auto first = summary.levels.empty() ? DynamicBucklingSummary::Level{1} : summary.levels[0];
  Json result = levelJson(model, first);
  result.erase("preloadFactor");
  result["alpha"] = summary.alpha;
  if (summary.peakAcceleration) {
    result["peakAcceleration"] = *summary.peakAcceleration;
    result["collapseAcceleration"] =
        first.critical ? Json(*first.critical * *summary.peakAcceleration) : Json();
  }
  result["levels"] = Json::array();
  for (const DynamicBucklingSummary::Level& level : summary.levels) {
    result["levels"].push_back(levelJson(model, level));
  }
  result["trials"] = trialsJson(model, summary.trials);
  return result;
}

Json writeResult(const Model& model, const GrsaOptions& options, const GrsaSummary& summary,
                 EventWriter& writer) {
  Json result = {{"direction", listOf(options.spectrum.direction())},
                 {"rule", options.rule == ComplexRule::kFull ? "full" : "sinhaIgusa"},
                 {"missingMass", options.spectrum.missingMass},
                 {"massRatio", summary.massRatio},
                 {"periods", listOf(summary.periods)},
                 {"dampingRatios", listOf(summary.dampingRatios)},
                 {"modalMassRatios", listOf(summary.massRatios)},
                 {"modalAccelerations", listOf(summary.modalAccelerations)},
                 {"dominantMode", summary.dominantMode + 1},
                 {"maxDuctility", largestByMember(model, summary.ductilities)},
                 {"ductility", writer.array(summary.ductilities)},
                 {"damperForces", writer.array(summary.damperForces)},
                 {"checks", checksOf(summary.checks)}};
  for (const GrsaSummary::Iteration& iteration : summary.iterations) {
    result["iterations"].push_back({{"period", iteration.period},
                                    {"dampingRatio", iteration.damping},
                                    {"ductility", iteration.largestDuctility},
                                    {"change", iteration.change}});
  }
  result.update(envelopeJson(model, summary, writer));
  if (summary.shapes) {
    result["shapes"] = shapesJson((*summary.shapes)[0], writer);
    result["imaginaryShapes"] = shapesJson((*summary.shapes)[1], writer);
  }
  return result;
}

Json writeMotion(const Earthquakes::MotionEntry& entry, const Json& request, EventWriter& writer) {
  constexpr Index kPlotted = 160;
  const Motion& motion = entry.source->motion();
  const double damping =
      request.value("damping", entry.synthesis ? entry.synthesis->target.damping : 0.05);
  const Vector plotted = Vector::LinSpaced(kPlotted, std::log(0.02), std::log(10.0)).array().exp();
  const auto periods = request.value("periods", std::vector(plotted.begin(), plotted.end()));
  const Vector velocities = motion.velocities();
  const Vector displacements = motion.displacements();
  Json json = {
      {"dt", motion.step},
      {"scale", entry.scale},
      {"peakAcceleration", motion.peak()},
      {"peakVelocity", entry.peakVelocity.value_or(velocities.lpNorm<Eigen::Infinity>())},
      {"peakDisplacement", displacements.lpNorm<Eigen::Infinity>()},
      {"accelerations", writer.array(motion.values)},
      {"velocities", writer.array(velocities)},
      {"displacements", writer.array(displacements)},
      {"spectrum", {{"damping", damping}, {"periods", periods}, {"accelerations", Json::array()}}}};
  for (const double period : periods) {
    if (!(period >= 0 && period < 1e6 && damping >= 0 && damping < 1)) {
      throw Problem({"absurdNumber", {{"value", damping >= 0 && damping < 1 ? period : damping}}});
    }
    json["spectrum"]["accelerations"].push_back(
        std::abs(motion.peakResponse(period, damping).pseudoAcceleration));
    if (const auto& made = entry.synthesis) {
      json["spectrum"]["target"].push_back(
          made->target.acceleration({period, damping, made->vertical}));
    }
  }
  if (entry.synthesis) {
    const SpectrumFit fit = fitOf(motion, *entry.synthesis);
    json["fit"] = {{"periods", {fit.shortestPeriod, fit.longestPeriod}},
                   {"leastRatio", fit.leastRatio},
                   {"meanRatio", fit.meanRatio},
                   {"deviation", fit.deviation},
                   {"acceptable", fit.acceptable()}};
  }
  return json;
}

}  // namespace lamella
