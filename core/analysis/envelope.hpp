#pragma once

#include "analysis/shapes.hpp"
#include "analysis/shell_results.hpp"

namespace lamella {

/// Every response is the magnitude of its own peak, so they are not in equilibrium with each other.
struct Envelope {
  NodalVector displacements;
  NodalVector accelerations;
  MemberForces memberForces;
  /// The peak axial stress plus the peak bending stress, at the worse end. NaN means unknown.
  Vector stresses;
  /// The peaks of My and Mz added as a vector, at the worse end.
  Vector peakMoments;
  ShellValues shells;
  Vector3 baseShear;
  /// x and y for each storey.
  Vector storeyDrifts;
};

/// Responses whose columns are independent, so that a peak is the length of a row.
struct IndependentResponses {
  /// A row for each slot.
  RowMatrix displacements;
  RowMatrix accelerations;
  /// A row for each axis.
  RowMatrix shears;
};

Envelope envelopeOf(const System& system, const IndependentResponses& responses);

/// The peaks of a member's section forces, from independent columns of displacements.
ElementVector peakForcesOf(const PlacedElement& element, const RowMatrix& displacements);

/// Sets the stresses and the resultant moments from the member forces.
void deriveStresses(const Model& model, Envelope& envelope);

/// |N|/A plus the bending stress, at the worse end. NaN means unknown.
double endStressOf(const Section& section, const ElementVector& forces);

/// Section forces from the joints' displacements alone.
MemberForces memberForcesUnder(const System& system, const NodalVector& displacements);

}  // namespace lamella
