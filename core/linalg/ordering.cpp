#include "linalg/ordering.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <array>
#include <bitset>

#include "linalg/elimination_tree.hpp"
#include "linalg/index_order.hpp"
#include "linalg/separator.hpp"

namespace lamella {
namespace {

Indices approximateMinimumDegree(const Graph& graph) {
  std::vector<Eigen::Triplet<double, Index>> entries;
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    entries.emplace_back(vertex, vertex, 1);
    for (const Index neighbour : graph.neighbours(vertex)) {
      entries.emplace_back(neighbour, vertex, 1);
    }
  }
  Eigen::SparseMatrix<double> pattern(graph.size(), graph.size());
  pattern.setFromTriplets(entries.begin(), entries.end());
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(pattern, permutation);
  return {permutation.indices().begin(), permutation.indices().end()};
}

/// George's nested dissection: both halves first, then the separator between them.
class Dissection {
 public:
  explicit Dissection(const Graph& graph) : whole_(graph), slots_(graph.size(), kNone) {}

  Indices order() && {
    Indices all = indicesUpTo(whole_.size());
    dissect(whole_, all, 0);
    return std::move(order_);
  }

 private:
  static constexpr Index kLeafSize = 48;
  static constexpr Index kLeafWithBorder = 128;
  static constexpr int kDeepest = 64;

  void dissect(const Graph& part, const Indices& vertices, int depth) {
    if (part.size() <= kLeafSize) {
      appendLeaf(vertices);
      return;
    }
    const std::vector<Side> sides = findSeparator(part);
    std::array<Indices, 3> groups;
    for (Index vertex = 0; vertex < part.size(); ++vertex) {
      groups[sides[vertex]].push_back(vertex);
    }
    if (groups[kLeft].empty() || groups[kRight].empty() || depth == kDeepest) {
      append(reordered(vertices, approximateMinimumDegree(part)));
      return;
    }
    for (const Side side : {kLeft, kRight}) {
      dissect(part.subgraph(groups[side]), reordered(vertices, groups[side]), depth + 1);
    }
    append(reordered(vertices, groups[kSeparator]));
  }

  /// Exact minimum degree, counting the separators around the leaf as neighbours.
  void appendLeaf(const Indices& vertices) {
    Indices known = vertices;
    for (Index slot = 0; slot < std::ssize(known); ++slot) {
      slots_[known[slot]] = slot;
    }
    std::vector<std::bitset<kLeafWithBorder>> adjacent(vertices.size());
    for (Index slot = 0; slot < std::ssize(vertices); ++slot) {
      for (const Index neighbour : whole_.neighbours(vertices[slot])) {
        if (slots_[neighbour] == kNone && std::ssize(known) < kLeafWithBorder) {
          slots_[neighbour] = std::ssize(known);
          known.push_back(neighbour);
        }
        if (slots_[neighbour] != kNone) {
          adjacent[slot].set(slots_[neighbour]);
        }
      }
    }
    for (const Index vertex : known) {
      slots_[vertex] = kNone;
    }

    Indices remaining = indicesUpTo(std::ssize(vertices));
    while (!remaining.empty()) {
      const auto next = std::min_element(remaining.begin(), remaining.end(), [&](Index a, Index b) {
        return adjacent[a].count() < adjacent[b].count();
      });
      const Index eliminated = *next;
      remaining.erase(next);
      order_.push_back(vertices[eliminated]);
      for (const Index slot : remaining) {
        if (adjacent[slot][eliminated]) {
          (adjacent[slot] |= adjacent[eliminated]).reset(slot).reset(eliminated);
        }
      }
    }
  }

  void append(const Indices& vertices) {
    order_.insert(order_.end(), vertices.begin(), vertices.end());
  }

  const Graph& whole_;
  Indices slots_;
  Indices order_;
};

}  // namespace

Indices reordered(std::span<const Index> values, std::span<const Index> order) {
  Indices result(order.size());
  std::transform(order.begin(), order.end(), result.begin(),
                 [&](Index index) { return values[index]; });
  return result;
}

Indices fillReducingOrder(const Graph& graph, std::span<const Index> blockSizes) {
  if (graph.size() == 0) {
    return {};
  }
  const auto treeOf = [&](const Indices& order) {
    return EliminationTree(graph.subgraph(order), reordered(blockSizes, order));
  };
  Indices order = approximateMinimumDegree(graph);
  EliminationTree tree = treeOf(order);

  // Below this, dissection takes longer than the factorisations it would shorten.
  constexpr double kWorthDissecting = 1e8;
  if (tree.operations > kWorthDissecting) {
    Indices dissected = Dissection(graph).order();
    EliminationTree dissectedTree = treeOf(dissected);
    if (dissectedTree.operations < tree.operations) {
      order = std::move(dissected);
      tree = std::move(dissectedTree);
    }
  }
  return reordered(order, tree.postorder());
}

}  // namespace lamella
