#pragma once

#include "analysis/shapes.hpp"
#include "system/nonlinear_system.hpp"

namespace lamella {

/// These give a state of a mesh in terms of the model as it was drawn.

Shapes shapeOf(const System& drawn, const NonlinearSystem& system, const State& state);

/// In the axes that each end of a member has in the deformed structure.
MemberForces memberForcesOf(const System& drawn, const NonlinearSystem& system, const State& state,
                            std::span<const Loading* const> loadings);

/// For each member, bit k is set if it has yielded near k/6 of its length.
std::vector<std::int32_t> yieldedPlacesOf(const NonlinearSystem& system, const State& state);

/// What remains of the sum of the loads and the reactions, and the size of the loads.
std::pair<double, double> imbalanceOf(const NonlinearSystem& system, const State& state);

}  // namespace lamella
