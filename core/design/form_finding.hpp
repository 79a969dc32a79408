#pragma once

#include "base/share.hpp"
#include "design/form_evaluation.hpp"
#include "design/swarm.hpp"

namespace lamella {

/// The numbers that one evaluation gave, after that of its stage.
using FormTrial = std::vector<double>;

/// The search of Terazawa, Kaneko, Niimi and Takeuchi, over the heights of a roof's control points.
struct FormFindingOptions {
  enum class Objective { kDead, kEarthquake, kSum };

  struct Limits {
    std::optional<double> deflection;
    std::optional<double> stress;
    std::optional<double> bucklingFactor;
  };

  FreeForm form;
  Combination deadLoad;
  FormEvaluator::Options evaluation;
  /// One, or two for their Pareto front.
  std::vector<Objective> objectives;
  Symmetry symmetry = Symmetry::kQuarter;
  double lowest = 0;
  double highest = 0;
  bool fixedWeight = false;
  Limits limits = {};
  SwarmOptions swarm = {};
  Index polishSteps = 0;
  /// How many shapes of the front are evaluated in full.
  std::size_t frontSize = 20;
  /// If there are any, these are evaluated and nothing is searched.
  std::vector<Matrix> shapes = {};

  /// Stands for all that the trials depend on. Trials from another are dropped.
  double fingerprint = 0;
  Share share = {};
  std::vector<std::optional<FormTrial>> trials = {};
  bool withShapes = false;
};

struct FormFindingSummary {
  struct Form {
    Matrix heights;
    Vector variables;
    Vector objectives;
    FormFigures figures;
    double rise = 0;
    bool withinLimits = true;
    /// The largest relative difference of the quick evaluation's energies from these.
    std::optional<double> quickError = {};
    /// U0 = (U_EL − min U_EL)/(U_DL − min U_DL). It is infinite at the dead-load end.
    std::optional<double> index = {};
    /// For each node, how far it rises from the model's own shape, and the Gaussian curvature.
    Vector lifts = {};
    Vector curvatures = {};
  };

  /// Ascending in the dead-load energy, or in the order given.
  std::vector<Form> front;
  /// Whether their figures are from the full analysis.
  bool isFull = false;
  Index evaluations = 0;
  std::vector<std::optional<FormTrial>> trials;
  std::optional<Message> interruption;
  Warnings warnings;
};

/// The search is replayed from the trials that are known, so it can stop after any round and go on
/// later, and its result does not depend on how many workers share it.
FormFindingSummary solveFormFinding(const System& system, const FormFindingOptions& options,
                                    Progress& progress);

}  // namespace lamella
