#include "generate/lattice.hpp"

#include "base/message.hpp"

namespace lamella {

void Lattice::requireRoomFor(double jointCount) {
  constexpr double kMostJoints = 125000;
  if (jointCount > kMostJoints) {
    throw Problem({"tooManyNodes", {{"count", jointCount}, {"limit", kMostJoints}}, "generator"});
  }
}

Index Lattice::addJoint(std::string id, const Vector3& position, const Vector3& normal) {
  joints.push_back({std::move(id), position, normal});
  return std::ssize(joints) - 1;
}

std::string Lattice::idOf(const Bar& bar) const {
  return joints[bar.from].id + "-" + joints[bar.to].id;
}

std::string Lattice::idOf(const Indices& panel) const {
  std::string id;
  for (const Index joint : panel) {
    id += (id.empty() ? "" : "-") + joints[joint].id;
  }
  return id;
}

Vector3 Lattice::upOf(const Bar& bar) const {
  return (joints[bar.from].normal + joints[bar.to].normal).normalized();
}

}  // namespace lamella
