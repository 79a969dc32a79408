#pragma once

#include "base/message.hpp"
#include "linalg/sparse_ldlt.hpp"
#include "system/dof_map.hpp"

namespace lamella {

/// A rotation that nothing resists, such as that of a joint where every beam is pinned. A spring
/// holds it, and carries nothing as long as nothing loads the rotation.
struct HeldRotation {
  Index node;
  Vector3 axis;
  double stiffness;
  /// Whether other nodes turn with this one, as when a beam spins about its own axis.
  bool shared;
  /// The angle between members that count as one straight line here. The spring then carries that
  /// share of their bending moment.
  double kink = 0;

  /// What the spring puts on the node.
  [[nodiscard]] Vector3 momentUnder(const NodalVector& displacements) const {
    return -stiffness * axis.dot(displacements.segment<3>(slotOf(node, kRx))) * axis;
  }
};

/// Holds each node about every axis in which it can turn alone.
///
/// Without torsion, the least kink between two beams is a hinge. A kink that could be a rounded
/// coordinate is therefore taken as straight, and a slightly larger one is warned of.
void holdLoneRotations(const Model& model, const DofMap& dofs, const Vector& scales,
                       SymmetricMatrix& stiffness, std::vector<HeldRotation>& held,
                       Warnings& warnings);

/// Holds one rotation of every remaining mechanism that moves no node. It overwrites `factor`.
void holdSharedRotations(const DofMap& dofs, const Vector& scales, SymmetricMatrix& stiffness,
                         SparseLdlt& factor, std::vector<HeldRotation>& held);

}  // namespace lamella
