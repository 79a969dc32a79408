#pragma once

#include <variant>

#include "analysis/buckling.hpp"
#include "analysis/response_spectrum.hpp"
#include "design/capacity.hpp"
#include "json/json.hpp"

namespace lamella {

struct AnalysisRequest {
  std::string name;
  std::string type;
  bool onRequest = false;
  std::variant<StaticOptions, ModalOptions, SpectrumOptions, BucklingOptions, PathOptions,
               CapacityOptions>
      options;
};

/// All that a model file says, checked and with its references resolved.
struct Document {
  Model model;
  /// Each load case, then each combination.
  std::vector<Combination> loads;
  std::vector<AnalysisRequest> analyses;
  /// Those of a free-form roof, for dragging.
  std::vector<Vector3> controlPoints;
  Warnings warnings;
};

/// Parses a model file, checks it and expands its generator. Throws a Problem. If `expanded` is
/// given, it receives the model as JSON with the generator replaced by its lists.
Document readDocument(std::string_view text, Json* expanded = nullptr);

}  // namespace lamella
