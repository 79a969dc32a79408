#include "json/engine.hpp"

#include <algorithm>

#include "json/names.hpp"
#include "json/read_stability.hpp"
#include "json/write_results.hpp"
#include "json/write_stability.hpp"
#include "json/write_structure.hpp"

namespace lamella {
namespace {

/// What the exception being handled means to the user.
Message currentFault() {
  try {
    throw;
  } catch (const Problem& problem) {
    return problem.message();
  } catch (const std::bad_alloc&) {
    return {"outOfMemory"};
  } catch (const std::exception& error) {
    return {"internalError", {{"detail", error.what()}}};
  }
}

/// Runs the analyses of one document, which share its factorised stiffness and its modes.
class Run {
 public:
  Run(const Model& model, const Json& request, EventWriter& writer)
      : model_(model),
        request_(request),
        memory_(request.value("memoryLimit", MemoryBudget::kDefaultMegabytes)),
        withShapes_(request.value("shapes", false)),
        writer_(writer) {}

  void perform(const AnalysisRequest& request) {
    const auto report = [&](double fraction) {
      writer_.send({{"event", "progress"}, {"name", request.name}, {"fraction", fraction}});
    };
    name_ = request.name;
    report(0);
    Progress progress(report);
    Json result = {{"type", request.type}, {"status", "failed"}, {"warnings", Json::array()}};
    try {
      std::visit([&](const auto& options) { complete(options, progress, result); },
                 request.options);
    } catch (const Mechanism& mechanism) {
      result["error"] = jsonOf(mechanism.message());
      result["mechanism"] = writer_.array(mechanism.motion());
    } catch (const std::exception&) {
      result["error"] = jsonOf(currentFault());
    }
    writer_.send({{"event", "result"}, {"name", request.name}, {"result", std::move(result)}});
  }

 private:
  template <typename Options>
  void complete(const Options& options, Progress& progress, Json& result) {
    const auto summary = solve(options, progress);
    result.update(writeResult(model_, options, summary, writer_));
    Warnings warnings = system().warnings();
    warnings.insert(warnings.end(), summary.warnings.begin(), summary.warnings.end());
    result["warnings"] = jsonOf(warnings);
    result["status"] = "ok";
    if constexpr (requires { summary.interruption; }) {
      if (summary.interruption) {
        result["status"] = "incomplete";
        result["reason"] = jsonOf(*summary.interruption);
      }
    }
  }

  StaticSummary solve(const StaticOptions& options, Progress& /*progress*/) {
    return solveStatic(system(), options);
  }

  ModalSummary solve(ModalOptions options, Progress& progress) {
    options.withShapes = withShapes_;
    return solveModes(modes(), options, progress);
  }

  SpectrumSummary solve(const SpectrumOptions& options, Progress& progress) {
    return solveSpectrum(modes(), options, progress);
  }

  BucklingSummary solve(BucklingOptions options, Progress& progress) {
    options.withShapes = withShapes_;
    return solveBuckling(system(), options, progress);
  }

  PathSummary solve(PathOptions options, Progress& progress) {
    options.withShapes = withShapes_;
    options.onPoint = [&](Index step, const CurvePoint& point) {
      writer_.send({{"event", "point"},
                    {"name", name_},
                    {"step", step},
                    {"factor", point.factor},
                    {"displacement", point.displacement}});
    };
    return solvePath(system(), options, progress);
  }

  CapacitySummary solve(CapacityOptions options, Progress& progress) {
    options.part = request_.value("part", options.part);
    options.parts = std::max<Index>(1, request_.value("parts", options.parts));
    options.trials = readTrials(optionalAt(request_, "trials"));
    if (options.part < 0 || options.part >= options.parts) {
      throw std::invalid_argument("part must be under parts");
    }
    return solveCapacity(system(), options, progress);
  }

  /// A system that failed once fails every analysis in the same way, without another try.
  const System& system() {
    if (!system_ && !systemFault_) {
      try {
        system_.emplace(model_, memory_);
      } catch (const Problem&) {
        systemFault_ = std::current_exception();
      }
    }
    if (systemFault_) {
      std::rethrow_exception(systemFault_);
    }
    return system_.value();
  }

  Modes& modes() { return modes_ ? *modes_ : modes_.emplace(system()); }

  const Model& model_;
  const Json& request_;
  /// The analysis that is running.
  std::string name_;
  MemoryBudget memory_;
  bool withShapes_;
  EventWriter& writer_;
  std::optional<System> system_;
  std::exception_ptr systemFault_;
  std::optional<Modes> modes_;
};

std::vector<AnalysisRequest> selectAnalyses(std::vector<AnalysisRequest> analyses,
                                            const Json& only) {
  Names names("analysis");
  for (const AnalysisRequest& analysis : analyses) {
    names.add(analysis.name, "analyses");
  }
  for (const Json& name : only) {
    std::ignore = names.at(name.get<std::string>(), "");
  }
  std::erase_if(analyses, [&](const AnalysisRequest& analysis) {
    return only.is_null() ? analysis.onRequest
                          : std::find(only.begin(), only.end(), analysis.name) == only.end();
  });
  return analyses;
}

void solveDocument(std::string_view text, const Json& request, EventWriter& writer) {
  const Document document = readDocument(text);
  const std::vector<AnalysisRequest> analyses =
      selectAnalyses(document.analyses, optionalAt(request, "only"));
  if (!analyses.empty() && document.model.nodes.empty()) {
    throw Problem({"emptyModel"});
  }
  Json event = objectWithRoom(3);
  event["event"] = "structure";
  event["analyses"] = Json::array();
  for (const AnalysisRequest& analysis : analyses) {
    event["analyses"].push_back(analysis.name);
  }
  event["structure"] = writeStructure(document, writer);
  writer.send(event);
  event.clear();

  Run run(document.model, request, writer);
  for (const AnalysisRequest& analysis : analyses) {
    run.perform(analysis);
  }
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
    } else {
      solveDocument(model, options, writer);
    }
  } catch (const std::exception&) {
    writer.send({{"event", "error"}, {"error", jsonOf(currentFault())}});
  }
}

}  // namespace lamella
