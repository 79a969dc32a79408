#include "dynamics/collapse.hpp"

#include <Eigen/Eigenvalues>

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
  for (Index node = 0; node < model.nodeCount(); ++node) {
    Eigen::Matrix3Xd arms(3, neighbours[node].size());
    for (Index index = 0; index < arms.cols(); ++index) {
      arms.col(index) = model.nodes[neighbours[node][index]].position - model.nodes[node].position;
    }
    if (arms.cols() < 2) {
      continue;
    }
    const Vector3 drop = dropToNeighbours(arms);
    // A flat patch has nothing to snap through.
    if (drop.norm() > arms.colwise().norm().mean() / 500) {
      const double depth = std::max(2 * drop.norm(), 4 * gyrations[node]);
      crowns_.push_back({node, neighbours[node], drop.normalized() / depth});
    }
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
