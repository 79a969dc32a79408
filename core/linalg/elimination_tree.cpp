#include "linalg/elimination_tree.hpp"

#include <algorithm>

#include "linalg/index_order.hpp"

namespace lamella {

EliminationTree::EliminationTree(const Graph& graph, std::span<const Index> blockSizes)
    : parents(graph.size(), kNone), rowsBelow(graph.size(), 0) {
  // Row r of L is non-zero on the tree paths that lead from r's earlier neighbours up to r.
  Indices visitedBy(graph.size(), kNone);
  for (Index row = 0; row < graph.size(); ++row) {
    for (Index block : graph.neighbours(row)) {
      for (; block < row && visitedBy[block] != row; block = parents[block]) {
        visitedBy[block] = row;
        rowsBelow[block] += blockSizes[row];
        if (parents[block] == kNone) {
          parents[block] = row;
        }
      }
    }
  }
  for (Index block = 0; block < graph.size(); ++block) {
    const auto size = static_cast<double>(blockSizes[block]);
    operations += size * square(static_cast<double>(rowsBelow[block]) + size / 2);
  }
}

Indices EliminationTree::postorder() const {
  const Index count = std::ssize(parents);
  const Indices narrowFirst =
      sortedIndices(count, [&](Index a, Index b) { return rowsBelow[a] < rowsBelow[b]; });

  std::vector<Indices> children(count);
  Indices pending;
  for (const Index block : narrowFirst) {
    (parents[block] == kNone ? pending : children[parents[block]]).push_back(block);
  }

  // Parents before children and widest child first, then reversed.
  Indices order;
  while (!pending.empty()) {
    const Index block = pending.back();
    pending.pop_back();
    order.push_back(block);
    pending.insert(pending.end(), children[block].begin(), children[block].end());
  }
  std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace lamella
