#include "linalg/elimination_plan.hpp"

#include <algorithm>

#include "linalg/elimination_tree.hpp"

namespace lamella {
namespace {

/// Stored zeros cost arithmetic, but narrow fronts cost more in copying.
bool worthMerging(Index pivots, double zeroShare) {
  constexpr Index kNarrow = 12;
  constexpr Index kModerate = 36;
  if (pivots <= kNarrow) {
    return zeroShare < 0.3;
  }
  return zeroShare < (pivots <= kModerate ? 0.12 : 0.03);
}

/// Chains each block to the front before it if that front ends in its child.
std::vector<Front> groupIntoFronts(const EliminationTree& tree, std::span<const Index> starts) {
  std::vector<Front> fronts;
  double zeros = 0;
  for (Index block = 0; block < std::ssize(tree.parents); ++block) {
    const Index size = starts[block + 1] - starts[block];
    if (block > 0 && tree.parents[block - 1] == block) {
      Front& front = fronts.back();
      const Index newRows = size + tree.rowsBelow[block] - tree.rowsBelow[block - 1];
      const double added = static_cast<double>(newRows) * static_cast<double>(front.pivots);
      const auto pivots = static_cast<double>(front.pivots + size);
      const double entries = pivots * (pivots / 2 + static_cast<double>(tree.rowsBelow[block]));
      if (newRows == 0 || worthMerging(front.pivots + size, (zeros + added) / entries)) {
        zeros += added;
        front.pivots += size;
        front.endBlock = block + 1;
        continue;
      }
    }
    zeros = 0;
    fronts.push_back({block, block + 1, starts[block], size, 0, {}});
  }
  return fronts;
}

double triangleEntries(const Front& front) {
  const auto rows = static_cast<double>(front.updated.size());
  return rows * (rows + 1) / 2;
}

}  // namespace

EliminationPlan::EliminationPlan(const Graph& graph, std::span<const Index> blockStarts) {
  Indices sizes(graph.size());
  for (Index block = 0; block < graph.size(); ++block) {
    sizes[block] = blockStarts[block + 1] - blockStarts[block];
  }
  const EliminationTree tree(graph, sizes);
  operations = tree.operations;
  fronts = groupIntoFronts(tree, blockStarts);

  struct Waiting {
    Indices blocks;
    double entries;
  };
  std::vector<Waiting> stack;
  double stacked = 0;
  for (Front& front : fronts) {
    Indices blocks;
    for (Index block = front.firstBlock; block < front.endBlock; ++block) {
      blocks.insert(blocks.end(), graph.neighbours(block).begin(), graph.neighbours(block).end());
    }
    while (!stack.empty() && stack.back().blocks.front() < front.endBlock) {
      blocks.insert(blocks.end(), stack.back().blocks.begin(), stack.back().blocks.end());
      stacked -= stack.back().entries;
      stack.pop_back();
      ++front.children;
    }
    std::erase_if(blocks, [&](Index block) { return block < front.endBlock; });
    std::sort(blocks.begin(), blocks.end());
    blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());

    front.updated.reserve(tree.rowsBelow[front.endBlock - 1]);
    for (const Index block : blocks) {
      for (Index equation = blockStarts[block]; equation < blockStarts[block + 1]; ++equation) {
        front.updated.push_back(equation);
      }
    }
    if (!blocks.empty()) {
      stack.push_back({std::move(blocks), triangleEntries(front)});
      stacked += stack.back().entries;
    }
    stackEntries = std::max(stackEntries, stacked);
    largestFront = std::max(largestFront, front.size());
    for (Index first = 0; first < front.pivots; first += Panel::kWidest) {
      factorEntries += static_cast<double>(Panel(front, first).entries());
    }
  }
}

}  // namespace lamella
