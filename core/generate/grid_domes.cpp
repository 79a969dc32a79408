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

/// The joints of a two-way dome's ring. A line that ends near a joint already there shares it.
class TensionRing {
 public:
  TensionRing(DraftDome& dome, Index supportCount, double bay) : dome_(dome), reach_(0.3 * bay) {
    for (Index support = 0; support < supportCount; ++support) {
      const double azimuth = 2 * kPi * shareOf(support, supportCount);
      const Flat point(std::cos(azimuth), std::sin(azimuth));
      joints_.push_back(dome.add(placeId({{'s', support + 1}}), point, true));
    }
    dome.lattice.bearingLines = {joints_};
    dome.lattice.bearingLines[0].push_back(joints_[0]);
  }

  Index jointNear(Flat point, const std::string& id) {
    // Two lines that end on either side of a diagonal meet on it, which keeps the symmetry.
    const Flat diagonal = point.cwiseSign().normalized();
    if (point.prod() != 0 && (point - diagonal).norm() < reach_ / 2) {
      point = diagonal;
    }
    const auto distance = [&](Index joint) { return (dome_.flat[joint] - point).norm(); };
    const Index nearest = *std::min_element(joints_.begin(), joints_.end(), [&](Index a, Index b) {
      return distance(a) < distance(b);
    });
    return distance(nearest) < reach_ ? nearest : joints_.emplace_back(dome_.add(id, point, true));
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
  double reach_;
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
  std::vector<std::pair<Index, double>> lines;
  for (Index line = 1; line < divisions; ++line) {
    const Index twice = 2 * line - divisions;
    lines.emplace_back((twice + (twice < 0 ? -1 : 1)) / 2, shareOf(twice, divisions));
  }

  DraftDome dome{cap};
  std::map<Step, Index> crossings;
  for (const auto& [north, y] : lines) {
    for (const auto& [east, x] : lines) {
      if (std::hypot(x, y) < 1 - 0.3 * bay) {
        crossings[{east, north}] = dome.add(eastId(east) + northId(north), {x, y}, false);
      }
    }
  }
  TensionRing ring(dome, supportCount, bay);
  std::set<Step> joined;
  for (const bool runsNorth : {true, false}) {
    for (const auto& [step, offset] : lines) {
      Indices chain;
      for (const auto& other : lines) {
        const auto found =
            crossings.find(runsNorth ? Step(step, other.first) : Step(other.first, step));
        if (found != crossings.end()) {
          chain.push_back(found->second);
        }
      }
      const double half = std::sqrt(1 - square(offset));
      const std::string name = runsNorth ? eastId(step) : northId(step);
      chain.insert(
          chain.begin(),
          ring.jointNear(runsNorth ? Flat(offset, -half) : Flat(-half, offset), name + "t1"));
      chain.push_back(
          ring.jointNear(runsNorth ? Flat(offset, half) : Flat(half, offset), name + "t2"));
      for (Index place = 0; place + 1 < std::ssize(chain); ++place) {
        if (joined.insert(std::minmax(chain[place], chain[place + 1])).second) {
          dome.lattice.addBar(chain[place], chain[place + 1], "grid");
        }
      }
    }
  }
  tracePanels(dome, ring.close());
  return std::move(dome.lattice);
}

}  // namespace lamella
