#include "linalg/separator.hpp"

#include <algorithm>
#include <array>
#include <queue>

namespace lamella {
namespace {

using SideCounts = std::array<Index, 3>;

/// Small for a short cut with many vertices on both sides.
double cutCost(const SideCounts& counts) {
  if (counts[kLeft] == 0 || counts[kRight] == 0) {
    return kInfinity;
  }
  return static_cast<double>(counts[kSeparator]) *
         (1.0 / static_cast<double>(counts[kLeft]) + 1.0 / static_cast<double>(counts[kRight]));
}

Side opposite(Side side) { return side == kLeft ? kRight : kLeft; }

class Cut {
 public:
  Cut(const Graph& graph, std::vector<Side> sides) : graph_(&graph), sides_(std::move(sides)) {
    for (const Side side : sides_) {
      ++counts_[side];
    }
  }

  [[nodiscard]] double cost() const { return cutCost(counts_); }
  [[nodiscard]] const std::vector<Side>& sides() const { return sides_; }

  void straighten() {
    constexpr int kMostRounds = 6;
    for (int round = 0; round < kMostRounds; ++round) {
      const double before = cost();
      const Side smaller = counts_[kLeft] < counts_[kRight] ? kLeft : kRight;
      grow(smaller);
      grow(opposite(smaller));
      if (cost() >= before) {
        break;
      }
    }
  }

 private:
  /// How much the separator shrinks if `vertex` leaves it for `side`.
  [[nodiscard]] Index gain(Index vertex, Side side) const {
    const auto around = graph_->neighbours(vertex);
    return 1 - std::count_if(around.begin(), around.end(),
                             [&](Index other) { return sides_[other] == opposite(side); });
  }

  void place(Index vertex, Side side) {
    --counts_[sides_[vertex]];
    ++counts_[side];
    sides_[vertex] = side;
  }

  /// Pushes the separator away from `side`, uphill too, then returns to the best state met.
  void grow(Side side) {
    // Among equal gains the newest vertex goes first, which carries a step along the cut.
    std::priority_queue<std::array<Index, 3>> queue;
    Index stamp = 0;
    const auto offer = [&](Index vertex) {
      if (sides_[vertex] == kSeparator) {
        queue.push({gain(vertex, side), stamp++, vertex});
      }
    };
    for (Index vertex = 0; vertex < graph_->size(); ++vertex) {
      offer(vertex);
    }

    std::vector<std::pair<Index, Side>> sinceBest;
    double best = cost();
    const Index patience = 6 * counts_[kSeparator];
    while (!queue.empty() && std::ssize(sinceBest) < patience) {
      const Index vertex = queue.top()[2];
      queue.pop();
      if (sides_[vertex] != kSeparator) {
        continue;
      }
      sinceBest.emplace_back(vertex, kSeparator);
      place(vertex, side);
      for (const Index pulled : graph_->neighbours(vertex)) {
        if (sides_[pulled] == opposite(side)) {
          sinceBest.emplace_back(pulled, opposite(side));
          place(pulled, kSeparator);
          offer(pulled);
          std::for_each(graph_->neighbours(pulled).begin(), graph_->neighbours(pulled).end(),
                        offer);
        }
      }
      if (cost() < best) {
        best = cost();
        sinceBest.clear();
      }
    }
    for (auto move = sinceBest.rbegin(); move != sinceBest.rend(); ++move) {
      place(move->first, move->second);
    }
  }

