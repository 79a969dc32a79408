#pragma once

#include "analysis/modal.hpp"
#include "seismic/modal_combination.hpp"
#include "seismic/spectrum.hpp"

namespace lamella {

struct SpectrumOptions {
  Spectrum spectrum;
  /// A unit vector.
  Vector3 direction = Vector3::UnitX();
  double scale = 1;
  double damping = 0.05;
  ModeSelection selection;
  CombinationRule rule = CombinationRule::kCqc;
  /// Adds the mass that the modes miss, moving with the ground at the spectrum's ordinate for T =
  /// 0.
  bool missingMass = false;

  [[nodiscard]] double accelerationAt(double period) const {
    return scale * spectrum.acceleration(period, damping);
  }
};

/// Every response is the magnitude of its own peak, so they are not in equilibrium with each other.
struct SpectrumSummary {
  NodalVector displacements;
  NodalVector accelerations;
  MemberForces memberForces;
  /// The peak axial stress plus the peak bending stress, at the worse end. NaN means unknown.
  Vector stresses;
  /// The peaks of My and Mz added as a vector, at the worse end.
  Vector peakMoments;
  Vector3 baseShear;

  /// For each mode. The first mode of a repeated root stands for all of it.
  Vector periods;
  Vector modalAccelerations;
  Vector massRatios;
  /// ½ β² (Sa/ω)².
  Vector strainEnergies;

  std::vector<double> curvePeriods;
  std::vector<double> curveAccelerations;
  EigenChecks checks;
  Warnings warnings;
};

/// Peak responses to a ground motion along one direction.
SpectrumSummary solveSpectrum(Modes& modes, const SpectrumOptions& options, Progress& progress);

}  // namespace lamella
