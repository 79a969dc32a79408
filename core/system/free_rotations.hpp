#pragma once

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
};

/// Holds each node about every axis in which it can turn alone.
void holdLoneRotations(const DofMap& dofs, const Vector& scales, SymmetricMatrix& stiffness,
                       std::vector<HeldRotation>& held);

/// Holds one rotation of every remaining mechanism that moves no node. It overwrites `factor`.
void holdSharedRotations(const DofMap& dofs, const Vector& scales, SymmetricMatrix& stiffness,
                         SparseLdlt& factor, std::vector<HeldRotation>& held);

}  // namespace lamella
