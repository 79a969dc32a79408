#pragma once

#include "generate/lattice.hpp"

namespace lamella {

enum class Bracing {
  kNone,
  /// One roof member across each four-sided panel, in the group "diagonals".
  kSingle,
  /// Two trusses that cross without meeting, in the group "braces".
  kCross
};

/// Single diagonals run around the middle of the plan, which keeps the roof symmetric.
void bracePanels(Lattice& roof, Bracing bracing);

/// Hangs a joint `depth` under the centre of each panel, on "webs" from its corners, and joins
/// those of neighbouring panels by "lowerChords". It is named after the panel's first joint, as
/// "r3s1p0b1".
void addLowerLayer(Lattice& roof, double depth);

}  // namespace lamella
