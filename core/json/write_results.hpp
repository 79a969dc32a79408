#pragma once

#include "analysis/buckling.hpp"
#include "analysis/response_spectrum.hpp"
#include "json/event_writer.hpp"

namespace lamella {

/// Throws a Problem for a value that is not finite.
Json listOf(const Vector& values);
/// [[x, y], …] from x, y, x, y, ….
Json pairsOf(const Vector& values);
Json checksOf(const EigenChecks& checks);
Json shapesJson(const Shapes& shapes, EventWriter& writer);

/// The largest magnitude in any row, with its member. Null if it is unknown for any member.
Json largestByMember(const Model& model, const Matrix& values);
Json largestAxialForce(const Model& model, const MemberForces& forces);

/// The peaks, and their extremes.
Json withShells(Json result, const Model& model, const ShellValues& values, bool isEnvelope,
                EventWriter& writer);
Json envelopeJson(const Model& model, const Envelope& envelope, EventWriter& writer);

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
