#pragma once

#include <functional>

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

/// A point of a roof, for u along X and v along Y from 0 to 1.
using Surface = std::function<Vector3(double u, double v)>;

Vector3 normalOf(const Surface& surface, double u, double v);

/// Circular arches across the span.
Surface vaultSurface(const RectangularPlan& plan, double rise);

/// A saddle, `rise` from its lowest point to its highest. With straight edges u and v follow its
/// straight lines; with curved edges it arches along X and hangs along Y.
Surface hyparSurface(const RectangularPlan& plan, double rise, bool straightEdges);

Surface freeFormSurface(const RectangularPlan& plan, const NurbsSurface& nurbs);

/// Groups: arches, purlins, edge (the two springing lines).
Lattice barrelVault(const RectangularPlan& plan, const Surface& surface, bool gablesBear);

/// Groups: grid, edge.
Lattice gridshell(const RectangularPlan& plan, const Surface& surface);
}  // namespace lamella
