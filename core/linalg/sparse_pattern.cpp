#include "linalg/sparse_pattern.hpp"

#include <algorithm>

#include "linalg/ordering.hpp"

namespace lamella {

SparsePattern::SparsePattern(const Graph& graph, std::span<const Index> blockSizes)
    : firstEquations_(graph.size(), kNone) {
  Indices occupied;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    if (blockSizes[vertex] > 0) {
      occupied.push_back(vertex);
    }
  }
  const Indices order = reordered(
      occupied, fillReducingOrder(graph.subgraph(occupied), reordered(blockSizes, occupied)));
  const Graph ordered = graph.subgraph(order);

  Indices starts = {0};
  for (Index block = 0; block < ordered.size(); ++block) {
    firstEquations_[order[block]] = starts.back();
    starts.push_back(starts.back() + blockSizes[order[block]]);
    blockOfEquation_.resize(starts.back(), block);
  }

  blocks_.reserve(order.size());
  Indices coupled;
  for (Index block = 0; block < ordered.size(); ++block) {
    coupled.assign(1, block);
    std::copy_if(ordered.neighbours(block).begin(), ordered.neighbours(block).end(),
                 std::back_inserter(coupled), [&](Index other) { return other > block; });
    std::sort(coupled.begin(), coupled.end());
    Indices columns;
    for (const Index other : coupled) {
      for (Index equation = starts[other]; equation < starts[other + 1]; ++equation) {
        columns.push_back(equation);
      }
    }
    const Index rows = starts[block + 1] - starts[block];
    const Index values = rows * std::ssize(columns);
    blocks_.push_back({starts[block], rows, std::move(columns), valueCount_});
    valueCount_ += values;
  }
  plan_ = EliminationPlan(ordered, starts);
}

}  // namespace lamella
