#pragma once

#include "analysis/envelope.hpp"
#include "analysis/modal.hpp"
#include "seismic/modal_combination.hpp"
#include "seismic/spectrum.hpp"

namespace lamella {

/// How the peaks under shaking in several directions add up.
enum class DirectionRule { kSrss, kThirtyPercent };

struct SpectrumOptions {
  Spectrum spectrum;
  double scale = 1;
  double damping = 0.05;
  /// Its `directions` are the unit vectors along which the ground shakes.
  ModeSelection selection;
  CombinationRule rule = CombinationRule::kCqc;
  DirectionRule directionRule = DirectionRule::kSrss;
  /// Adds the mass that the modes miss, moving with the ground at the spectrum's ordinate for T =
  /// 0.
  bool missingMass = false;

  /// The first, or the only one.
  [[nodiscard]] const Vector3& direction() const { return selection.directions.front(); }

  [[nodiscard]] double accelerationAt(double period, const Vector3& along) const {
    return scale * spectrum.acceleration({period, damping, along.z() != 0});
  }
};

/// The distinct roots that a ground motion excites. Each has the shape Σ β φ over its modes, which
/// is the same in any basis of a repeated root.
struct ExcitedRoots {
  ExcitedRoots(const Modes& modes, Index count, const SpectrumOptions& options,
               const Vector3& direction);

  /// ½ β² (Sa/ω)² of each.
  [[nodiscard]] Vector strainEnergies() const {
    return masses.cwiseProduct(accelerations.cwiseQuotient(omegas).cwiseAbs2()) / 2;
  }

  /// The first mode of each root, and the one that takes most part.
  Indices firstModes;
  Indices leadingModes;
  /// On the equations.
  Matrix shapes;
  Vector omegas;
  Vector accelerations;
  Vector masses;
};

struct SpectrumSummary : Envelope {
  /// For each mode, under the first direction. The first mode of a repeated root stands for it all.
  Vector periods;
  Vector modalAccelerations;
  Vector massRatios;
  Vector strainEnergies;
  /// What the modes reach, in the direction where that is least.
  double massRatio = 1;
  Polyline curve;
  EigenChecks checks;
  Warnings warnings;
};

/// Peak responses to a ground motion along one direction, or along several at once.
SpectrumSummary solveSpectrum(Modes& modes, const SpectrumOptions& options, Progress& progress);

/// Adds a column for the mass that the modes miss, which moves with the ground's acceleration.
/// `moved` is Σ β φ over the modes.
void addMissingMass(const Modes& modes, const Vector& moved, const Vector3& direction,
                    double ground, IndependentResponses& responses);

/// The spectrum as used along the first direction, up to a little beyond a period.
Polyline curveOf(const SpectrumOptions& options, double longestPeriod);

/// Warns where the modes hold too little mass, or the spectrum is used beyond what defines it.
void warnOfSpectrum(const SpectrumOptions& options, const Vector& periods, double massRatio,
                    Warnings& warnings);

}  // namespace lamella
