#include "json/read_dynamics.hpp"

#include "json/read_stability.hpp"
#include "json/read_values.hpp"

namespace lamella {
namespace {

DampingOptions readDamping(const AnalysisEntry& entry, double usualRatio) {
  const Json& given = entry["damping"];
  if (!given.is_object()) {
    return {given.is_number() ? given.get<double>() : usualRatio};
  }
  DampingOptions options{optionalNumber(given, "ratio"), given.value("mass", 0.0),
                         given.value("stiffness", 0.0)};
  for (const Json& mode : optionalAt(given, "modes")) {
    options.modes.push_back(mode.get<Index>() - 1);
  }
  options.periods = given.value("periods", options.periods);
  options.onTangent = given["on"] == "tangent";
  const bool hasCoefficient = given.contains("mass") || given.contains("stiffness");
  if (!options.ratio && (!hasCoefficient || !options.modes.empty() || !options.periods.empty())) {
    throw Problem({"missingKey", {{"key", "ratio"}}, entry.path + ".damping"});
  }
  return options;
}

Polyline readPulse(const Json& pulse) {
  const auto duration = pulse["duration"].get<double>();
  if (pulse["shape"] == "rectangle") {
    // A sample on the edge takes half, which keeps the impulse right.
    return {{(1 - 1e-6) * duration, (1 + 1e-6) * duration}, {1, 0}};
  }
  const int pieces = pulse["shape"] == "triangle" ? 2 : 720;
  Polyline factors;
  for (int point = 0; point <= pieces; ++point) {
    factors.x.push_back(duration * point / pieces);
    factors.y.push_back(std::sin(kPi * std::min(point, pieces - point) / pieces));
  }
  return factors;
}

Polyline readTimeFunction(const AnalysisEntry& entry) {
  const Json& given = entry["timeFunction"];
  if (optionalAt(given, "type") == "table") {
    return readPolyline(given, "times", "factors", entry.path + ".timeFunction");
  }
  if (optionalAt(given, "type") == "pulse") {
    return readPulse(given);
  }
  const double rise = optionalNumber(given, "riseTime").value_or(0);
  return rise > 0 ? Polyline{{0, rise}, {0, 1}} : Polyline{{0}, {1}};
}

std::vector<Shaking> readShakings(const AnalysisEntry& entry) {
  std::vector<Shaking> shakings;
  for (const Json& run :
       entry["motions"].is_array() ? entry["motions"] : Json::array({entry["motions"]})) {
    Shaking& shaking = shakings.emplace_back();
    for (const char* axis : {"x", "y", "z"}) {
      if (run.contains(axis)) {
        shaking.push_back({entry.motion(run[axis], "motions"), readDirection(axis)});
      }
    }
    if (shaking.empty() && !entry.has("loadCase")) {
      throw Problem({"nothingMoves", {}, entry.path + ".motions"});
    }
  }
  return shakings;
}

Indices readWatched(const AnalysisEntry& entry, const char* key, const Names& names) {
  Indices parts;
  for (const Json& id : optionalAt(entry["watch"], key)) {
    parts.push_back(names.at(idText(id), entry.path + ".watch"));
  }
  return parts;
}

/// What a history and a search for collapse share.
HistoryOptions readTimeOptions(const AnalysisEntry& entry) {
  constexpr double kSteelDamping = 0.02;
  HistoryOptions options;
  options.shakings = readShakings(entry);
  options.load = entry.load("loadCase");
  options.preload = entry.load("preload");
  options.step = optionalNumber(entry.json, "dt");
  options.duration = optionalNumber(entry.json, "duration");
  options.newmark = {entry.number("beta"), entry.number("gamma")};
  options.damping = readDamping(entry, kSteelDamping);
  options.model = readNonlinearity(entry);
  options.imperfection = readImperfection(entry);
  options.collapseDisplacement = optionalNumber(entry.json, "collapseDisplacement");
  return options;
}

Matrix readHeights(const Json& rows, const Matrix& like, const std::string& path) {
  Matrix heights(like.rows(), like.cols());
  for (Index row = 0; row < like.rows(); ++row) {
    if (std::ssize(rows) != like.rows() || std::ssize(rows[row]) != like.cols()) {
      throw Problem({"unevenRows", {}, path});
    }
    for (Index column = 0; column < like.cols(); ++column) {
      heights(row, column) = rows[row][column].get<double>();
    }
  }
  return heights;
}

}  // namespace

HistoryOptions readHistory(const AnalysisEntry& entry) {
  HistoryOptions options = readTimeOptions(entry);
  options.loadFactors = readTimeFunction(entry);
  options.scale = entry.number("scale");
  options.method =
      entry["method"] == "modal" ? HistoryOptions::Method::kModal : HistoryOptions::Method::kDirect;
  options.selection = readSelection(entry);
  options.peakYieldRatio = optionalNumber(entry.json, "peakYieldRatio");
  options.postYieldRatio = entry.json.value("postYieldRatio", 0.0);
  options.watchedNodes = readWatched(entry, "nodes", entry.directory.nodes);
  options.watchedMembers = readWatched(entry, "members", entry.directory.members);
  if (entry.has("spectrum") && !options.shakings[0].empty()) {
    SpectrumOptions& comparison = options.comparison.emplace(readSpectrumAnalysis(entry));
    if (!options.damping.ratio) {
      throw Problem({"comparisonNeedsRatio", {}, entry.path + ".spectrum"});
    }
    comparison.damping = *options.damping.ratio;
    comparison.selection.directions.clear();
    for (const ShakingComponent& component : options.shakings[0]) {
      comparison.selection.directions.push_back(component.direction);
    }
  }
  return options;
}

DynamicBucklingOptions readDynamicBuckling(const AnalysisEntry& entry) {
  DynamicBucklingOptions options{readTimeOptions(entry)};
  for (const Json& factor : entry["preloadSweep"]) {
    if (factor != 1 && entry.has("preload")) {
      options.preloadFactors.push_back(factor.get<double>());
    }
  }
  options.tolerance = entry.number("tolerance");
  options.curvePoints = entry["curvePoints"].get<Index>();
  options.alpha = optionalNumber(entry.json, "alpha");
  return options;
}

GrsaOptions readGrsa(const AnalysisEntry& entry) {
  const SpectrumOptions spectrum = readSpectrumAnalysis(entry);
  return {spectrum, readDamping(entry, spectrum.damping),
          entry["rule"] == "full" ? ComplexRule::kFull : ComplexRule::kSinhaIgusa};
}

FormFindingOptions readFormFinding(const AnalysisEntry& entry) {
  const std::optional<FreeForm>& form = entry.document.freeForm;
  if (!form) {
    throw Problem({"needsFreeForm", {}, entry.path});
  }
  FormFindingOptions options{
      *form, entry.load("loadCase"), {readGrsa(entry), entry["ritzVectors"].get<Index>()}, {}};
  options.evaluation.shaking.spectrum.selection.massTarget = entry.json.value("massTarget", 0.999);
  for (const Json& objective : entry["objectives"]) {
    options.objectives.push_back(static_cast<FormFindingOptions::Objective>(
        choiceIndex(objective, {"dead", "earthquake", "sum"})));
  }
  std::sort(options.objectives.begin(), options.objectives.end());
  options.symmetry =
      static_cast<Symmetry>(choiceIndex(entry["symmetry"], {"none", "quarter", "eighth"}));
  if (options.symmetry == Symmetry::kEighth && form->heights.rows() != form->heights.cols()) {
    throw Problem({"needsSquareGrid", {}, entry.path + ".symmetry"});
  }
  options.lowest = entry.number("minHeight");
  options.highest = entry.json.value("maxHeight", std::min(form->span, form->length) * 15 / 48);
  if (options.highest <= options.lowest) {
    throw Problem({"mustBeUnder",
                   {{"value", options.lowest}, {"limit", options.highest}},
                   entry.path + ".minHeight"});
  }
  options.fixedWeight = entry["fixedWeight"].get<bool>();
  const Json& limits = entry["limits"];
  options.limits = {optionalNumber(limits, "deflection"), optionalNumber(limits, "stress"),
                    optionalNumber(limits, "bucklingFactor")};
  options.evaluation.withBuckling = options.limits.bucklingFactor.has_value();
  options.swarm = {entry["particles"].get<Index>(), entry["iterations"].get<Index>(),
                   entry["seed"].get<std::uint64_t>(), entry.number("inertia"),
                   entry.number("attraction")};
  options.polishSteps = entry["polish"].get<Index>();
  options.frontSize = entry["frontSize"].get<std::size_t>();
  for (const Json& rows : entry["shapes"]) {
    options.shapes.push_back(readHeights(rows, form->heights, entry.path + ".shapes"));
  }

  // A search can be made longer or shorter, and keep its trials.
  std::uint32_t hash = 0;
  for (const auto& option : entry.json.items()) {
    if (option.key() != "iterations" && option.key() != "polish" && option.key() != "onRequest") {
      hash ^= hashedOn(entry.fingerprint, option.key() + option.value().dump());
    }
  }
  options.fingerprint = hash;
  return options;
}

}  // namespace lamella
