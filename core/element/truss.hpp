#pragma once

#include "element/element.hpp"

namespace lamella {

/// A pin-ended bar that stays straight.
class Truss final : public Element {
 public:
  Truss(const Model& model, const Member& member);

  [[nodiscard]] ElementMatrix stiffness() const override;
  [[nodiscard]] Vector loadVector(const SpanLoads& loads,
                                  const Refinement& refinement) const override;
  [[nodiscard]] Refinement refinementFor(const SpanForces& forces, double factor) const override;
  [[nodiscard]] Matrix geometricStiffness(const SpanForces& forces,
                                          const Refinement& refinement) const override;
  [[nodiscard]] Matrix bendMatrix(const Refinement& refinement) const override;

 private:
  double length_;
  double axialRigidity_;
};

/// Adds a spring between the same displacement of both joints.
inline void addBetweenEnds(ElementMatrix& matrix, Dof dof, double stiffness) {
  matrix(dof, dof) += stiffness;
  matrix(dof + kNodeDofs, dof + kNodeDofs) += stiffness;
  matrix(dof, dof + kNodeDofs) -= stiffness;
  matrix(dof + kNodeDofs, dof) -= stiffness;
}

/// The forces that loads put on the two ends by the lever rule.
ElementVector leverRule(const SpanLoads& loads, double length);

}  // namespace lamella
