#pragma once

#include "material/plane_stress.hpp"
#include "model/model.hpp"

namespace lamella {

/// What one layer of a shell remembers. Steel uses only the plastic strain.
struct LayerState {
  /// In the axes of the cracks.
  Vector3 plasticStrain = Vector3::Zero();
  /// The normal of the first crack. The second is at right angles.
  double cosine = 1;
  double sine = 0;
  /// For each crack, the stress at which it formed (zero until then), and its secant stiffness
  /// over E.
  std::array<double, 2> strengths = {0, 0};
  std::array<double, 2> secants = {1, 1};
  /// The share of its stress that crushing has left.
  double intact = 1;
  bool isOpen = false;
  /// The transverse shear strains that closing cracks have locked in.
  Eigen::Vector2d slip = Eigen::Vector2d::Zero();
  bool hasYielded = false;

  [[nodiscard]] int crackCount() const {
    return (strengths[0] > 0 ? 1 : 0) + (strengths[1] > 0 ? 1 : 0);
  }
};

/// Mutoh's concrete in plane stress: plastic in compression, with up to two fixed cracks.
///
/// The stress comes from the cracks and the crushing of the *old* state, and the new state has
/// those that this strain causes. So Newton's method never meets a falling branch, and the stress
/// that a crack sheds is a load in the next solution.
class ConcreteLaw {
 public:
  ConcreteLaw(const Material& material, const Concrete& concrete);

  PlaneResponse respond(const LayerState& old, const Vector3& strain, LayerState& state) const;

  /// Tension over the strength that Mohr and Coulomb leave it beside a compression.
  [[nodiscard]] double crackRatioOf(const Vector3& stress) const;
  /// Whether virgin concrete at this stress neither cracks, yields nor crushes.
  [[nodiscard]] bool staysElastic(const Vector3& stress, const Vector3& strain) const;

  /// Over that of sound concrete.
  [[nodiscard]] double shearShareOf(const LayerState& state) const {
    return state.isOpen ? concrete_.shearRetention : 1;
  }

 private:
  [[nodiscard]] double tensileStrengthBeside(double stress) const;
  [[nodiscard]] double intactShareAt(const Vector3& strain) const;
  [[nodiscard]] PlaneResponse respondInCrackAxes(const LayerState& old,
                                                 const Vector3& strain) const;
  void growCracks(Vector3 stress, LayerState& state) const;

  double youngsModulus_;
  double poissonsRatio_;
  Concrete concrete_;
  YieldEllipse ellipse_;
};

}  // namespace lamella
