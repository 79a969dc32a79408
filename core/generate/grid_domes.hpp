#pragma once

#include "generate/spherical_cap.hpp"

/// Domes with a regular grid that is cut off by the circular edge. The grid is drawn on the flat,
/// with `divisions` bays across the diameter, and laid on the sphere so that distances from the
/// crown keep their length. Groups: grid, edge. A joint's id counts grid steps from the centre:
/// east or west, then north or south, as in "e2s1".
namespace lamella {

/// Equilateral triangles. Joints within half a bay of the edge are moved on to it.
Lattice threeWayDome(const SphericalCap& cap, Index divisions);

/// Squares, whose lines run straight to a tension ring. The ring bears on `supportCount` joints at
/// equal angles, named "s1", "s2", … Its other joints are named after their line, as in "e2t1".
Lattice twoWayDome(const SphericalCap& cap, Index divisions, Index supportCount);

}  // namespace lamella
