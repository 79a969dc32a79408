#pragma once

#include "design/equivalent_load.hpp"

/// The accelerations of the three loads that Matsubara and others set beside their own.
namespace lamella {

/// A: the spectrum's peaks along the shaking, and its vertical ones, upwards on the leading half of
/// the plan and downwards on the other.
NodalVector signedPeakAccelerations(const Model& model, const EquivalentLoadOptions& options,
                                    const Envelope& peaks);

/// B: those of a linear time history, at the instant of the largest axial force.
NodalVector accelerationsAtWorstInstant(Modes& modes, const EquivalentLoadOptions& options,
                                        Progress& progress);

/// C: AH = Aeq (1 + (FH − 1) cos(πr/L)) and AV = Aeq FV (y/r) sin(2πr/L), with y along the shaking.
/// What stands under the roof takes Aeq.
NodalVector amplifiedAccelerations(const Model& model, const EquivalentLoadOptions& options);

}  // namespace lamella
