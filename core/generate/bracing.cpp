#include "generate/bracing.hpp"

#include <map>

namespace lamella {

void bracePanels(Lattice& roof, Bracing bracing) {
  for (const Indices& panel : roof.panels) {
    if (panel.size() != 4 || bracing == Bracing::kNone) {
      continue;
    }
    if (bracing == Bracing::kCross) {
      roof.bars.push_back({panel[0], panel[2], "braces", MemberType::kTruss});
      roof.bars.push_back({panel[1], panel[3], "braces", MemberType::kTruss});
      continue;
    }
    const Eigen::Vector2d outwards = roof.centreOf(panel).head<2>();
    const auto radialPart = [&](Index first) {
      const Vector3 diagonal = roof.positionOf(panel[first + 2]) - roof.positionOf(panel[first]);
      return std::abs(diagonal.head<2>().normalized().dot(outwards));
    };
    // On an axis of the plan the two are equal, and round-off must not choose.
    const Index first = radialPart(1) < radialPart(0) - 1e-9 * roof.centreOf(panel).norm() ? 1 : 0;
    roof.addBar(panel[first], panel[first + 2], "diagonals");
  }
}

void addLowerLayer(Lattice& roof, double depth) {
  Lattice::requireRoomFor(static_cast<double>(roof.joints.size() + roof.panels.size()));
  Indices panelsFrom(roof.joints.size(), 0);
  std::map<std::pair<Index, Index>, Index> underSide;
  for (const Indices& panel : roof.panels) {
    Vector3 normal = Vector3::Zero();
    for (const Index corner : panel) {
      normal += roof.joints[corner].normal;
    }
    normal.normalize();
    const std::string id = roof.joints[panel[0]].id + placeId({{'b', ++panelsFrom[panel[0]]}});
    const Index lower = roof.addJoint(id, roof.centreOf(panel) - depth * normal, normal);
    for (Index corner = 0; corner < std::ssize(panel); ++corner) {
      const Index next = panel[(corner + 1) % std::ssize(panel)];
      roof.addBar(panel[corner], lower, "webs");
      if (const auto neighbour = underSide.extract({next, panel[corner]})) {
        roof.addBar(neighbour.mapped(), lower, "lowerChords");
      } else {
        underSide[{panel[corner], next}] = lower;
      }
    }
  }
}

}  // namespace lamella
