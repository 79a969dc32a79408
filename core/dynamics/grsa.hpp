#pragma once

#include "dynamics/linearised_structure.hpp"

namespace lamella {

struct GrsaOptions {
  /// It has one direction.
  SpectrumOptions spectrum;
  DampingOptions damping;
  ComplexRule rule = ComplexRule::kFull;
  /// One for each of the model's dampers, to start from. Empty starts with elastic braces.
  Vector startingDuctilities = {};
  bool withShapes = false;
};

struct GrsaSummary : Envelope {
  /// The period and the damping are those of the mode that moves most mass.
  struct Iteration {
    double period;
    double damping;
    double largestDuctility;
    /// The largest relative change of a ductility.
    double change;
  };

  /// For each mode that swings.
  Vector periods;
  Vector dampingRatios;
  Vector massRatios;
  Vector modalAccelerations;
  Index dominantMode = 0;
  /// The real and the imaginary part of each, scaled alike.
  std::optional<std::array<Shapes, 2>> shapes;
  /// What the undamped modes under them reach.
  double massRatio = 0;
  /// For each member, and zero where it does not apply.
  Vector ductilities;
  Vector damperForces;
  std::vector<Iteration> iterations;
  EigenChecks checks;
  std::optional<Message> interruption;
  Warnings warnings;
};

/// Terazawa and Takeuchi's generalised response spectrum analysis: complex modes, complex CQC, and
/// braces that are linearised again until their ductilities settle.
GrsaSummary solveGrsa(Modes& modes, const GrsaOptions& options, Progress& progress);

/// The ductility of each damper, by the same iteration on Ritz vectors alone.
Vector settledDuctilities(Modes& modes, const GrsaOptions& options);

}  // namespace lamella