  const Graph* graph_;
  std::vector<Side> sides_;
  SideCounts counts_ = {};
};

/// Edges from `source` to each vertex, or kNone where there is no path.
Indices distancesFrom(const Graph& graph, Index source) {
  Indices distances(graph.size(), kNone);
  Indices queue = {source};
  queue.reserve(graph.size());
  distances[source] = 0;
  for (Index next = 0; next < std::ssize(queue); ++next) {
    for (const Index neighbour : graph.neighbours(queue[next])) {
      if (distances[neighbour] == kNone) {
        distances[neighbour] = distances[queue[next]] + 1;
        queue.push_back(neighbour);
      }
    }
  }
  return distances;
}

Index farthest(const Indices& distances) {
  return std::max_element(distances.begin(), distances.end()) - distances.begin();
}

/// The best cut "level < threshold goes left". Its separator is the rest's edge.
Cut cutAlongLevel(const Graph& graph, const Indices& levels) {
  const auto [lowest, highest] = std::minmax_element(levels.begin(), levels.end());
  const Index span = *highest - *lowest + 1;
  Indices lowestAround = levels;
  Indices atLevel(span, 0);
  Indices touchingLevel(span, 0);
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    for (const Index neighbour : graph.neighbours(vertex)) {
      lowestAround[vertex] = std::min(lowestAround[vertex], levels[neighbour]);
    }
    ++atLevel[levels[vertex] - *lowest];
    ++touchingLevel[lowestAround[vertex] - *lowest];
  }

  Index threshold = *lowest;
  double best = kInfinity;
  Index left = 0;
  Index touching = 0;
  for (Index level = 0; level < span; ++level) {
    left += atLevel[level];
    touching += touchingLevel[level];
    const double cost = cutCost({left, graph.size() - touching, touching - left});
    if (cost < best) {
      best = cost;
      threshold = *lowest + level + 1;
    }
  }

  std::vector<Side> sides(graph.size(), kRight);
  for (Index vertex = 0; vertex < graph.size(); ++vertex) {
    if (lowestAround[vertex] < threshold) {
      sides[vertex] = levels[vertex] < threshold ? kLeft : kSeparator;
    }
  }
  return {graph, std::move(sides)};
}

/// Shares whole connected parts between the sides, which needs no separator.
std::vector<Side> splitParts(const Graph& graph) {
  std::vector<Side> sides(graph.size(), kSeparator);
  SideCounts counts = {};
  for (Index seed = 0; seed < graph.size(); ++seed) {
    const Side side = counts[kLeft] <= counts[kRight] ? kLeft : kRight;
    Indices pending = {seed};
    while (!pending.empty()) {
      const Index vertex = pending.back();
      pending.pop_back();
      if (sides[vertex] == kSeparator) {
        sides[vertex] = side;
        ++counts[side];
        const auto around = graph.neighbours(vertex);
        pending.insert(pending.end(), around.begin(), around.end());
      }
    }
  }
  return sides;
}

}  // namespace

std::vector<Side> findSeparator(const Graph& graph) {
  Indices fromSources = distancesFrom(graph, 0);
  if (std::find(fromSources.begin(), fromSources.end(), kNone) != fromSources.end()) {
    return splitParts(graph);
  }

  // Each source lies far from those before it. Equal distance to two sources is a straight cut.
  constexpr Index kSources = 4;
  std::vector<Indices> fields;
  std::vector<Cut> cuts;
  for (Index source = 0; source < kSources; ++source) {
    const Indices distances = distancesFrom(graph, farthest(fromSources));
    for (const Indices& earlier : fields) {
      Indices difference(graph.size());
      std::transform(distances.begin(), distances.end(), earlier.begin(), difference.begin(),
                     std::minus<>());
      cuts.push_back(cutAlongLevel(graph, difference));
    }
    for (Index vertex = 0; vertex < graph.size(); ++vertex) {
      fromSources[vertex] =
          source == 0 ? distances[vertex] : std::min(fromSources[vertex], distances[vertex]);
    }
    fields.push_back(distances);
  }
  cuts.push_back(cutAlongLevel(graph, fields.front()));

  for (Cut& cut : cuts) {
    cut.straighten();
  }
  const auto cheaper = [](const Cut& a, const Cut& b) { return a.cost() < b.cost(); };
  return std::min_element(cuts.begin(), cuts.end(), cheaper)->sides();
}

}  // namespace lamella
