#include "generate/lattice.hpp"

#include <Eigen/Geometry>
#include <set>

#include "base/message.hpp"

namespace lamella {

void Lattice::requireRoomFor(double jointCount) {
  constexpr double kMostJoints = 125000;
  if (jointCount > kMostJoints) {
    throw Problem(
        {"tooManyNodes", {{"count", std::ceil(jointCount)}, {"limit", kMostJoints}}, "generator"});
  }
}

Index Lattice::addJoint(std::string id, const Vector3& position, const Vector3& normal) {
  joints.push_back({std::move(id), position, normal});
  return std::ssize(joints) - 1;
}

Vector3 Lattice::centreOf(const Indices& some) const {
  Vector3 sum = Vector3::Zero();
  for (const Index joint : some) {
    sum += positionOf(joint);
  }
  return sum / static_cast<double>(some.size());
}

std::string Lattice::idOf(const Indices& some) const {
  std::string id;
  for (const Index joint : some) {
    id += (id.empty() ? "" : "-") + joints[joint].id;
  }
  return id;
}

Vector3 Lattice::upOf(const Bar& bar) const {
  const Vector3 along = (positionOf(bar.to) - positionOf(bar.from)).normalized();
  const Vector3 up =
      bar.up.value_or((joints[bar.from].normal + joints[bar.to].normal).normalized());
  // A bar can run along the normal, as a web does in a very deep double layer.
  return up.cross(along).norm() > 0.01 ? up : along.unitOrthogonal();
}

Indices Lattice::bearings() const {
  Indices all;
  std::set<Index> seen;
  for (const Indices& line : bearingLines) {
    std::copy_if(line.begin(), line.end(), std::back_inserter(all),
                 [&](Index joint) { return seen.insert(joint).second; });
  }
  return all;
}

std::string placeId(std::initializer_list<std::pair<char, Index>> parts) {
  std::string id;
  for (const auto& [letter, number] : parts) {
    id += letter + std::to_string(number);
  }
  return id;
}

}  // namespace lamella
