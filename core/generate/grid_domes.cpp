#include "generate/grid_domes.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace lamella {
namespace {

using Flat = Eigen::Vector2d;
using Step = std::pair<Index, Index>;

std::string eastId(Index steps) { return placeId({{steps < 0 ? 'w' : 'e', std::abs(steps)}}); }
std::string northId(Index steps) { return placeId({{steps < 0 ? 's' : 'n', std::abs(steps)}}); }

double azimuthOf(const Flat& point) { return std::atan2(point.y(), point.x()); }

/// A dome, with where each joint lay on the flat unit disc.
struct DraftDome {
  Index add(const std::string& id, const Flat& point, bool onEdge) {
    flat.push_back(onEdge ? point.normalized() : point);
    return cap.addJoint(lattice, id, onEdge ? 1 : point.norm(), azimuthOf(point));
  }

  void sortByAzimuth(Indices& joints, const Flat& centre) const {
    std::sort(joints.begin(), joints.end(), [&](Index a, Index b) {
      return azimuthOf(flat[a] - centre) < azimuthOf(flat[b] - centre);
    });
  }

  const SphericalCap& cap;
  Lattice lattice = {};
  std::vector<Flat> flat = {};
};

/// The cells between bars that do not cross, by turning as far left as possible at each joint.
void tracePanels(DraftDome& dome, const std::set<Step>& outside) {
  std::vector<Indices> around(dome.flat.size());
  for (const Lattice::Bar& bar : dome.lattice.bars) {
    around[bar.from].push_back(bar.to);
    around[bar.to].push_back(bar.from);
  }
  for (Index joint = 0; joint < std::ssize(around); ++joint) {
    dome.sortByAzimuth(around[joint], dome.flat[joint]);
  }
  std::set<Step> walked = outside;
  for (Index start = 0; start < std::ssize(around); ++start) {
    for (const Index second : around[start]) {
      Indices panel;
      for (Step side = {start, second}; walked.insert(side).second;) {
        panel.push_back(side.first);
        const Indices& options = around[side.second];
        const auto back = std::find(options.begin(), options.end(), side.first);
        side = {side.second, back == options.begin() ? options.back() : back[-1]};
      }
      if (!panel.empty()) {
        dome.lattice.panels.push_back(std::move(panel));
      }
    }
  }
}

/// A line of a two-way dome: its joints, and where it meets the edge at either end.
struct GridLine {
  std::string name;
  Indices joints = {};
  std::array<Flat, 2> ends = {};
};

/// The joints of a two-way dome's ring. A line that ends near a joint already there shares it.
class TensionRing {
 public:
  TensionRing(DraftDome& dome, Index supportCount) : dome_(dome) {
    for (Index support = 0; support < supportCount; ++support) {
      const double azimuth = 2 * kPi * shareOf(support, supportCount);
      const Flat point(std::cos(azimuth), std::sin(azimuth));
      joints_.push_back(dome.add(placeId({{'s', support + 1}}), point, true));
    }
    dome.lattice.bearingLines = {joints_};
    dome.lattice.bearingLines[0].push_back(joints_[0]);
  }

  /// Works from the axes towards the diagonals, so that every eighth of the plan comes out alike.
  void addJointsFor(const std::vector<GridLine>& lines, double reach) {
    std::multimap<double, std::pair<std::string, Flat>> ends;
    for (const GridLine& line : lines) {
      for (const Index end : {0, 1}) {
        const Flat& point = line.ends[end];
        // Two lines that end on either side of a diagonal meet on it.
        const Flat diagonal = point.cwiseSign().normalized();
        const bool meet = point.prod() != 0 && (point - diagonal).norm() < reach / 2;
        ends.emplace(point.cwiseAbs().minCoeff(),
                     std::pair(line.name + placeId({{'t', end + 1}}), meet ? diagonal : point));
      }
    }
    for (const auto& [order, end] : ends) {
      if ((dome_.flat[nearestTo(end.second)] - end.second).norm() >= reach) {
        joints_.push_back(dome_.add(end.first, end.second, true));
      }
    }
  }

  [[nodiscard]] Index nearestTo(const Flat& point) const {
    const auto distance = [&](Index joint) { return (dome_.flat[joint] - point).norm(); };
    return *std::min_element(joints_.begin(), joints_.end(),
                             [&](Index a, Index b) { return distance(a) < distance(b); });
  }

  /// Adds the ring's members, and returns their outer sides.
  std::set<Step> close() {
    dome_.sortByAzimuth(joints_, Flat::Zero());
    std::set<Step> outside;
    for (Index place = 0; place < std::ssize(joints_); ++place) {
      const Index next = joints_[(place + 1) % std::ssize(joints_)];
      dome_.lattice.addBar(joints_[place], next, "edge");
      outside.emplace(next, joints_[place]);
    }
    return outside;
  }

