#include "dynamics/collapse.hpp"

#include <Eigen/Eigenvalues>
#include <unordered_set>

#include "linalg/index_order.hpp"
#include "system/dof_map.hpp"

namespace lamella {
namespace {

/// From a node to the plane or the line that its neighbours spread in.
Vector3 dropToNeighbours(const Eigen::Matrix3Xd& arms) {
  Vector3 drop = arms.rowwise().mean();
  const Eigen::Matrix3Xd spread = arms.colwise() - drop;
  Eigen::SelfAdjointEigenSolver<Matrix3> axes;
  axes.computeDirect(Matrix3(spread.lazyProduct(spread.transpose())));
  for (Index axis = 0; axis < 3; ++axis) {
    if (axes.eigenvalues()[axis] > 0.02 * axes.eigenvalues()[2]) {
      drop -= drop.dot(axes.eigenvectors().col(axis)) * axes.eigenvectors().col(axis);
    }
  }
  return drop;
}

/// The nodes at each number of links from `start`, up to `reach`.
std::vector<Indices> ringsAround(const std::vector<Indices>& neighbours, Index start, Index reach) {
  std::vector<Indices> rings = {{start}};
  std::unordered_set<Index> seen = {start};
  while (std::ssize(rings) <= reach) {
    Indices next;
    for (const Index node : rings.back()) {
      std::copy_if(neighbours[node].begin(), neighbours[node].end(), std::back_inserter(next),
                   [&](Index neighbour) { return seen.insert(neighbour).second; });
    }
    rings.push_back(std::move(next));
  }
  return rings;
}

}  // namespace

CollapseWatch::CollapseWatch(const Model& model) {
  std::vector<Indices> neighbours(model.nodeCount());
  Vector gyrations = Vector::Zero(model.nodeCount());
  for (const Member& member : model.members) {
    const Section& section = model.sections[member.section];
    const double inertia = member.type == MemberType::kBeam ? section.iy.value_or(0) : 0;
    for (const Index end : {0, 1}) {
      const Index node = member.nodes[end];
      neighbours[node].push_back(member.nodes[1 - end]);
      gyrations[node] = std::max(gyrations[node], std::sqrt(inertia / section.area));
    }
  }
  for (const Shell& shell : model.shells) {
    for (Index side = 0; side < 4; ++side) {
      const Index middle = shell.nodes[4 + side];
      for (const Index corner : {shell.nodes[side], shell.nodes[(side + 1) % 4]}) {
        if (std::count(neighbours[middle].begin(), neighbours[middle].end(), corner) == 0) {
          neighbours[middle].push_back(corner);
          neighbours[corner].push_back(middle);
        }
      }
    }
    for (const Index node : shell.nodes) {
      gyrations[node] = std::max(gyrations[node], model.thicknessOf(shell) / std::sqrt(12.0));
    }
  }
  const Indices fromTop = sortedIndices(model.nodeCount(), [&](Index one, Index other) {
    return model.nodes[one].position.z() > model.nodes[other].position.z();
  });
  bool anyRing = true;
  for (Index reach = 1; anyRing; reach += std::max<Index>(1, reach / 2)) {
    anyRing = false;
    // Wide caps overlap, so their crowns may be spaced out.
    std::vector<bool> covered(model.nodeCount(), false);
    for (const Index node : fromTop) {
      if (covered[node]) {
        continue;
      }
      std::vector<Indices> rings = ringsAround(neighbours, node, reach);
      for (const Indices& ring : std::span(rings).first(reach / 2 + 1)) {
        for (const Index near : ring) {
          covered[near] = true;
        }
      }
      anyRing = anyRing || !rings.back().empty();
      addCrown(model, node, std::move(rings.back()), gyrations[node], reach > 1);
    }
  }
}

void CollapseWatch::addCrown(const Model& model, Index node, Indices ring, double gyration,
                             bool isWide) {
  Eigen::Matrix3Xd arms(3, ring.size());
  for (Index index = 0; index < arms.cols(); ++index) {
    arms.col(index) = model.nodes[ring[index]].position - model.nodes[node].position;
  }
  if (arms.cols() < 2) {
    return;
  }
  const Vector3 drop = dropToNeighbours(arms);
  // A flat patch has nothing to snap through, and nor has a wide saddle.
  const bool isCap = drop.norm() > 2 * gyration &&
                     drop.transpose().lazyProduct(arms).minCoeff() > drop.squaredNorm() / 2;
  if (drop.norm() > arms.colwise().norm().mean() / 500 && (isCap || !isWide)) {
    const double depth = std::max(2 * drop.norm(), 4 * gyration);
    crowns_.push_back({node, std::move(ring), drop.normalized() / depth});
  }
}
Index CollapseWatch::snappedNode(const NodalVector& displacements) const {
  Index snapped = kNone;
  double deepest = 1;
  for (const Crown& crown : crowns_) {
    Vector3 around = Vector3::Zero();
    for (const Index neighbour : crown.neighbours) {
      around += displacements.segment<3>(slotOf(neighbour, kUx));
    }
    const double dent = crown.inwards.dot(displacements.segment<3>(slotOf(crown.node, kUx)) -
                                          around / static_cast<double>(crown.neighbours.size()));
    if (dent > deepest) {
      deepest = dent;
      snapped = crown.node;
    }
  }
  return snapped;
}

}  // namespace lamella
