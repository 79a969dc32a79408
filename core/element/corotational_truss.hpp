#pragma once

#include "element/nonlinear_element.hpp"

namespace lamella {

/// A bar of bilinear steel that stays straight. Its strain is its change of length over its length.
class CorotationalTruss final : public NonlinearElement {
 public:
  CorotationalTruss(const Model& model, const Member& member, Geometry geometry, bool yields);

  bool respond(const ElementState& old, const Input& input, ElementState& state,
               Tangent& tangent) const override;
  [[nodiscard]] Matrix3 axesAt(Index end, const JointMotion& atI,
                               const JointMotion& atJ) const override;
  [[nodiscard]] Flow flowBetween(const ElementState& old, const ElementState& state) const override;
  [[nodiscard]] std::vector<double> yieldedPlaces(const ElementState& state) const override;

 private:
  Geometry geometry_;
  Vector3 chord_;
  Matrix3 axes_;
  double area_;
  Steel steel_;
};

}  // namespace lamella
