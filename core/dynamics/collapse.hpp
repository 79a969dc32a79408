#pragma once

#include "model/model.hpp"

namespace lamella {

struct Collapse {
  enum class Kind { kSnapThrough, kDisplacement, kNoEquilibrium };

  Kind kind;
  double time;
  /// kNone if no equilibrium was found.
  Index node;
};

/// Tells from the displacements whether a roof has given way.
///
/// A node stands a height h out of the plane of its neighbours, or off their line. It has *snapped
/// through* when, relative to them, it has moved 2h that way, to its mirror image. Where beams meet
/// the dent must also reach four radii of gyration, under which they merely bend. A wider cap snaps
/// in the same way, relative to the ring of nodes that are several members from its crown.
class CollapseWatch {
 public:
  explicit CollapseWatch(const Model& model);

  /// The node that is furthest through, or kNone.
  [[nodiscard]] Index snappedNode(const NodalVector& displacements) const;

 private:
  struct Crown {
    Index node;
    Indices neighbours;
    /// Towards the neighbours' plane, over the depth of a snap.
    Vector3 inwards;
  };

  void addCrown(const Model& model, Index node, Indices ring, double gyration, bool isWide);

  std::vector<Crown> crowns_;
};

}  // namespace lamella
