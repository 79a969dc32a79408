#include "generate/substructure.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <map>
#include <set>

#include "base/message.hpp"

namespace lamella {
namespace {

Support groundSupport(Index joint, bool clamped) {
  return {joint, {true, true, true, clamped, clamped, clamped}};
}

void spreadMass(Lattice& lattice, const Indices& joints, double mass) {
  const double share = mass / static_cast<double>(joints.size());
  for (const Index joint : mass > 0 ? joints : Indices{}) {
    lattice.masses.push_back({joint, Vector6(share, share, 0, 0, 0, 0)});
  }
}

/// The square of the polar radius of gyration of an even slab within these joints.
double slabGyration(const Lattice& lattice, const Indices& joints, const Vector3& centre) {
  std::vector<Eigen::Vector2d> corners;
  for (const Index joint : joints) {
    corners.emplace_back((lattice.positionOf(joint) - centre).head<2>());
  }
  std::sort(corners.begin(), corners.end(), [](const auto& a, const auto& b) {
    return std::atan2(a.y(), a.x()) < std::atan2(b.y(), b.x());
  });
  double area = 0;
  double moment = 0;
  for (Index index = 0; index < std::ssize(corners); ++index) {
    const Eigen::Vector2d& a = corners[index];
    const Eigen::Vector2d& b = corners[(index + 1) % std::ssize(corners)];
    const double triangle = (a.x() * b.y() - a.y() * b.x()) / 2;
    area += triangle;
    moment += triangle * (a.dot(a) + a.dot(b) + b.dot(b)) / 6;
  }
  return moment / area;
}

void addRigidFloor(Lattice& lattice, Index number, const Indices& joints, double mass) {
  // Every roof is centred on the origin.
  const Vector3 centre(0, 0, lattice.centreOf(joints).z());
  const Index master = lattice.addJoint(placeId({{'f', number}}), centre);
  lattice.diaphragms.push_back({master, joints});
  if (mass > 0) {
    const double inertia = mass * slabGyration(lattice, joints, centre);
    lattice.masses.push_back({master, Vector6(mass, mass, 0, 0, 0, inertia)});
  }
}

class FrameBuilder {
 public:
  FrameBuilder(Lattice& roof, const FrameSupport& frame) : lattice_(roof), frame_(frame) {}

  void build() {
    planWalls();
    Lattice::requireRoomFor(static_cast<double>(lattice_.joints.size()) +
                            2 * static_cast<double>(outwards_.size() * frame_.storeys.size()));
    double level = kInfinity;
    for (const Index bearing : lattice_.bearings()) {
      level = std::min(level, lattice_.positionOf(bearing).z());
    }
    for (const Storey& storey : frame_.storeys) {
      level -= storey.height;
    }
    Floor lower = addFloor('f', 0, level);
    lattice_.levels = {level};
    for (const auto& [bearing, foot] : lower) {
      lattice_.supports.push_back(groundSupport(foot, frame_.clamped));
    }
    for (Index number = 1; number <= std::ssize(frame_.storeys); ++number) {
      lower = addStorey(number, level, lower);
      level += frame_.storeys[number - 1].height;
      lattice_.levels.push_back(level);
    }
  }

 private:
  /// The joint under each bearing that has a column or a post.
  using Floor = std::map<Index, Index>;

  void planWalls() {
    for (const Indices& line : lattice_.bearingLines) {
      Indices& columns = columnLines_.emplace_back();
      for (Index place = 0; place < std::ssize(line); ++place) {
        if (place % frame_.columnEvery == 0 || place + 1 == std::ssize(line)) {
          columns.push_back(line[place]);
        }
      }
      if (line.front() == line.back() && columns.size() < 4) {
        throw Problem({"tooFewColumns", {}, "generator.substructure.columnEvery"});
      }
      columns_.insert(columns.begin(), columns.end());
      const Indices& uprights = uprightLines_.emplace_back(frame_.posts ? line : columns);
      for (const Index bearing : uprights) {
        // A column's strong axis resists the roof's thrust, across its wall.
        const Vector3 wall = lattice_.positionOf(line.back()) - lattice_.positionOf(line.front());
        const Vector3 across =
            wall.isZero() ? lattice_.positionOf(bearing) : wall.cross(Vector3::UnitZ());
        outwards_.emplace(bearing, Vector3(across.x(), across.y(), 0).normalized());
      }
    }
  }

  Floor addFloor(char letter, Index number, double level) {
    Floor floor;
    for (const auto& [bearing, outwards] : outwards_) {
      const Vector3 above = lattice_.positionOf(bearing);
      floor[bearing] = lattice_.addJoint(lattice_.joints[bearing].id + placeId({{letter, number}}),
                                         {above.x(), above.y(), level});
    }
    return floor;
  }

  void addUprights(const Floor& lower, const Floor& upper, const Storey& storey) {
    for (const auto& [bearing, outwards] : outwards_) {
      const bool isColumn = columns_.contains(bearing);
      lattice_.bars.push_back({lower.at(bearing), upper.at(bearing), isColumn ? "columns" : "posts",
                               MemberType::kBeam, outwards, isColumn ? storey.columnSection : ""});
    }
  }

  void addAlongWalls(const std::vector<Indices>& lines, const Floor& from, const Floor& to,
                     Lattice::Bar bar) {
    for (const Indices& line : lines) {
      for (Index place = 0; place + 1 < std::ssize(line); ++place) {
        bar.from = from.at(line[place]);
        bar.to = to.at(line[place + 1]);
        lattice_.bars.push_back(bar);
      }
    }
  }

