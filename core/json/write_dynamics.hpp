#pragma once

#include "json/document.hpp"
#include "json/event_writer.hpp"

namespace lamella {

/// Each returns the keys of one analysis' result.
Json writeResult(const Model& model, const HistoryOptions& options, const HistorySummary& summary,
                 EventWriter& writer);
Json writeResult(const Model& model, const DynamicBucklingOptions& options,
                 const DynamicBucklingSummary& summary, EventWriter& writer);
Json writeResult(const Model& model, const GrsaOptions& options, const GrsaSummary& summary,
                 EventWriter& writer);

/// A motion with its peaks and its response spectrum, at the given periods or at those for a chart.
Json writeMotion(const Earthquakes::MotionEntry& entry, const Json& request, EventWriter& writer);

}  // namespace lamella
