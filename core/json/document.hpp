#pragma once

#include <variant>

#include "analysis/buckling.hpp"
#include "analysis/response_spectrum.hpp"
#include "json/json.hpp"

namespace lamella {

struct AnalysisRequest {
  std::string name;
  std::string type;
  bool onRequest = false;
  std::variant<StaticOptions, ModalOptions, SpectrumOptions, BucklingOptions> options;
};

/// All that a model file says, checked and with its references resolved.
struct Document {
  Model model;
  /// Each load case, then each combination.
  std::vector<Combination> loads;
  std::vector<AnalysisRequest> analyses;
  Warnings warnings;
};

/// Parses a model file, checks it against the schema and expands its generator. Throws a Problem.
Json expandedJson(std::string_view text, Warnings& warnings);

/// Reads what `expandedJson` returned, or a model file. Throws a Problem.
Document readDocument(const Json& expanded, Warnings warnings);
Document readDocument(std::string_view text);

}  // namespace lamella
