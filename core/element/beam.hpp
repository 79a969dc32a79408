#pragma once

#include "element/beam_fields.hpp"
#include "element/flexible_ends.hpp"

namespace lamella {

/// A three-dimensional beam, with any releases and end springs.
class Beam final : public Element {
 public:
  /// Throws a Problem if the releases leave the member loose.
  Beam(const Model& model, const Member& member);

  [[nodiscard]] ElementMatrix stiffness() const override;
  [[nodiscard]] Vector loadVector(const SpanLoads& loads,
                                  const Refinement& refinement) const override;
  [[nodiscard]] Refinement refinementFor(const SpanForces& forces, double factor) const override;
  [[nodiscard]] Matrix geometricStiffness(const SpanForces& forces,
                                          const Refinement& refinement) const override;
  [[nodiscard]] Matrix bendMatrix(const Refinement& refinement) const override;

 private:
  /// Rewrites rows that act on the coordinates of the beam alone, to act on the element's.
  [[nodiscard]] Matrix throughEnds(Matrix rows) const;

  BeamProperties properties_;
  /// Null if both ends are rigid.
  std::unique_ptr<FlexibleEnds> ends_;
};

}  // namespace lamella
