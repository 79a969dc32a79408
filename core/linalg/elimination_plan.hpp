#pragma once

#include <span>

#include "linalg/graph.hpp"
#include "linalg/kernels.hpp"

namespace lamella {

/// Consecutive equations that are eliminated together in one dense matrix.
struct Front {
  Index firstBlock = 0;
  Index endBlock = 0;
  Index firstEquation = 0;
  Index pivots = 0;
  /// Fronts whose updates this one receives. They are the newest on the stack when its turn comes.
  Index children = 0;
  /// The later equations that the elimination updates, ascending.
  Indices updated;

  [[nodiscard]] Index size() const { return pivots + std::ssize(updated); }
};

/// The pivots of a front are taken a panel at a time.
struct Panel {
  static constexpr Index kWidest = 36;

  /// The panel that starts at pivot `first` of a front.
  Panel(const Front& front, Index first)
      : width(std::min(kWidest, front.pivots - first)), below(front.size() - first - width) {}

  /// Entries that the diagonal block takes in the factor. The rows below follow it.
  [[nodiscard]] Index diagonalEntries() const { return padToLanes(width) * width; }
  [[nodiscard]] Index entries() const { return diagonalEntries() + padToLanes(below) * width; }

  Index width;
  Index below;
};

/// The symbolic factorisation: all that the multifrontal method knows before it sees a number.
struct EliminationPlan {
  EliminationPlan() = default;
  /// Block b holds the equations from blockStarts[b] to blockStarts[b + 1]. The graph's numbering
  /// must be a postorder of its elimination tree.
  EliminationPlan(const Graph& graph, std::span<const Index> blockStarts);

  std::vector<Front> fronts;
  Index largestFront = 0;
  /// Counts are doubles because a model that will be refused can overflow a 32-bit index.
  double factorEntries = 0;
  double stackEntries = 0;
  double operations = 0;
};

}  // namespace lamella
