#pragma once

#include "generate/lattice.hpp"

/// What a roof stands on. Each function supports the joints of the roof's bearing lines.
namespace lamella {

void bearOnGround(Lattice& roof, bool clamped);

/// Springs that share one lateral stiffness, with a mass that moves with them.
struct EquivalentSupport {
  double stiffness;
  double mass = 0;
  /// Ties the edge to a master, "f1", so that the roof's thrust does not spread it.
  bool rigidEdge = true;
};

void bearOnSprings(Lattice& roof, const EquivalentSupport& support);

struct Storey {
  double height;
  /// At its top, and horizontal only.
  double mass = 0;
  bool rigidFloor = false;
  /// Sections that replace those of the groups, or else empty.
  std::string columnSection = {};
  std::string braceSection = {};
  /// Without a rigid floor, the mass in each direction goes to the walls that run that way.
  bool alongWalls = false;
};

/// Walls of columns, girders and crossed braces under the bearing lines. They end at the roof's
/// own edge members, and their floor levels are measured down from the lowest bearing.
///
/// Joint "x3y0f1" is under the roof's "x3y0" on floor 1, with f0 the ground; "x3y0h1" is halfway up
/// storey 1; "f1" is that floor's master. Groups: columns, posts, girders, rails, wallBraces.
struct FrameSupport {
  /// From the ground up.
  std::vector<Storey> storeys;
  /// A column stands under every so many joints, and at each end of a wall.
  Index columnEvery = 1;
  /// Secondary columns under the other joints, and secondary girders at mid-storey.
  bool posts = false;
  bool rails = false;
  std::optional<MemberType> braces = {};
  bool clamped = false;
};

/// Throws a Problem if a ring would have fewer than three columns.
void bearOnFrame(Lattice& roof, const FrameSupport& frame);

/// A pin-jointed tower in the X–Z plane, whose braces rise from the columns to the middle of each
/// girder. Joints "c3s1" and "c3s2" are the columns' on floor 3, and "m3" is between them.
/// Groups: columns, braces, girders.
Lattice kTrussTower(double width, const std::vector<Storey>& storeys);

}  // namespace lamella
