#pragma once

#include "linalg/mass_factor.hpp"
#include "system/system.hpp"

namespace lamella {

/// The model's own `masses`, summed by node.
NodalVector pointMasses(const Model& model);

/// The mass and rotary inertia at each node: point masses, half of each member, and the weight of
/// the `massFrom` loads. Throws a Problem where those loads lift more than the node weighs.
NodalVector lumpedMass(const Model& model);

/// The lumped mass on the system's equations.
MassFactor massFactorOf(const System& system, const NodalVector& lumped);

}  // namespace lamella