  void spreadAlongWalls(const Floor& floor, double mass) {
    std::map<Index, Vector6> shares;
    Vector6 total = Vector6::Zero();
    for (const Indices& line : uprightLines_) {
      for (Index place = 0; place + 1 < std::ssize(line); ++place) {
        const Vector3 run = lattice_.positionOf(line[place + 1]) - lattice_.positionOf(line[place]);
        // A direction in which no wall runs is left with an even trace, which then takes it all.
        Vector6 share = Vector6::Zero();
        share.head<2>() =
            run.head<2>().cwiseAbs2().array() / run.head<2>().norm() + 1e-12 * run.norm();
        for (const Index bearing : {line[place], line[place + 1]}) {
          shares.try_emplace(floor.at(bearing), Vector6::Zero()).first->second += share;
          total += share;
        }
      }
    }
    for (auto& [joint, share] : shares) {
      share.head<2>().array() *= mass / total.head<2>().array();
      lattice_.masses.push_back({joint, (share.array() > 1e-9 * mass).select(share, 0)});
    }
  }

  Floor addStorey(Index number, double base, const Floor& lower) {
    const Storey& storey = frame_.storeys[number - 1];
    Floor upper;
    if (number < std::ssize(frame_.storeys)) {
      upper = addFloor('f', number, base + storey.height);
      addAlongWalls(uprightLines_, upper, upper, {0, 0, "girders", MemberType::kBeam});
    } else {
      for (const auto& [bearing, outwards] : outwards_) {
        upper[bearing] = bearing;
      }
    }
    if (frame_.rails) {
      const Floor middle = addFloor('h', number, base + storey.height / 2);
      addAlongWalls(uprightLines_, middle, middle, {0, 0, "rails", MemberType::kBeam});
      addUprights(lower, middle, storey);
      addUprights(middle, upper, storey);
    } else {
      addUprights(lower, upper, storey);
    }
    if (frame_.braces) {
      const Lattice::Bar brace{
          0, 0, "wallBraces", frame_.braces, Vector3::UnitZ(), storey.braceSection};
      addAlongWalls(columnLines_, lower, upper, brace);
      addAlongWalls(columnLines_, upper, lower, brace);
    }

    Indices joints;
    for (const auto& [bearing, joint] : upper) {
      joints.push_back(joint);
    }
    if (storey.rigidFloor) {
      addRigidFloor(lattice_, number, joints, storey.mass);
    } else if (storey.alongWalls && storey.mass > 0) {
      spreadAlongWalls(upper, storey.mass);
    } else {
      spreadMass(lattice_, joints, storey.mass);
    }
    return upper;
  }

  Lattice& lattice_;
  const FrameSupport& frame_;
  /// Along each wall, the bearings over columns, and those over columns or posts.
  std::vector<Indices> columnLines_;
  std::vector<Indices> uprightLines_;
  std::set<Index> columns_;
  std::map<Index, Vector3> outwards_;
};

}  // namespace

void bearOnGround(Lattice& roof, bool clamped) {
  for (const Index bearing : roof.bearings()) {
    roof.supports.push_back(groundSupport(bearing, clamped));
  }
}

void bearOnSprings(Lattice& roof, const EquivalentSupport& support) {
  const Indices bearings = roof.bearings();
  const double share = support.stiffness / static_cast<double>(bearings.size());
  for (const Index bearing : bearings) {
    roof.supports.push_back({bearing, {false, false, true}, Vector6(share, share, 0, 0, 0, 0)});
  }
  spreadMass(roof, bearings, support.mass);
  if (support.rigidEdge) {
    addRigidFloor(roof, 1, bearings, 0);
  }
}

void bearOnFrame(Lattice& roof, const FrameSupport& frame) { FrameBuilder(roof, frame).build(); }

Lattice kTrussTower(double width, const std::vector<Storey>& storeys) {
  Lattice tower;
  const auto addColumnJoints = [&](Index floor, double level) {
    return std::array{tower.addJoint(placeId({{'c', floor}, {'s', 1}}), {-width / 2, 0, level}),
                      tower.addJoint(placeId({{'c', floor}, {'s', 2}}), {width / 2, 0, level})};
  };
  const auto addTruss = [&](Index from, Index to, const char* group, const std::string& section) {
    tower.bars.push_back({from, to, group, MemberType::kTruss, Vector3::UnitY(), section});
  };
  auto lower = addColumnJoints(0, 0);
  tower.supports = {groundSupport(lower[0], false), groundSupport(lower[1], false)};
  double level = 0;
  tower.levels = {level};
  for (Index floor = 1; floor <= std::ssize(storeys); ++floor) {
    const Storey& storey = storeys[floor - 1];
    level += storey.height;
    tower.levels.push_back(level);
    const auto upper = addColumnJoints(floor, level);
    const Index middle = tower.addJoint(placeId({{'m', floor}}), {0, 0, level});
    for (const Index side : {0, 1}) {
      addTruss(lower[side], upper[side], "columns", storey.columnSection);
      addTruss(lower[side], middle, "braces", storey.braceSection);
      addTruss(upper[side], middle, "girders", "");
      tower.supports.push_back({upper[side], {false, true}});
    }
    tower.supports.push_back({middle, {false, true, false, false, false, storey.rigidFloor}});
    if (storey.rigidFloor) {
      tower.diaphragms.push_back({middle, {upper[0], upper[1]}});
    }
    if (storey.mass > 0) {
      tower.masses.push_back({middle, storey.mass * Vector6::Unit(kUx)});
    }
    lower = upper;
  }
  return tower;
}

}  // namespace lamella
