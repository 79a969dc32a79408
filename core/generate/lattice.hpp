#pragma once

#include <optional>
#include <string>

#include "linalg/types.hpp"

namespace lamella {

/// The geometry that a generator makes, before it is given sections and materials.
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
  };

  /// Throws a Problem if this many joints would not fit in memory.
  static void requireRoomFor(double jointCount);

  Index addJoint(std::string id, const Vector3& position, const Vector3& normal);
  void addBar(Index from, Index to, const std::string& group) { bars.push_back({from, to, group}); }

  [[nodiscard]] std::string idOf(const Bar& bar) const;
  [[nodiscard]] std::string idOf(const Indices& panel) const;
  /// The direction that sets a bar's strong axis at right angles to the surface.
  [[nodiscard]] Vector3 upOf(const Bar& bar) const;

  std::vector<Joint> joints;
  std::vector<Bar> bars;
  /// Joints, anticlockwise from outside.
  std::vector<Indices> panels;
  Indices supported;
};

}  // namespace lamella
