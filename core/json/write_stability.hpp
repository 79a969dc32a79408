#pragma once

#include "design/capacity.hpp"
#include "json/event_writer.hpp"

namespace lamella {

/// Each returns the keys of one analysis' result. A factor that was not found is null.
Json writeResult(const Model& model, const PathOptions& options, const PathSummary& summary,
                 EventWriter& writer);
Json writeResult(const Model& model, const CapacityOptions& options, const CapacitySummary& summary,
                 EventWriter& writer);

}  // namespace lamella
