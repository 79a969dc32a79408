#pragma once

#include <optional>
#include <string>
#include <utility>

#include "model/model.hpp"

namespace lamella {

/// What a generator makes, before it is given sections and materials.
///
/// A joint's id names its place. Bars and panels are named after their joints, so every id keeps
/// its meaning when a count changes.
struct Lattice {
  struct Joint {
    std::string id;
    Vector3 position;
    /// The outward normal of the surface, which orients the bars.
    Vector3 normal;
  };

  struct Bar {
    Index from;
    Index to;
    std::string group;
    /// Without one, it is a roof member of the type and with the joints that the user chose.
    std::optional<MemberType> type = {};
    /// Without one, the strong axis is at right angles to the surface.
    std::optional<Vector3> up = {};
    /// A section that replaces the group's, or else empty.
    std::string section = {};
  };

  /// Throws a Problem if this many joints would not fit in memory.
  static void requireRoomFor(double jointCount);

  Index addJoint(std::string id, const Vector3& position, const Vector3& normal = Vector3::UnitZ());
  void addBar(Index from, Index to, const std::string& group) { bars.push_back({from, to, group}); }

  [[nodiscard]] const Vector3& positionOf(Index joint) const { return joints[joint].position; }
  [[nodiscard]] Vector3 centreOf(const Indices& some) const;
  [[nodiscard]] std::string idOf(const Indices& some) const;
  [[nodiscard]] Vector3 upOf(const Bar& bar) const;
  /// Each joint of the bearing lines, once.
  [[nodiscard]] Indices bearings() const;

  std::vector<Joint> joints;
  std::vector<Bar> bars;
  /// Joints, anticlockwise from outside.
  std::vector<Indices> panels;
  std::vector<std::array<Index, kShellNodes>> shells;
  /// The joints on which the roof bears, in order along each wall. A ring ends on its first joint.
  std::vector<Indices> bearingLines;
  /// These refer to joints as a model's do to nodes.
  std::vector<Support> supports;
  std::vector<Diaphragm> diaphragms;
  std::vector<PointMass> masses;
  std::vector<double> levels;
};

/// An id from letters and numbers, such as "r3s2".
std::string placeId(std::initializer_list<std::pair<char, Index>> parts);

/// `part` of `whole`, as a fraction.
inline double shareOf(Index part, Index whole) {
  return static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace lamella
