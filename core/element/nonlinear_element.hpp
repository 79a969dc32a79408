#pragma once

#include "element/basic_beam.hpp"
#include "element/element.hpp"

namespace lamella {

enum class Geometry { kLinear, kNonlinear };

/// Where a joint has gone.
struct JointMotion {
  Vector3 displacement = Vector3::Zero();
  /// The sum of its turns, which is its rotation vector while they share an axis or stay small.
  Vector3 turn = Vector3::Zero();
  Matrix3 rotation = Matrix3::Identity();
};

/// An element in one state of the structure. To commit a state is to copy it.
struct ElementState {
  /// What it remembers, as a beam or as a truss.
  std::shared_ptr<const BeamHistory> history;
  double plasticStrain = 0;
  /// Whether it has yielded further since the state that this one came from.
  bool flows = false;
  double axialForce = 0;
  /// Its own twist and end rotations from the chord, at the `Basic` positions.
  Vector6 rotations = Vector6::Zero();
  /// What the joints put on it, in global axes, apart from their share of its load.
  ElementVector forces = ElementVector::Zero();

  [[nodiscard]] bool hasYielded() const { return history || plasticStrain != 0; }
};

/// A piece of a member, for large displacements and yielding. Everything here is in global axes.
class NonlinearElement {
 public:
  struct Input {
    const JointMotion& atI;
    const JointMotion& atJ;
    /// Per length in member axes, and its derivative by the load factor.
    Vector3 load;
    Vector3 loadRate;
    /// Without this the tangent is left as it is, which is several times quicker.
    bool withTangent = true;
  };

  /// Plastic strains count in yield strains, and are summed over the length.
  struct Flow {
    double work = 0;
    /// Of the change between two states, and of the strains in the second.
    double amount = 0;
    double extent = 0;
  };

  struct Tangent {
    /// By the joints' displacements and a further rotation vector at each.
    ElementMatrix stiffness;
    /// The derivative of the forces by the load factor.
    ElementVector forceRate;
  };

  NonlinearElement() = default;
  NonlinearElement(const NonlinearElement&) = delete;
  NonlinearElement& operator=(const NonlinearElement&) = delete;
  virtual ~NonlinearElement() = default;

  /// Returns false if the element cannot follow the motion.
  [[nodiscard]] virtual bool respond(const ElementState& old, const Input& input,
                                     ElementState& state, Tangent& tangent) const = 0;

  /// Its axes at end 0 or 1, as columns, with x along the chord.
  [[nodiscard]] virtual Matrix3 axesAt(Index end, const JointMotion& atI,
                                       const JointMotion& atJ) const = 0;

  /// `state` must have yielded.
  [[nodiscard]] virtual Flow flowBetween(const ElementState& old,
                                         const ElementState& state) const = 0;

  /// Where it has yielded, as fractions of its length.
  [[nodiscard]] virtual std::vector<double> yieldedPlaces(const ElementState& state) const = 0;
};

/// `axes` with x turned to `direction` by the least rotation.
Matrix3 alignedWith(const Matrix3& axes, const Vector3& direction);

}  // namespace lamella
