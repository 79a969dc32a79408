#include "system/mesh.hpp"

#include "model/member_axes.hpp"
#include "model/shell_surface.hpp"
#include "system/dof_map.hpp"

namespace lamella {
namespace {

/// The polynomial through a member's ends and stations.
Eigen::Vector2d bendAt(const Imperfection& imperfection, Index member, double xi) {
  const double place = xi * (kBendStations + 1);
  Eigen::Vector2d offset = Eigen::Vector2d::Zero();
  for (Index station = 1; station <= kBendStations; ++station) {
    double weight = 1;
    for (Index other = 0; other <= kBendStations + 1; ++other) {
      if (other != station) {
        weight *= (place - static_cast<double>(other)) / static_cast<double>(station - other);
      }
    }
    offset += weight * imperfection.bends.row(member).segment<2>(2 * (station - 1));
  }
  return offset;
}

Vector6 crookednessOf(const Imperfection& imperfection, Index member, double length, double from,
                      double to) {
  const auto slope = [&](double start, double end) -> Eigen::Vector2d {
    return (bendAt(imperfection, member, end) - bendAt(imperfection, member, start)) /
           ((end - start) * length);
  };
  constexpr double kNear = 1e-4;
  const Eigen::Vector2d atI = slope(from - kNear, from + kNear) - slope(from, to);
  const Eigen::Vector2d atJ = slope(to - kNear, to + kNear) - slope(from, to);
  return {0, 0, -atI[1], -atJ[1], atI[0], atJ[0]};
}

/// 0, the places of the inner nodes, and 1.
std::vector<double> cutsOf(Index member, Index divisions,
                           std::span<const Loading* const> loadings) {
  // A shorter segment would spoil the conditioning, and the lever rule serves as well.
  constexpr double kShortest = 0.02;
  std::vector<double> breaks = {1};
  for (const Loading* loading : loadings) {
    for (const SpanLoads::Point& point : loading->spans[member].points) {
      if (point.at < 1 - kShortest) {
        breaks.push_back(point.at);
      }
    }
  }
  std::sort(breaks.begin(), breaks.end());
  std::vector<double> cuts = {0};
  for (const double end : breaks) {
    const double start = cuts.back();
    const double count = std::ceil((end - start) * static_cast<double>(divisions) - 1e-9);
    for (int piece = 1; end - start >= kShortest && piece <= count; ++piece) {
      cuts.push_back(std::lerp(start, end, piece / count));
    }
  }
  return cuts;
}

/// A beam that carries no torque stays fixed in twist to one joint, and spins freely at the other.
Member::EndSprings springsOf(const Model& model, const Member& member) {
  Member::EndSprings springs = member.endSprings;
  for (const Index end : {Index{0}, kNodeDofs}) {
    if (springs[end + kUy] == 0 || springs[end + kUz] == 0) {
      throw Problem({"slidingEnd", {{"member", member.id}}});
    }
  }
  if (model.sections[member.section].torsion == 0.0 && springs[kRx] > 0) {
    springs[kNodeDofs + kRx] = 0;
  }
  if (springs[kNodeDofs + kRx] == 0) {
    springs[kRx] = kInfinity;
  }
  return springs;
}

}  // namespace

Mesh::Mesh(const Model& drawn, const Indices& divisions, const Imperfection& imperfection,
           std::span<const Loading* const> loadings) {
  model.materials = drawn.materials;
  model.sections = drawn.sections;
  model.shells = drawn.shells;
  model.supports = drawn.supports;
  model.diaphragms = drawn.diaphragms;
  for (Index node = 0; node < drawn.nodeCount(); ++node) {
    model.nodes.push_back({"", drawn.nodes[node].position + imperfection.joints.col(node)});
  }
  for (Shell& shell : model.shells) {
    // An imperfection must not turn a wall's top face over.
    shell.up = ShellSurface(drawn, shell).at(0, 0).axes.col(2);
  }
  for (Index index = 0; index < drawn.memberCount(); ++index) {
    const Member& member = drawn.members[index];
    const bool isBeam = member.type == MemberType::kBeam;
    const Matrix3 axes = memberAxes(drawn, member);
    const Vector3 start = model.nodes[member.nodes[0]].position;
    const Vector3 chord = model.chordOf(member);
    const Member::EndSprings springs = isBeam ? springsOf(drawn, member) : member.endSprings;
    const auto cuts = isBeam ? cutsOf(index, divisions[index], loadings) : std::vector{0.0, 1.0};
    firstSegments.push_back(model.memberCount());
    for (std::size_t cut = 1; cut < cuts.size(); ++cut) {
      const auto [from, to] = std::pair(cuts[cut - 1], cuts[cut]);
      Member piece{"", member.nodes, member.type, member.section, member.material, axes.row(2)};
      if (cut == 1) {
        piece.endSprings.head<kNodeDofs>() = springs.head<kNodeDofs>();
      } else {
        piece.nodes[0] = model.nodeCount() - 1;
      }
      if (cut + 1 == cuts.size()) {
        piece.endSprings.tail<kNodeDofs>() = springs.tail<kNodeDofs>();
      } else {
        piece.nodes[1] = model.nodeCount();
        const Vector3 bend = axes.bottomRows<2>().transpose() * bendAt(imperfection, index, to);
        model.nodes.push_back({"", start + to * chord + bend});
      }
      model.members.push_back(std::move(piece));
      segments.push_back(
          {index, from, to, crookednessOf(imperfection, index, chord.norm(), from, to)});
    }
  }
  firstSegments.push_back(model.memberCount());
}

Index Mesh::segmentAt(Index member, double xi) const {
  Index segment = firstSegments[member];
  while (segment + 1 < firstSegments[member + 1] && segments[segment].to < xi) {
    ++segment;
  }
  return segment;
}

MeshLoad Mesh::loadOf(const Model& drawn, const Loading& loading) const {
  MeshLoad load{NodalVector::Zero(kNodeDofs * model.nodeCount()),
                Eigen::Matrix3Xd::Zero(3, model.memberCount()), loading.pressures};
  load.nodal.head(loading.nodal.size()) = loading.nodal;
  for (Index member = 0; member < drawn.memberCount(); ++member) {
    const SpanLoads& span = loading.spans[member];
    const Matrix3 toGlobal = memberAxes(drawn, drawn.members[member]).transpose();
    const auto place = [&](Index segment, double share, const Vector3& force) {
      const auto [i, j] = model.members[segment].nodes;
      load.nodal.segment<3>(slotOf(i, kUx)) += (1 - share) * (toGlobal * force);
      load.nodal.segment<3>(slotOf(j, kUx)) += share * (toGlobal * force);
    };
    const double length = drawn.chordOf(drawn.members[member]).norm();
    for (Index segment = firstSegments[member]; segment < firstSegments[member + 1]; ++segment) {
      load.uniform.col(segment) = span.uniform;
      place(segment, 0.5, span.uniform * length * (segments[segment].to - segments[segment].from));
    }
    for (const SpanLoads::Point& point : span.points) {
      const Index segment = segmentAt(member, point.at);
      const Segment& piece = segments[segment];
      place(segment, (point.at - piece.from) / (piece.to - piece.from), point.force);
    }
  }
  return load;
}

}  // namespace lamella
