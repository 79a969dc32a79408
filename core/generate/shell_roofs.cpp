#include "generate/shell_roofs.hpp"

#include <map>

namespace lamella {
namespace {

/// The joint at a place of a grid that has a line for every corner and every middle.
using JointAt = std::function<Index(Index column, Index row)>;

void addShells(Lattice& roof, Index columns, Index rows, const JointAt& at) {
  for (Index y = 0; y < 2 * rows; y += 2) {
    for (Index x = 0; x < 2 * columns; x += 2) {
      roof.shells.push_back({at(x, y), at(x + 2, y), at(x + 2, y + 2), at(x, y + 2), at(x + 1, y),
                             at(x + 2, y + 1), at(x + 1, y + 2), at(x, y + 1)});
    }
  }
}

Indices lineOf(Index count, const std::function<Index(Index)>& at) {
  Indices line(count + 1);
  for (Index place = 0; place <= count; ++place) {
    line[place] = at(place);
  }
  return line;
}

/// Makes each joint when it is first asked for, so the middles of shells get none.
class JointMaker {
 public:
  explicit JointMaker(Lattice& roof) : roof_(roof) {}

  Index at(const std::string& id, const Vector3& position, const Vector3& normal, double offset) {
    const auto [known, isNew] = joints_.try_emplace(id, std::ssize(roof_.joints));
    return isNew ? roof_.addJoint(id, position + offset * normal, normal) : known->second;
  }