 private:
  DraftDome& dome_;
  Indices joints_;
};

}  // namespace

Lattice threeWayDome(const SphericalCap& cap, Index divisions) {
  const double bay = 2 / static_cast<double>(divisions);
  const auto pointAt = [&](const Step& step) {
    const auto north = static_cast<double>(step.second);
    return Flat(bay * (static_cast<double>(step.first) + north / 2),
                bay * north * std::sqrt(3) / 2);
  };
  const auto isInside = [&](const Step& step) { return pointAt(step).norm() < 1 - bay / 2 - 1e-9; };

  DraftDome dome{cap};
  std::map<Step, Index> made;
  Indices edge;
  const auto jointAt = [&](const Step& step) {
    if (!made.contains(step)) {
      made[step] =
          dome.add(eastId(step.first) + northId(step.second), pointAt(step), !isInside(step));
      if (!isInside(step)) {
        edge.push_back(made[step]);
      }
    }
    return made[step];
  };
  std::set<Step> sides;
  for (Index north = -divisions; north < divisions; ++north) {
    for (Index east = -divisions; east < divisions; ++east) {
      for (const auto& corners :
           {std::array<Step, 3>{{{east, north}, {east + 1, north}, {east, north + 1}}},
            std::array<Step, 3>{{{east + 1, north}, {east + 1, north + 1}, {east, north + 1}}}}) {
        if (std::any_of(corners.begin(), corners.end(), isInside)) {
          const Indices panel = {jointAt(corners[0]), jointAt(corners[1]), jointAt(corners[2])};
          sides.insert({{panel[0], panel[1]}, {panel[1], panel[2]}, {panel[2], panel[0]}});
          dome.lattice.panels.push_back(panel);
        }
      }
    }
  }
  for (const auto& [from, to] : sides) {
    const bool isShared = sides.contains({to, from});
    if (!isShared || from < to) {
      dome.lattice.addBar(from, to, isShared ? "grid" : "edge");
    }
  }
  dome.sortByAzimuth(edge, Flat::Zero());
  edge.push_back(edge.front());
  dome.lattice.bearingLines = {edge};
  return std::move(dome.lattice);
}

Lattice twoWayDome(const SphericalCap& cap, Index divisions, Index supportCount) {
  const double bay = 2 / static_cast<double>(divisions);
  // An odd count has no line through the centre, and no step zero.
  std::vector<std::pair<Index, double>> offsets;
  for (Index line = 1; line < divisions; ++line) {
    const Index twice = 2 * line - divisions;
    offsets.emplace_back((twice + (twice < 0 ? -1 : 1)) / 2, shareOf(twice, divisions));
  }

  const double reach = 0.3 * bay;
  DraftDome dome{cap};
  std::map<Step, Index> crossings;
  for (const auto& [north, y] : offsets) {
    for (const auto& [east, x] : offsets) {
      if (std::hypot(x, y) < 1 - reach) {
        crossings[{east, north}] = dome.add(eastId(east) + northId(north), {x, y}, false);
      }
    }
  }
  std::vector<GridLine> lines;
  for (const bool runsNorth : {true, false}) {
    for (const auto& [step, offset] : offsets) {
      GridLine line{runsNorth ? eastId(step) : northId(step)};
      // A crossing too near the edge to be a joint ends both its lines, or they would pass
      // unjoined.
      double half = std::sqrt(1 - square(offset));
      for (const auto& [other, along] : offsets) {
        const auto found = crossings.find(runsNorth ? Step(step, other) : Step(other, step));
        if (found == crossings.end()) {
          half = std::min(half, std::abs(along));
        } else {
          line.joints.push_back(found->second);
        }
      }
      const Flat foot = runsNorth ? Flat(offset, 0) : Flat(0, offset);
      const Flat toEnd = runsNorth ? Flat(0, half) : Flat(half, 0);
      line.ends = {(foot - toEnd).normalized(), (foot + toEnd).normalized()};
      lines.push_back(std::move(line));
    }
  }

  TensionRing ring(dome, supportCount);
  ring.addJointsFor(lines, reach);
  std::set<Step> joined;
  for (GridLine& line : lines) {
    Indices& chain = line.joints;
    chain.insert(chain.begin(), ring.nearestTo(line.ends[0]));
    chain.push_back(ring.nearestTo(line.ends[1]));
    for (Index place = 0; place + 1 < std::ssize(chain); ++place) {
      if (joined.insert(std::minmax(chain[place], chain[place + 1])).second) {
        dome.lattice.addBar(chain[place], chain[place + 1], "grid");
      }
    }
  }
  tracePanels(dome, ring.close());
  return std::move(dome.lattice);
}

}  // namespace lamella
