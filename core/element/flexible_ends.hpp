#pragma once

#include <optional>

#include "element/element.hpp"

namespace lamella {

/// The releases and springs between a beam's joints and its own ends.
///
/// Each lets an end slip from its joint. A slip is what statics gives for the joints'
/// displacements, plus a multiple of an inner unknown that only buckling and span loads excite.
class FlexibleEnds {
 public:
  /// Empty if the releases let the beam move without straining.
  static std::optional<FlexibleEnds> make(const ElementMatrix& beam,
                                          const Member::EndSprings& springs);

  [[nodiscard]] Index count() const { return slips_.cols() - kElementDofs; }

  /// On the joints' displacements.
  [[nodiscard]] const ElementMatrix& stiffness() const { return stiffness_; }

  /// Takes an element's coordinates to those of the beam alone, which has `shapes` inner unknowns.
  [[nodiscard]] Matrix toBeam(Index shapes) const;

  /// Adds the geometric stiffness of a slip whose axes turn with its joint. `onBeam` holds the
  /// forces that the joints put on the beam.
  void addGeometricStiffness(const ElementVector& onBeam, Matrix& matrix) const;

 private:
  ElementMatrix stiffness_;
  /// The twelve slips, from the joints' displacements and then the inner unknowns.
  Matrix slips_;
};

}  // namespace lamella
