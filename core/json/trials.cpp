#include "json/trials.hpp"

#include "json/event_writer.hpp"
#include "json/read_values.hpp"

namespace lamella {
namespace {

Json collapseKinds() { return {"snapThrough", "displacement", "noEquilibrium"}; }

Warnings readWarnings(const Json& list) {
  Warnings warnings;
  for (const Json& json : list) {
    Message message{json.at("code").get<std::string>()};
    for (const auto& [name, value] : json.at("arguments").items()) {
      message.arguments[name] = value.is_string() ? Message::Argument(value.get<std::string>())
                                                  : Message::Argument(value.get<double>());
    }
    warnings.push_back(std::move(message));
  }
  return warnings;
}

std::optional<Collapse> readCollapse(const Json& json, const Model& model) {
  if (json.is_null()) {
    return std::nullopt;
  }
  Collapse collapse{static_cast<Collapse::Kind>(choiceIndex(json.at("kind"), collapseKinds()) % 3),
                    json.at("time").get<double>(), kNone};
  for (Index node = 0; node < model.nodeCount(); ++node) {
    collapse.node = optionalAt(json, "node") == model.nodes[node].id ? node : collapse.node;
  }
  return collapse;
}

template <typename Trial, typename Write>
Json eachWritten(const std::vector<std::optional<Trial>>& trials, const Write& write) {
  Json list = Json::array();
  for (const std::optional<Trial>& trial : trials) {
    list.push_back(trial ? write(*trial) : Json());
  }
  return list;
}

template <typename Trial, typename Read>
void readEach(const Json& list, std::vector<std::optional<Trial>>& trials, const Read& read) {
  for (const Json& trial : list) {
    trials.push_back(trial.is_null() ? std::nullopt : std::optional<Trial>(read(trial)));
  }
}

}  // namespace

Json curveJson(const std::vector<CurvePoint>& points) {
  Json curve = {{"factor", Json::array()}, {"displacement", Json::array()}};
  for (const CurvePoint& point : points) {
    curve["factor"].push_back(point.factor);
    curve["displacement"].push_back(point.displacement);
  }
  return curve;
}

Json collapseJson(const Model& model, const std::optional<Collapse>& collapse) {
  if (!collapse) {
    return nullptr;
  }
  return {{"kind", collapseKinds()[static_cast<std::size_t>(collapse->kind)]},
          {"time", collapse->time},
          {"node", collapse->node == kNone ? Json() : Json(model.nodes[collapse->node].id)}};
}

Json trialsJson(const std::vector<std::optional<CapacityTrial>>& trials) {
  return eachWritten(trials, [](const CapacityTrial& trial) -> Json {
    return {{"factor", numberOrNull(trial.factor)},
            {"interrupted", trial.interrupted},
            {"curve", curveJson(trial.curve)},
            {"warnings", jsonOf(trial.warnings)}};
  });
}

void readTrials(const Json& json, std::vector<std::optional<CapacityTrial>>& trials) {
  readEach(json, trials, [](const Json& trial) {
    CapacityTrial outcome{optionalNumber(trial, "factor"),
                          trial.at("interrupted").get<bool>(),
                          {},
                          readWarnings(trial.at("warnings"))};
    const Json& curve = trial.at("curve");
    for (std::size_t point = 0; point < curve.at("factor").size(); ++point) {
      outcome.curve.push_back(
          {curve["factor"][point].get<double>(), curve.at("displacement").at(point).get<double>()});
    }
    return outcome;
  });
}

Json trialsJson(const Model& model, const std::vector<std::optional<DynamicTrial>>& trials) {
  return eachWritten(trials, [&](const DynamicTrial& trial) -> Json {
    return {{"level", trial.level},
            {"kind", trial.isStatic ? "static" : "dynamic"},
            {"factor", trial.factor},
            {"peakDisplacement", trial.peakDisplacement},
            {"collapse", collapseJson(model, trial.collapse)},
            {"warnings", jsonOf(trial.warnings)}};
  });
}

void readTrials(const Json& json, const Model& model,
                std::vector<std::optional<DynamicTrial>>& trials) {
  readEach(json, trials, [&](const Json& trial) {
    return DynamicTrial{trial.at("level").get<Index>(),
                        trial.at("kind") == "static",
                        trial.at("factor").get<double>(),
                        trial.at("peakDisplacement").get<double>(),
                        readCollapse(trial.at("collapse"), model),
                        readWarnings(trial.at("warnings"))};
  });
}

Json trialsJson(const std::vector<std::optional<FormTrial>>& trials) {
  return eachWritten(trials, [](const FormTrial& trial) { return Json(trial); });
}

void readTrials(const Json& json, std::vector<std::optional<FormTrial>>& trials) {
  readEach(json, trials, [](const Json& trial) { return trial.get<FormTrial>(); });
}

}  // namespace lamella
