#pragma once

#include <span>

#include "element/chord_kinematics.hpp"
#include "element/element.hpp"
#include "system/loading.hpp"

namespace lamella {

/// How a structure departs from its drawing before it is loaded.
struct Imperfection {
  using Bends = Eigen::Matrix<double, Eigen::Dynamic, 2 * kBendStations, Eigen::RowMajor>;

  explicit Imperfection(const Model& model)
      : joints(Eigen::Matrix3Xd::Zero(3, model.nodeCount())),
        bends(Bends::Zero(model.memberCount(), 2 * kBendStations)) {}

  Eigen::Matrix3Xd joints;
  /// For each member and station, the offsets along y and z from the line between its joints.
  Bends bends;
};

/// A load, on the nodes and the segments of a mesh.
struct MeshLoad {
  /// With each segment's load shared between its two nodes.
  NodalVector nodal;
  /// For each segment, per length in member axes.
  Eigen::Matrix3Xd uniform;
  /// For each shell, the pressure that follows it.
  Vector pressures;
};

/// A model whose beams are cut into segments. Nothing of it reaches the user.
struct Mesh {
  struct Segment {
    Index member;
    /// Fractions of the member's length.
    double from;
    double to;
    /// The end rotations of its stress-free shape, from its chord.
    Vector6 crookedness;
  };

  /// A beam has a node under each point load, and no segment longer than its length over its entry
  /// of `divisions`. Throws a Problem for a beam that can slide sideways from a joint.
  Mesh(const Model& drawn, const Indices& divisions, const Imperfection& imperfection,
       std::span<const Loading* const> loadings);

  [[nodiscard]] MeshLoad loadOf(const Model& drawn, const Loading& loading) const;

  /// The segment of a member that holds the fraction ξ of its length.
  [[nodiscard]] Index segmentAt(Index member, double xi) const;

  /// The drawn nodes come first. Its members are the segments.
  Model model;
  std::vector<Segment> segments;
  /// For each drawn member, and one past the last.
  Indices firstSegments;
};

}  // namespace lamella
