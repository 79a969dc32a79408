#pragma once

#include "generate/spherical_cap.hpp"

namespace lamella {

/// A Kiewitt (parallel lamella) dome. Ring k has k·sectors joints at equal angles, and the rings
/// divide the meridian equally.
///
/// The crown is "r0". Joint "r3s2p1" is on ring 3, in sector 2, one place past that sector's rib.
/// Groups: ribs, diagonals, rings, edge.
Lattice kiewittDome(const SphericalCap& cap, Index rings, Index sectors);

}  // namespace lamella
