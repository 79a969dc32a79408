#include "json/engine.hpp"

#include <algorithm>

#include "json/names.hpp"
#include "json/run.hpp"
#include "json/write_dynamics.hpp"
#include "json/write_structure.hpp"

namespace lamella {
namespace {

std::vector<const AnalysisRequest*> selectAnalyses(const Document& document, const Json& only) {
  Names names("analysis");
  std::vector<const AnalysisRequest*> selected;
  for (const AnalysisRequest& analysis : document.analyses) {
    names.add(analysis.name, "analyses");
    if (only.is_null() ? !analysis.onRequest
                       : std::find(only.begin(), only.end(), analysis.name) != only.end()) {
      selected.push_back(&analysis);
    }
  }
  for (const Json& name : only) {
    std::ignore = names.at(name.get<std::string>(), "");
  }
  return selected;
}

void solveDocument(std::string_view text, const Json& request, EventWriter& writer) {
  Document document = readDocument(text);
  const auto analyses = selectAnalyses(document, optionalAt(request, "only"));
  if (!analyses.empty() && document.model.nodes.empty()) {
    throw Problem({"emptyModel"});
  }

  Json event = objectWithRoom(3);
  event["event"] = "structure";
  event["analyses"] = Json::array();
  for (const AnalysisRequest* analysis : analyses) {
    event["analyses"].push_back(analysis->name);
  }
  event["structure"] = writeStructure(document, writer);
  writer.send(event);
  event.clear();

  Run run(document, request, writer);
  for (const AnalysisRequest* analysis : analyses) {
    run.perform(*analysis);
  }
}

void describeMotion(std::string_view text, const Json& request, EventWriter& writer) {
  const Document document = readDocument(text);
  Names names("motion");
  for (const Earthquakes::MotionEntry& entry : document.earthquakes.motions) {
    names.add(entry.source->name(), "motions");
  }
  const auto& entry =
      document.earthquakes.motions[names.at(request.at("name").get<std::string>(), "")];
  writer.send({{"event", "motion"}, {"motion", writeMotion(entry, request, writer)}});
}
void expandDocument(std::string_view text, EventWriter& writer) {
  Json expanded;
  const Document document = readDocument(text, &expanded);
  // As text, so that no key of the user's can be taken for an attachment.
  writer.send(
      {{"event", "expanded"}, {"model", expanded.dump()}, {"warnings", jsonOf(document.warnings)}});
}

}  // namespace

void handleRequest(std::string_view request, std::string_view model, EventSink& sink) {
  EventWriter writer(sink);
  try {
    const Json options = Json::parse(request);
    if (options["command"] == "expand") {
      expandDocument(model, writer);
    } else if (options["command"] == "motion") {
      describeMotion(model, options, writer);
    } else {
      solveDocument(model, options, writer);
    }
  } catch (const std::exception&) {
    writer.send({{"event", "error"}, {"error", jsonOf(currentFault())}});
  }
}

}  // namespace lamella
