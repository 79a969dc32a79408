#pragma once

#include "generate/lattice.hpp"
#include "json/json.hpp"

namespace lamella {

/// The structure that a generator's parameters describe. They must conform to the schema.
Lattice readGenerator(const Json& generator, double gravity);

/// Where a free-form roof's control points stand, row by row. Other generators have none.
std::vector<Vector3> controlPointsOf(const Json& generator);

}  // namespace lamella
