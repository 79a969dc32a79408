#pragma once

#include <span>
#include <utility>

#include "linalg/types.hpp"

namespace lamella {

/// An undirected graph. Here a vertex is a block of equations, and an edge joins coupled blocks.
class Graph {
 public:
  using Edge = std::pair<Index, Index>;

  /// Loops and repeated edges are dropped.
  Graph(Index vertexCount, std::span<const Edge> edges);

  [[nodiscard]] Index size() const { return std::ssize(starts_) - 1; }

  [[nodiscard]] std::span<const Index> neighbours(Index vertex) const {
    return {neighbours_.data() + starts_[vertex], neighbours_.data() + starts_[vertex + 1]};
  }

  /// The graph among `vertices`, numbered in that order.
  [[nodiscard]] Graph subgraph(std::span<const Index> vertices) const;

 private:
  Graph() = default;

  Indices starts_ = {0};
  Indices neighbours_;
};

}  // namespace lamella
