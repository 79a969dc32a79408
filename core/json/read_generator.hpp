#pragma once

#include "design/roof_form.hpp"
#include "generate/lattice.hpp"
#include "json/json.hpp"

namespace lamella {

/// The structure that a generator's parameters describe. They must conform to the schema.
Lattice readGenerator(const Json& generator, double gravity);

/// Where a free-form roof's control points stand, row by row. Other generators have none.
std::vector<Vector3> controlPointsOf(const Json& generator);

/// Nothing unless the roof is a gridshell of one layer.
std::optional<FreeForm> freeFormOf(const Json& generator);

}  // namespace lamella
