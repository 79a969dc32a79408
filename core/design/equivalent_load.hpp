#pragma once

#include "analysis/response_spectrum.hpp"

namespace lamella {

/// The method of Matsubara, Takiuchi, Nakazawa and Kato.
struct EquivalentLoadOptions {
  enum class Selection { kEnergy, kMass };

  /// It has one direction.
  SpectrumOptions reference;
  Selection selection = Selection::kEnergy;
  /// Without a count, modes are taken until they hold 60 % of the mass and 80 % of the energy.
  std::optional<Index> basisModes = {};
  /// The members whose axial forces are fitted.
  Indices members = {};
  /// What the forces are set beside in the results.
  std::optional<Combination> deadLoad = {};
  /// Load B is made from this motion.
  SharedMotion motion = {};
  /// Aeq, FH and FV of load C. Aeq defaults to the spectrum's ordinate at T = 0.
  std::optional<double> edgeAcceleration = {};
  double horizontalGain = 3;
  double verticalGain = 3.2;
};

/// A static load that stands for the earthquake, and how well it does.
struct SeismicLoad {
  /// Of magnitudes, beside those of the spectrum analysis.
  struct Agreement {
    /// The largest over the largest.
    double peakRatio = 1;
    /// The root mean square of the differences, over that of the spectrum's.
    double error = 0;
    /// Of the values above a quarter of the largest, the share that is within 20 %.
    double within = 1;
  };

  std::string name;
  /// The load over the mass.
  NodalVector accelerations;
  NodalVector loads;
  Shapes deformed;
  MemberForces memberForces;
  Vector3 baseShear;
  double objective = 0;
  Agreement axialForce;
  Agreement bending;
  Agreement displacement;
};

struct EquivalentLoadSummary {
  SpectrumSummary reference;
  /// For each basis mode, in the order selected.
  Indices modes;
  Vector weights;
  Vector periods;
  Vector massRatios;
  Vector energyRatios;
  /// The objective with 1, 2, … modes, chosen by energy and by mass.
  std::array<std::vector<double>, 2> objectives;
  SeismicLoad fitted;
  /// Loads A, B and C, as far as they apply.
  std::vector<SeismicLoad> comparisons;
  std::optional<Vector> deadAxialForces;
  Warnings warnings;
};

/// Adds to a summary that has its `reference` the sum of a few modes' inertia forces whose axial
/// forces come nearest to the spectrum's. Returns false if the shaking causes no axial force.
bool fitEquivalentLoad(const Modes& modes, const EquivalentLoadOptions& options,
                       EquivalentLoadSummary& summary);

/// The spectrum analysis, the load that is fitted to it, and the loads that this is compared with.
EquivalentLoadSummary solveEquivalentLoad(Modes& modes, const EquivalentLoadOptions& options,
                                          Progress& progress);

}  // namespace lamella