 private:
  Lattice& roof_;
  std::map<std::string, Index> joints_;
};

double waveOf(const Waviness& waves, double share, double azimuth) {
  return waves.amplitude * std::sin(kPi * static_cast<double>(waves.along) * share) *
         std::cos(static_cast<double>(waves.across) * azimuth);
}

}  // namespace

Lattice shellDome(const SphericalCap& cap, double oculusReach, Index divisions,
                  const Waviness& waves) {
  Lattice roof;
  JointMaker maker(roof);
  const auto joint = [&](const std::string& id, const Eigen::Vector2d& place) {
    const double reach = place.norm();
    const double azimuth = std::atan2(place.y(), place.x());
    const double ripple =
        waves.amplitude * std::cos(kPi * (static_cast<double>(waves.along) - 0.5) * reach);
    return maker.at(id, cap.pointAt(reach, azimuth), cap.normalAt(reach, azimuth),
                    waves.across == 0 ? ripple : waveOf(waves, reach, azimuth));
  };
  const Index side = 2 * divisions;
  // The block's sides bulge, so that the three shells at each of its corners share the angle.
  const auto inBlock = [&](Index x, Index y) -> Eigen::Vector2d {
    const Eigen::Vector2d square(2 * shareOf(x, side) - 1, 2 * shareOf(y, side) - 1);
    return 0.42 * square.cwiseProduct((1 - 0.17 * square.reverse().array().square()).matrix());
  };
  const auto blockJoint = [&](Index x, Index y) {
    return joint(placeId({{'x', x}, {'y', y}}), inBlock(x, y));
  };
  if (oculusReach == 0) {
    addShells(roof, divisions, divisions, blockJoint);
  }
  const Index rings = oculusReach == 0 ? divisions : divisions + divisions / 2;
  const auto ringJoint = [&](Index ring, Index turn) {
    const Index place = turn % (4 * side);
    const Index along = place % side;
    const std::array<std::array<Index, 2>, 4> onBlock = {
        {{side, along}, {side - along, side}, {0, side - along}, {along, 0}}};
    const auto [x, y] = onBlock[place / side];
    if (ring == 0 && oculusReach == 0) {
      return blockJoint(x, y);
    }
    const double azimuth = kPi / 2 * (shareOf(place, side) - 0.5);
    const Eigen::Vector2d onEdge(std::cos(azimuth), std::sin(azimuth));
    const Eigen::Vector2d inner = oculusReach == 0 ? inBlock(x, y) : oculusReach * onEdge;
    // Rings narrow towards the edge, where a dome bends.
    const auto shareAt = [&](Index corner) {
      const double share = shareOf(corner, rings);
      return share + 0.5 * share * (1 - share);
    };
    const double share = (shareAt(ring / 2) + shareAt((ring + 1) / 2)) / 2;
    return joint(placeId({{'r', ring}, {'p', place}}), inner + share * (onEdge - inner));
  };
  addShells(roof, rings, 4 * divisions, ringJoint);
  for (const Index ring : {2 * rings, Index{0}}) {
    if (ring > 0 || oculusReach > 0) {
      roof.bearingLines.push_back(
          lineOf(4 * side, [&](Index turn) { return ringJoint(ring, turn); }));
    }
  }
  return roof;
}

Lattice coolingTower(const Tower& tower, Index divisions, const Waviness& waves) {
  if (tower.throatRadius > tower.baseRadius) {
    throw Problem({"throatTooWide", {}, "generator.throatRadius"});
  }
  Lattice roof;
  JointMaker maker(roof);
  const double width =
      kPi / 4 * (tower.baseRadius + tower.throatRadius) / static_cast<double>(divisions);
  const double count = std::max(2.0, std::ceil(1.5 * tower.height / width));
  Lattice::requireRoomFor(12 * count * static_cast<double>(divisions));
  const auto rows = static_cast<Index>(count);
  const double flare =
      (square(tower.baseRadius) - square(tower.throatRadius)) / square(tower.throatHeight);
  const auto joint = [&](Index turn, Index ring) {
    const Index place = turn % (8 * divisions);
    const double azimuth = 2 * kPi * shareOf(place, 8 * divisions);
    const double z = tower.height * shareOf(ring, 2 * rows);
    const double radius =
        std::sqrt(square(tower.throatRadius) + flare * square(z - tower.throatHeight));
    const Vector3 outwards(radius * std::cos(azimuth), radius * std::sin(azimuth), 0);
    return maker.at(placeId({{'r', ring}, {'p', place}}), outwards + z * Vector3::UnitZ(),
                    (outwards - flare * (z - tower.throatHeight) * Vector3::UnitZ()).normalized(),
                    waveOf(waves, z / tower.height, azimuth));
  };
  addShells(roof, 4 * divisions, rows, joint);
  for (const Index ring : {Index{0}, 2 * rows}) {
    roof.bearingLines.push_back(
        lineOf(8 * divisions, [&](Index turn) { return joint(turn, ring); }));
  }
  return roof;
}

Lattice shellOver(const RectangularPlan& plan, const Surface& surface, const Waviness& waves) {
  Lattice roof;
  JointMaker maker(roof);
  const Index columns = 2 * plan.divisions;
  const Index rows = 2 * plan.bays;
  const auto joint = [&](Index x, Index y) {
    const double u = shareOf(x, columns);
    const double v = shareOf(y, rows);
    const double across = static_cast<double>(std::max<Index>(waves.across, 1));
    return maker.at(placeId({{'x', x}, {'y', y}}), surface(u, v), normalOf(surface, u, v),
                    std::sin(kPi * across * u) * waveOf(waves, v, 0));
  };
  addShells(roof, plan.divisions, plan.bays, joint);
  for (const Index x : {Index{0}, columns}) {
    roof.bearingLines.push_back(lineOf(rows, [&](Index y) { return joint(x, y); }));
  }
  for (const Index y : {Index{0}, rows}) {
    roof.bearingLines.push_back(lineOf(columns, [&](Index x) { return joint(x, y); }));
  }
  return roof;
}

void addEdgeBeams(Lattice& roof, const Indices& line, const std::string& group,
                  const std::string& section) {
  for (std::size_t place = 1; place < line.size(); ++place) {
    roof.bars.push_back(
        {line[place - 1], line[place], group, MemberType::kBeam, Vector3::UnitZ(), section});
  }
}

void holdLine(Lattice& roof, const Indices& line, std::initializer_list<Dof> dofs) {
  for (const Index node : line) {
    const auto known = std::find_if(roof.supports.begin(), roof.supports.end(),
                                    [&](const Support& support) { return support.node == node; });
    Support& support =
        known != roof.supports.end() ? *known : roof.supports.emplace_back(Support{node});
    for (const Dof dof : dofs) {
      support.fixed[dof] = true;
    }
  }
}

}  // namespace lamella
