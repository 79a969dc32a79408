#include "analysis/mesh_results.hpp"

namespace lamella {
namespace {

Matrix3 axesOf(const NonlinearSystem& system, const State& state, Index segment, Index end) {
  const auto [i, j] = system.mesh().model.members[segment].nodes;
  return system.element(segment).axesAt(end, state.joints[i], state.joints[j]);
}

/// The displacement at a fraction of a member's length, on its segment's cubic.
Vector3 displacementAt(const NonlinearSystem& system, const State& state, Index member, double xi) {
  const Mesh& mesh = system.mesh();
  const Index segment = mesh.segmentAt(member, xi);
  const Member& piece = mesh.model.members[segment];
  const double s = (xi - mesh.segments[segment].from) /
                   (mesh.segments[segment].to - mesh.segments[segment].from);
  const Vector6& rotations = state.elements[segment].rotations;
  const auto cubic = [&](Index atI) {
    return s * (1 - s) * ((1 - s) * rotations[atI] - s * rotations[atI + 1]);
  };
  return (1 - s) * state.joints[piece.nodes[0]].displacement +
         s * state.joints[piece.nodes[1]].displacement +
         mesh.model.chordOf(piece).norm() * axesOf(system, state, segment, 0) *
             Vector3(0, cubic(kZAtI), -cubic(kYAtI));
}

/// The part of a member's loads that went to one of its joints, in member axes.
Vector3 loadOnEnd(const SpanLoads& span, const Mesh::Segment& segment, double length, Index end) {
  const double reach = segment.to - segment.from;
  Vector3 load = span.uniform * length * reach / 2;
  for (const SpanLoads::Point& point : span.points) {
    load += std::max(0.0, 1 - std::abs(point.at - static_cast<double>(end)) / reach) * point.force;
  }
  return load;
}

}  // namespace

Shapes shapeOf(const System& drawn, const NonlinearSystem& system, const State& state) {
  const Model& model = drawn.model();
  Shapes shape;
  shape.nodal.resize(kNodeDofs * model.nodeCount(), 1);
  shape.bends.resize(2 * kBendStations * model.memberCount(), 1);
  double peak = 0;
  for (Index node = 0; node < model.nodeCount(); ++node) {
    shape.nodal.middleRows<kNodeDofs>(slotOf(node, kUx)) << state.joints[node].displacement,
        state.joints[node].turn;
    peak = std::max(peak, state.joints[node].displacement.norm());
  }
  for (Index member = 0; member < model.memberCount(); ++member) {
    const auto [i, j] = model.members[member].nodes;
    for (Index station = 0; station < kBendStations; ++station) {
      const double xi = placeOfStation(station);
      const Vector3 moved = displacementAt(system, state, member, xi);
      const Vector3 offset =
          moved - (1 - xi) * state.joints[i].displacement - xi * state.joints[j].displacement;
      shape.bends.middleRows<2>(2 * (kBendStations * member + station)) =
          (drawn.elements()[member].axes().bottomRows<2>() * offset).cast<float>();
      peak = std::max(peak, moved.norm());
    }
  }
  shape.peaks = Vector::Constant(1, peak);
  return shape;
}

MemberForces memberForcesOf(const System& drawn, const NonlinearSystem& system, const State& state,
                            std::span<const Loading* const> loadings) {
  const Mesh& mesh = system.mesh();
  MemberForces forces(drawn.model().memberCount(), kElementDofs);
  for (Index member = 0; member < forces.rows(); ++member) {
    const PlacedElement& element = drawn.elements()[member];
    for (const Index end : {0, 1}) {
      const Index segment = mesh.firstSegments[member + end] - end;
      Vector6 onEnd = state.elements[segment].forces.segment<kNodeDofs>(kNodeDofs * end);
      for (const Loading* loading : loadings) {
        // The last loading is the one that grows.
        onEnd.head<3>() -=
            (loading == loadings.back() ? state.factor : 1) * element.axes().transpose() *
            loadOnEnd(loading->spans[member], mesh.segments[segment], element.length(), end);
      }
      // End i faces −x.
      const Matrix3 toMember =
          (end == 0 ? -1 : 1) * axesOf(system, state, segment, end).transpose();
      forces.row(member).segment<3>(kNodeDofs * end) = toMember * onEnd.head<3>();
      forces.row(member).segment<3>(kNodeDofs * end + 3) = toMember * onEnd.tail<3>();
    }
  }
  return forces;
}

std::vector<std::int32_t> yieldedPlacesOf(const NonlinearSystem& system, const State& state) {
  const Mesh& mesh = system.mesh();
  std::vector<std::int32_t> places(mesh.firstSegments.size() - 1, 0);
  for (Index index = 0; index < std::ssize(mesh.segments); ++index) {
    const Mesh::Segment& segment = mesh.segments[index];
    for (const double place : system.element(index).yieldedPlaces(state.elements[index])) {
      places[segment.member] |=
          1 << std::lrint(std::lerp(segment.from, segment.to, place) * (kBendStations + 1));
    }
  }
  return places;
}

std::pair<double, double> imbalanceOf(const NonlinearSystem& system, const State& state) {
  const Model& model = system.mesh().model;
  const Matrix loads = system.loadAt(state.factor).reshaped(kNodeDofs, model.nodeCount());
  const Matrix all = loads + system.reactions(state).reshaped(kNodeDofs, model.nodeCount());
  Vector3 rest = all.topRows<3>().rowwise().sum();
  for (const ShellState& shell : state.shells) {
    rest += shell.pressureGain;
  }
  return {rest.norm(), loads.topRows<3>().cwiseAbs().sum() +
                           loads.bottomRows<3>().cwiseAbs().sum() / model.extent()};
}

}  // namespace lamella
