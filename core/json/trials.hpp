#pragma once

#include "json/document.hpp"

/// The "trials" of a result, which a later request may hand back. A null is one that is not done.
namespace lamella {

Json trialsJson(const std::vector<std::optional<CapacityTrial>>& trials);
Json trialsJson(const Model& model, const std::vector<std::optional<DynamicTrial>>& trials);
Json trialsJson(const std::vector<std::optional<FormTrial>>& trials);

void readTrials(const Json& json, std::vector<std::optional<CapacityTrial>>& trials);
void readTrials(const Json& json, const Model& model,
                std::vector<std::optional<DynamicTrial>>& trials);
void readTrials(const Json& json, std::vector<std::optional<FormTrial>>& trials);

Json curveJson(const std::vector<CurvePoint>& points);
Json collapseJson(const Model& model, const std::optional<Collapse>& collapse);

}  // namespace lamella
