#pragma once

#include "element/nonlinear_element.hpp"

namespace lamella {

/// A beam with finite rotations and small strains: a `BasicBeam` that its chord carries along.
///
/// The deformations that the basic forces work on are exact to second order in the end rotations of
/// a cubic: bending shortens the chord (bowing), bending in two planes twists the beam, and twist
/// turns bending from one plane into the other. So few segments give a member's own buckling, in
/// its plane or lateral-torsional.
class CorotationalBeam final : public NonlinearElement {
 public:
  struct Options {
    Geometry geometry = Geometry::kNonlinear;
    /// The end rotations of its stress-free shape, at the `Basic` positions.
    Vector6 crookedness = Vector6::Zero();
    /// Whether end i continues another segment.
    bool continues = false;
  };

  /// `law` must outlive this object. An end that is released in rx spins freely; at most one may.
  CorotationalBeam(const Model& model, const Member& member, const SectionLaw& law,
                   const Options& options);

  bool respond(const ElementState& old, const Input& input, ElementState& state,
               Tangent& tangent) const override;
  [[nodiscard]] Matrix3 axesAt(Index end, const JointMotion& atI,
                               const JointMotion& atJ) const override;
  [[nodiscard]] Flow flowBetween(const ElementState& old, const ElementState& state) const override;
  [[nodiscard]] std::vector<double> yieldedPlaces(const ElementState& state) const override;

 private:
  /// The derivative of the second-order terms by the beam's own rotations.
  [[nodiscard]] Matrix6 secondOrderRate(const Vector6& rotations) const;
  /// The second derivative of their work with the forces.
  [[nodiscard]] Matrix6 secondOrderStiffness(const Vector6& forces) const;

  Geometry geometry_;
  Vector3 chord_;
  double length_;
  Matrix3 axes_;
  FreeTwist freeTwist_;
  BasicBeam basic_;
  Matrix6 ownRotations_;
  /// What bending adds to the stretch of a crooked beam, to first order.
  Eigen::Matrix<double, 1, 6> straightening_;
};

}  // namespace lamella
