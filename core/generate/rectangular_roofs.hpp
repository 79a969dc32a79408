#pragma once

#include "generate/lattice.hpp"
#include "generate/nurbs_surface.hpp"

/// Roofs on a rectangle that is centred on the origin. Joint "x3y5" is 3 divisions along X and 5
/// bays along Y from the corner where both are least.
namespace lamella {

struct RectangularPlan {
  /// Along X, and along Y.
  double span;
  double length;
  Index divisions;
  Index bays;
};

/// Circular arches across the span. Groups: arches, purlins, edge (the two springing lines).
Lattice barrelVault(const RectangularPlan& plan, double rise, bool gablesBear);

/// A saddle, `rise` from its lowest point to its highest. With straight edges the grid follows its
/// straight lines; with curved edges it arches along X and hangs along Y. Groups: grid, edge.
Lattice hyperbolicParaboloid(const RectangularPlan& plan, double rise, bool straightEdges);

/// Groups: grid, edge.
Lattice freeFormShell(const RectangularPlan& plan, const NurbsSurface& surface);

}  // namespace lamella
