#pragma once

#include <span>

#include "linalg/graph.hpp"

namespace lamella {

/// The blocks in an order of elimination that keeps the factor sparse: the cheaper of approximate
/// minimum degree and nested dissection, as a postorder of its elimination tree.
Indices fillReducingOrder(const Graph& graph, std::span<const Index> blockSizes);

/// values[order[0]], values[order[1]], …
Indices reordered(std::span<const Index> values, std::span<const Index> order);

}  // namespace lamella
