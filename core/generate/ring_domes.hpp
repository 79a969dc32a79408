#pragma once

#include "generate/spherical_cap.hpp"

/// Domes whose joints lie on rings about a crown, "r0". Groups: ribs, rings, diagonals, edge.
namespace lamella {

/// A Kiewitt (parallel lamella) dome. Ring k has k·sectors joints at equal angles, and the rings
/// divide the meridian equally. Joint "r3s2p1" is on ring 3, in sector 2, one place past its rib.
Lattice kiewittDome(const SphericalCap& cap, Index rings, Index sectors);

/// Ribs and rings. With one diagonal in each panel it is Schwedler's dome. Joint "r3s2" is where
/// ring 3 meets rib 2.
Lattice ribbedDome(const SphericalCap& cap, Index rings, Index ribs, bool withDiagonals);

/// Two families of spirals that cross in diamonds, with joints named as a ribbed dome's. Without
/// purlins, only the first ring and the edge have ring members.
Lattice lamellaDome(const SphericalCap& cap, Index rings, Index sectors, bool withPurlins);

/// The upper half of an icosahedron, with each edge divided `frequency` times and projected on the
/// sphere. For less than a hemisphere, all angles from the crown shrink in proportion. Joints are
/// named as those of a Kiewitt dome of five sectors.
Lattice geodesicDome(const SphericalCap& cap, Index frequency);

}  // namespace lamella
