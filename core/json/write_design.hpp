#pragma once

#include "json/document.hpp"
#include "json/event_writer.hpp"

namespace lamella {

/// Each returns the keys of one analysis' result.
Json writeResult(const Model& model, const EquivalentLoadOptions& options,
                 const EquivalentLoadSummary& summary, EventWriter& writer);
Json writeResult(const Model& model, const FormFindingOptions& options,
                 const FormFindingSummary& summary, EventWriter& writer);

}  // namespace lamella
