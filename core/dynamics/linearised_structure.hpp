#pragma once

#include "analysis/response_spectrum.hpp"
#include "dynamics/damping.hpp"
#include "dynamics/real_basis.hpp"
#include "linalg/damped_roots.hpp"
#include "seismic/complex_combination.hpp"

namespace lamella {

/// A member with a dashpot, or a buckling-restrained brace that can yield.
struct Damper {
  Index member;
  double stiffness;
  /// Infinite if it does not yield.
  double yieldStretch;
  double hardening;
  double dashpot;
};

std::vector<Damper> dampersOf(const Model& model);

/// What shakes a damped structure, and how its modes are combined.
struct DampedShaking {
  /// It has one direction. Its own damping is not used.
  SpectrumOptions spectrum;
  Damping damping;
  ComplexRule rule = ComplexRule::kFull;

  [[nodiscard]] double accelerationAt(double period, double ratio) const {
    return spectrum.scale *
           spectrum.spectrum.acceleration({period, ratio, spectrum.direction().z() != 0});
  }
};

struct DampedResponse {
  /// With shapes in the coordinates of `LinearisedStructure::coordinates`.
  std::vector<DampedRoot> roots;
  /// For each root, the mass that it moves, over that which can move.
  Vector massRatios;
  IndependentResponses responses;
  /// For each damper.
  Vector ductilities;
  Vector damperForces;
};

/// A structure whose braces have the secant stiffness of given ductilities, reduced to a few real
/// shapes in which its complex modes are found.
class LinearisedStructure {
 public:
  /// `elastic` must outlive this object. There is a ductility for each of the model's dampers.
  LinearisedStructure(Modes& elastic, const Vector& ductilities);

  [[nodiscard]] Modes& modes() { return ownModes_ ? *ownModes_ : elastic_; }

  /// The basis is joined by massless shapes, in which the structure gives way around its dampers.
  void reduceTo(const RealBasis& basis);

  /// A column on the equations for each reduced coordinate.
  [[nodiscard]] const Matrix& coordinates() const { return coordinates_; }

  /// With ductilities near those that it was made for. Only a `complete` response has the roots
  /// that are not excited, accelerations, shears and damper forces.
  DampedResponse respond(const DampedShaking& shaking, const Vector& ductilities, bool complete);

 private:
  [[nodiscard]] Matrix stretchesOf(const RowMatrix& nodal);
  [[nodiscard]] Matrix damperPatterns(const RealBasis& basis);
  [[nodiscard]] Matrix givingShapes(const RealBasis& basis);
  [[nodiscard]] DampedProblem problemFor(const Damping& damping, const Vector& ductilities) const;
  [[nodiscard]] RowMatrix onNodes(const Matrix& reduced);

  Modes& elastic_;
  std::vector<Damper> dampers_;
  /// Each damper's stiffness here, over its elastic one.
  ComplexVector ratios_;
  /// These three are empty while every brace is elastic.
  std::optional<Model> ownModel_;
  std::optional<System> ownSystem_;
  std::optional<Modes> ownModes_;

  /// Orthonormal in the stiffness.
  Matrix coordinates_;
  Vector rootMasses_;
  Vector load_;
  /// A row for each damper.
  Matrix stretches_;
  /// Σ β φ over the basis.
  Vector moved_;
};

}  // namespace lamella
