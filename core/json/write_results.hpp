#pragma once

#include "analysis/buckling.hpp"
#include "analysis/response_spectrum.hpp"
#include "json/event_writer.hpp"

namespace lamella {

Json shapesJson(const Shapes& shapes, EventWriter& writer);

/// Each returns the keys of one analysis' result. They throw a Problem rather than pass on a NaN.
Json writeResult(const Model& model, const StaticOptions& options, const StaticSummary& summary,
                 EventWriter& writer);
Json writeResult(const Model& model, const ModalOptions& options, const ModalSummary& summary,
                 EventWriter& writer);
Json writeResult(const Model& model, const SpectrumOptions& options, const SpectrumSummary& summary,
                 EventWriter& writer);
Json writeResult(const Model& model, const BucklingOptions& options, const BucklingSummary& summary,
                 EventWriter& writer);

}  // namespace lamella
