#pragma once

#include "generate/rectangular_roofs.hpp"
#include "generate/spherical_cap.hpp"

namespace lamella {

/// A departure from the true surface, along its normal.
struct Waviness {
  double amplitude = 0;
  /// Whole waves around a dome or a tower, or half-waves along X.
  Index across = 0;
  /// Half-waves up the meridian, or along Y.
  Index along = 1;
};

struct Tower {
  double height;
  double baseRadius;
  double throatRadius;
  double throatHeight;
};

/// `divisions` shells span a quarter of the edge. Without an oculus, a square block of shells fills
/// the crown. Its bearing lines are the edge, then the rim of any oculus.
Lattice shellDome(const SphericalCap& cap, double oculusReach, Index divisions,
                  const Waviness& waves);

/// A hyperboloid, with `divisions` shells around a quarter. Its bearing lines are the foot and the
/// top.
Lattice coolingTower(const Tower& tower, Index divisions, const Waviness& waves);

/// Its bearing lines are the two sides along Y, then the two gables.
Lattice shellOver(const RectangularPlan& plan, const Surface& surface, const Waviness& waves);

/// Beams from node to node of a bearing line.
void addEdgeBeams(Lattice& roof, const Indices& line, const std::string& group,
                  const std::string& section);

/// Holds each node of a line in these directions too.
void holdLine(Lattice& roof, const Indices& line, std::initializer_list<Dof> dofs);

}  // namespace lamella
