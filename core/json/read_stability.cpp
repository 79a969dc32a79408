#include "json/read_stability.hpp"

namespace lamella {
namespace {

Plasticity readPlasticity(const Json& material) {
  if (material == "elastic") {
    return Plasticity::kElastic;
  }
  return material == "hinge" ? Plasticity::kHinge : Plasticity::kFibre;
}

/// The default amplitude is 0.1 % of the span, which is the structure's largest size along an axis.
double usualAmplitude(const Model& model) {
  double span = 0;
  for (Index axis = 0; axis < 3 && !model.nodes.empty(); ++axis) {
    const auto [least, most] = std::minmax_element(
        model.nodes.begin(), model.nodes.end(),
        [&](const Node& a, const Node& b) { return a.position[axis] < b.position[axis]; });
    span = std::max(span, most->position[axis] - least->position[axis]);
  }
  return span / 1000;
}

ImperfectionOptions readImperfection(const Json& entry, const std::string& path,
                                     const Model& model) {
  using Shape = ImperfectionOptions::Shape;
  ImperfectionOptions options;
  const std::string shape = entry.value("shape", "mode");
  options.shape = shape == "mode"     ? Shape::kModes
                  : shape == "random" ? Shape::kRandom
                                      : Shape::kDeflection;
  options.amplitude = shape == "none" ? 0 : entry.value("amplitude", usualAmplitude(model));
  options.seed = entry.value("seed", options.seed);
  options.bow = entry.value("bow", 0.0);
  if (entry.contains("weights")) {
    options.weights = entry["weights"].get<std::vector<double>>();
  } else {
    options.weights.assign(entry.value("mode", 1), 0);
    options.weights.back() = 1;
  }
  if (std::abs(options.amplitude) > 50 * usualAmplitude(model)) {
    throw Problem({"imperfectionTooLarge", {}, path + ".amplitude"});
  }
  return options;
}

const Combination& loadAt(const Json& entry, const char* key, const std::string& path,
                          const Directory& directory, const Document& document) {
  return document.loads[directory.loads.at(entry[key].get<std::string>(), path + "." + key)];
}

Message readMessage(const Json& json) {
  Message message{json["code"].get<std::string>()};
  for (const auto& [name, value] : json["arguments"].items()) {
    message.arguments[name] = value.is_string() ? Message::Argument(value.get<std::string>())
                                                : Message::Argument(value.get<double>());
  }
  return message;
}

}  // namespace

PathOptions readPath(const Json& entry, const std::string& path, const Directory& directory,
                     const Document& document) {
  PathOptions options{loadAt(entry, "loadCase", path, directory, document)};
  if (entry.contains("preload")) {
    options.preload = loadAt(entry, "preload", path, directory, document);
  }
  options.model = {entry["geometry"] == "linear" ? Geometry::kLinear : Geometry::kNonlinear,
                   readPlasticity(entry["material"])};
  if (entry.contains("imperfection")) {
    options.imperfection =
        readImperfection(entry["imperfection"], path + ".imperfection", document.model);
  }
  const Json& monitor = optionalAt(entry, "monitor");
  if (monitor.contains("node")) {
    const Index dof =
        std::find(kDofNames.begin(), kDofNames.end(), monitor["dof"].get<std::string>()) -
        kDofNames.begin();
    options.monitor =
        slotOf(directory.nodes.at(idText(monitor["node"]), path + ".monitor.node"), dof);
  }
  const Json& until = optionalAt(entry, "until");
  options.untilDisplacement = optionalNumber(until, "displacement");
  options.untilFactor = optionalNumber(until, "factor");
  options.branch = entry["branch"].get<bool>();
  return options;
}

CapacityOptions readCapacity(const Json& entry, const std::string& path, const Directory& directory,
                             const Document& document) {
  CapacityOptions options{loadAt(entry, "loadCase", path, directory, document),
                          readPlasticity(entry["material"]),
                          readImperfection(entry.value("imperfection", Json::object()),
                                           path + ".imperfection", document.model)};
  for (const Json& multiple : entry["sweep"]) {
    options.amplitudes.push_back(multiple.get<double>() * options.imperfection.amplitude);
  }
  std::erase(options.amplitudes, 0.0);
  return options;
}

std::vector<std::optional<CapacityTrial>> readTrials(const Json& trials) {
  std::vector<std::optional<CapacityTrial>> read;
  for (const Json& trial : trials) {
    if (trial.is_null()) {
      read.emplace_back();
      continue;
    }
    CapacityTrial outcome;
    if (trial["factor"].is_number()) {
      outcome.factor = trial["factor"].get<double>();
    }
    outcome.interrupted = trial["interrupted"].get<bool>();
    const Json& curve = trial["curve"];
    for (std::size_t point = 0; point < curve["factor"].size(); ++point) {
      outcome.curve.push_back(
          {curve["factor"][point].get<double>(), curve["displacement"][point].get<double>()});
    }
    for (const Json& warning : trial["warnings"]) {
      outcome.warnings.push_back(readMessage(warning));
    }
    read.emplace_back(std::move(outcome));
  }
  return read;
}

}  // namespace lamella
