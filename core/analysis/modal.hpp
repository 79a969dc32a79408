#pragma once

#include <optional>

#include "analysis/self_check.hpp"
#include "analysis/shapes.hpp"
#include "linalg/mass_factor.hpp"

namespace lamella {

using ByDirection = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;

/// How many modes to take.
struct ModeSelection {
  /// A fixed count, or else as many as reach `massTarget` in each of `directions`.
  std::optional<Index> count;
  double massTarget = 0.9;
  std::vector<Vector3> directions;
  /// The search for the mass target ends here.
  Index mostModes = 1000;
  /// Where one sway holds most of the mass, also takes the modes that it can set in resonance.
  bool coversResonance = false;
};

/// The lowest modes of K φ = ω² M φ. It keeps what it has found, for the next analysis that asks.
///
/// M may be singular. Shapes have φᵀMφ = 1, and a repeated pair is aligned with X and Y.
class Modes {
 public:
  /// Throws a Problem if no mass is free to move.
  explicit Modes(const System& system, EigenRoute route = EigenRoute::kAutomatic);

  /// Finds the selected modes and returns their number. A repeated root is never split, so that can
  /// be more than were asked for.
  Index select(const ModeSelection& selection, Progress& progress, Warnings& warnings);

  /// How many have an ω² under this, by Sylvester's law of inertia and without finding any.
  [[nodiscard]] Index countBelow(double eigenvalue) const;

  [[nodiscard]] const System& system() const { return system_; }
  /// These three cover at least the modes selected. ω², and φ on the equations.
  [[nodiscard]] const Vector& eigenvalues() const { return found_.values; }
  [[nodiscard]] const Matrix& shapes() const { return found_.vectors; }
  /// β = φᵀMι, for a unit ground displacement ι along x, y and z.
  [[nodiscard]] const ByDirection& participation() const { return participation_; }
  [[nodiscard]] EigenChecks checks(Index count) const { return EigenChecks::of(found_, count); }

  [[nodiscard]] const NodalVector& lumpedMass() const { return lumped_; }
  [[nodiscard]] const MassFactor& mass() const { return mass_; }
  /// Mι on the equations, one column for each axis.
  [[nodiscard]] const Matrix& groundForces() const { return groundForces_; }
  /// Σ β βᵀ over every mode that the structure has.
  [[nodiscard]] Matrix3 freeMasses() const {
    return weightedInfluence_.transpose() * weightedInfluence_;
  }
  /// The mass that can move along a unit direction.
  [[nodiscard]] double freeMass(const Vector3& direction) const;
  /// Throws a Problem if there is none.
  void requireMassAlong(const Vector3& direction) const;

 private:
  void solve(Index count, Progress& progress);
  [[nodiscard]] std::optional<Index> countReaching(const ModeSelection& selection) const;

  [[nodiscard]] Index countInResonance(const ModeSelection& selection, Index count) const;

  const System& system_;
  EigenRoute route_;
  NodalVector lumped_;
  MassFactor mass_;
  Matrix groundForces_;
  /// The y for which B y = Mι.
  Matrix weightedInfluence_;
  EigenSummary found_;
  bool exhausted_ = false;
  ByDirection participation_;
};

struct ModalOptions {
  ModeSelection selection;
  bool withShapes = false;
};

struct ModalSummary {
  Vector periods;
  ByDirection participation;
  ByDirection effectiveMasses;
  /// Effective mass over the mass that is free to move.
  ByDirection massRatios;
  /// Each mode's share of Σ ½ β² (Sa/ω)² over these modes, when Sa is the same for all.
  ByDirection strainEnergyRatios;
  /// The part of each mode's strain energy that stretches members rather than bending them.
  Vector axialEnergyRatios;
  Vector3 totalMass;
  Vector3 freeMass;
  std::optional<Shapes> shapes;
  EigenChecks checks;
  Warnings warnings;
};

ModalSummary solveModes(Modes& modes, const ModalOptions& options, Progress& progress);

}  // namespace lamella
