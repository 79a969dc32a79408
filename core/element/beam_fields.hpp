#pragma once

#include "element/bending_plane.hpp"
#include "element/element.hpp"

namespace lamella {

/// A straight, prismatic, doubly symmetric beam without warping stiffness.
struct BeamProperties {
  double length;
  double axialRigidity;
  double torsionalRigidity;
  /// Deflection v along y, resisted by Iz, and w along z, resisted by Iy.
  BendingPlane alongY;
  BendingPlane alongZ;
};

/// The displacements along a beam whose ends are rigidly connected, and the integrals over them.
///
/// Inner unknowns follow the twelve end displacements: those of v, then of w, then of the twist.
class BeamFields {
 public:
  BeamFields(const BeamProperties& beam, const Refinement& refinement);

  [[nodiscard]] Index size() const { return size_; }

  [[nodiscard]] ElementMatrix stiffness() const;

  /// Takes the coordinates to (u, v, w) at the fraction ξ of the length.
  [[nodiscard]] Eigen::Matrix<double, 3, Eigen::Dynamic> displacementAt(double xi) const;

  /// The second variation of the work of the section forces, with rotations as rotation vectors θ:
  ///   ∫ ½ N (v′² + w′²) + V·(½ θ × (θ × e₁) − θ × u′) − ½ M·(θ × θ′) dx.
  /// The term N·Ip/A·φ′² is left out: without warping stiffness it gives false torsional modes.
  [[nodiscard]] Matrix geometricStiffness(const SpanForces& forces, bool axialForceOnly) const;

 private:
  /// Where the shapes of one field lie among the coordinates, and with which sign.
  struct Field {
    Eigen::Matrix<Index, Eigen::Dynamic, 1, 0, ShapeValues::MaxRowsAtCompileTime, 1> places;
    ShapeValues signs;
  };

  Field makeField(std::initializer_list<Index> ends, Index innerCount);
  void addSectionWork(double xi, const Vector6& forces, bool axialForceOnly, Matrix& half) const;

  const BeamProperties& beam_;
  Refinement refinement_;
  Index size_ = kElementDofs;
  Field u_;
  Field v_;
  Field w_;
  Field twist_;
};

}  // namespace lamella
