#pragma once

#include <cstdint>

#include "linalg/graph.hpp"

namespace lamella {

enum Side : std::uint8_t { kLeft, kRight, kSeparator };

/// Splits a graph in two by a small set of vertices, so that no edge joins left to right.
///
/// Level sets of graph distances propose cuts, and each is straightened by moving vertices across
/// it (Fiduccia and Mattheyses). One side comes back empty if the graph has no useful cut.
std::vector<Side> findSeparator(const Graph& graph);

}  // namespace lamella
