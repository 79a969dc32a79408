#pragma once

#include <memory>

#include "element/span_forces.hpp"
#include "model/model.hpp"

namespace lamella {

inline constexpr Index kElementDofs = 2 * kNodeDofs;
using ElementVector = Eigen::Matrix<double, kElementDofs, 1>;
using ElementMatrix = Eigen::Matrix<double, kElementDofs, kElementDofs>;

/// A member's bent shape is reported at ξ = 1/6, 2/6, … 5/6.
inline constexpr Index kBendStations = 5;

constexpr double placeOfStation(Index station) {
  return static_cast<double>(station + 1) / (kBendStations + 1);
}

/// How many shapes an element adds between its joints.
struct Refinement {
  Index alongY = 0;
  Index alongZ = 0;
  Index twist = 0;
  /// False if the element would need more than it can add.
  bool sufficient = true;
};

/// One member as drawn. Everything here is in member axes.
///
/// Its *coordinates* are the twelve displacements of its joints, then its inner unknowns: the
/// amplitudes of shapes that leave the joints at rest. Those shapes are chosen so that their
/// stiffness is the identity and is not coupled to the joints. Statics and vibration can therefore
/// ignore them, and buckling adds as many as it needs.
class Element {
 public:
  Element() = default;
  Element(const Element&) = delete;
  Element& operator=(const Element&) = delete;
  virtual ~Element() = default;

  /// On the joints' displacements.
  [[nodiscard]] virtual ElementMatrix stiffness() const = 0;

  /// The work of the loads on each coordinate.
  [[nodiscard]] virtual Vector loadVector(const SpanLoads& loads,
                                          const Refinement& refinement) const = 0;

  /// What it takes to follow buckling under up to `factor` times these forces.
  [[nodiscard]] virtual Refinement refinementFor(const SpanForces& forces, double factor) const = 0;

  /// On all coordinates.
  [[nodiscard]] virtual Matrix geometricStiffness(const SpanForces& forces,
                                                  const Refinement& refinement) const = 0;

  /// Takes the coordinates to the offsets from the line between the displaced joints: y, then z, at
  /// each station.
  [[nodiscard]] virtual Matrix bendMatrix(const Refinement& refinement) const = 0;
};

std::unique_ptr<Element> makeElement(const Model& model, const Member& member);

}  // namespace lamella
