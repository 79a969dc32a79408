#pragma once

#include "linalg/mass_factor.hpp"
#include "system/system.hpp"

namespace lamella {

/// The model's own `masses`, summed by node.
NodalVector pointMasses(const Model& model);

/// The mass and rotary inertia at each node: point masses, half of each member, and the weight of
/// the `massFrom` loads. Throws a Problem where those loads lift more than the node weighs.
NodalVector lumpedMass(const Model& model);

/// The lumped mass on the equations of the system, or on those of its mesh.
MassFactor massFactorOf(const System& system, const NodalVector& lumped, const DofMap& dofs);

/// Mι on the equations, one column for each axis.
Matrix groundForcesOf(const DofMap& dofs, const NodalVector& lumped);

/// The damping matrix of the members' dashpots. `dofs` must couple the two ends of each.
/// With `displacements`, each acts along its member as that then lies.
void addDashpots(const Model& model, const DofMap& dofs, SymmetricMatrix& damping,
                 const NodalVector& displacements = {});

}  // namespace lamella
