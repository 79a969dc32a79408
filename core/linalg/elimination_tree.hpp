#pragma once

#include <span>

#include "linalg/graph.hpp"

namespace lamella {

/// The shape of the factor L when the blocks of a graph are eliminated in their numbered order.
struct EliminationTree {
  EliminationTree(const Graph& graph, std::span<const Index> blockSizes);

  /// The same elimination with every subtree contiguous, and each block's widest child just
  /// before it, where the two can share a front.
  [[nodiscard]] Indices postorder() const;

  /// The first later block that each block updates, or kNone.
  Indices parents;
  /// Rows of L under each diagonal block.
  Indices rowsBelow;
  /// Floating-point operations of one factorisation.
  double operations = 0;
};

}  // namespace lamella
