#pragma once

#include "system/system.hpp"

namespace lamella {

/// One row for each member: the section forces at i, then at j.
using MemberForces = Eigen::Matrix<double, Eigen::Dynamic, kElementDofs, Eigen::RowMajor>;

/// Deformed shapes, one to a column, with the members bent between their joints.
struct Shapes {
  /// A row for each slot.
  RowMatrix nodal;
  /// For each member and station, the offsets along y and z from the line between the joints.
  /// Single precision, because they only draw the shape and locate its peak.
  Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> bends;
  /// The largest translation in each shape, at a joint or between two.
  Vector peaks;

  /// Scales each shape to a peak of one.
  void normalise();
};

/// What a member's inner unknowns add to the shapes.
struct InnerShape {
  Refinement refinement;
  /// A column for each shape. Empty means that all are zero.
  Matrix amplitudes;
};

/// `innerOf` is called once for each member, in order. Without it, members bend as their joints
/// alone make them.
Shapes shapesOf(const System& system, RowMatrix nodal,
                const std::function<InnerShape(Index)>& innerOf = {});

/// Turns the orthonormal vectors of each repeated root, and sets the signs of all, so that the
/// first lines up with the first probe that it responds to, the second with the next, and so on.
/// `responses` holds each vector's product with each probe, scaled to at most about one.
void alignRoots(const Vector& values, const Matrix& responses, Matrix& vectors);

/// Fixed, irregular forces on the equations, to align the modes that nothing else distinguishes.
Matrix irregularProbes(const System& system, Index count);

}  // namespace lamella
