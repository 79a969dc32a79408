#include "linalg/graph.hpp"

#include <algorithm>
#include <numeric>

namespace lamella {

Graph::Graph(Index vertexCount, std::span<const Edge> edges) {
  Indices ends(vertexCount + 1, 0);
  for (const auto& [from, to] : edges) {
    ++ends[from + 1];
    ++ends[to + 1];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  Indices listed(ends.back());
  for (const auto& [from, to] : edges) {
    listed[ends[from]++] = to;
    listed[ends[to]++] = from;
  }
  auto first = listed.begin();
  for (Index vertex = 0; vertex < vertexCount; ++vertex) {
    const auto last = listed.begin() + ends[vertex];
    std::sort(first, last);
    std::remove_copy(first, std::unique(first, last), std::back_inserter(neighbours_), vertex);
    starts_.push_back(std::ssize(neighbours_));
    first = last;
  }
}

Graph Graph::subgraph(std::span<const Index> vertices) const {
  Indices renumbered(size(), kNone);
  for (Index index = 0; index < std::ssize(vertices); ++index) {
    renumbered[vertices[index]] = index;
  }
  Graph result;
  for (const Index vertex : vertices) {
    for (const Index neighbour : neighbours(vertex)) {
      if (renumbered[neighbour] != kNone) {
        result.neighbours_.push_back(renumbered[neighbour]);
      }
    }
    result.starts_.push_back(std::ssize(result.neighbours_));
  }
  return result;
}

}  // namespace lamella
