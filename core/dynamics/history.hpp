#pragma once

#include "analysis/imperfection.hpp"
#include "analysis/response_spectrum.hpp"
#include "dynamics/collapse.hpp"
#include "dynamics/damping.hpp"
#include "dynamics/newmark.hpp"
#include "dynamics/stepper.hpp"
#include "system/nonlinear_system.hpp"

namespace lamella {

struct HistoryOptions {
  enum class Method { kDirect, kModal };

  /// A run for each. One that is empty has only the load.
  std::vector<Shaking> shakings = {{}};
  Combination load = {};
  Polyline loadFactors = {{0}, {1}};
  /// On the motions and on that load.
  double scale = 1;
  /// Applied slowly first, and then held.
  Combination preload = {};

  std::optional<double> step = {};
  std::optional<double> duration = {};
  Method method = Method::kDirect;
  Newmark::Parameters newmark = {};
  /// The modes to superpose. Their directions follow from the shakings.
  ModeSelection selection = {};
  DampingOptions damping = {};

  NonlinearSystem::Options model = {Geometry::kLinear};
  /// Every truss yields at this share of its own peak force in an elastic run, with this hardening
  /// (Moritaka and Takeda).
  std::optional<double> peakYieldRatio = {};
  double postYieldRatio = 0;
  ImperfectionOptions imperfection = {};
  /// The default is a tenth of the span.
  std::optional<double> collapseDisplacement = {};
  bool stopAtSnap = false;

  /// These get traces.
  Indices watchedNodes = {};
  Indices watchedMembers = {};
  /// The accelerations are kept for the instant of the largest axial force among these.
  Indices criticalMembers = {};
  bool withShapes = false;
  /// A spectrum analysis of the same shaking to set beside the runs.
  std::optional<SpectrumOptions> comparison = {};
};

/// Magnitudes over every step. They include the preload, except where they say otherwise.
struct HistoryPeaks : Envelope {
  /// Of each node's translation, and of its absolute acceleration.
  Vector distances;
  Vector accelerationSizes;
  /// The change of each member's axial force from that under the preload.
  Vector axialChanges;
  /// The largest compression, as a magnitude.
  Vector compressions;
  Vector damperForces;
  /// For each member: 0 if it stayed elastic, and else 1 plus its peak plastic deformation over
  /// that at yield; and the sum of that plastic part over time.
  Vector ductilities;
  Vector cumulativeDuctilities;
  Vector cumulativeStrains;
  /// x and y for each storey, or for the floor on top of it.
  Vector storeyShears;
  Vector floorDisplacements;
  Vector floorVelocities;
  Vector floorAccelerations;
};

using FloatRows = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

struct HistoryRun {
  /// The columns of `traces`.
  static constexpr std::array kTraceNames = {"time",         "groundX",       "groundY",
                                             "groundZ",      "factor",        "baseShearX",
                                             "baseShearY",   "baseShearZ",    "largestDisplacement",
                                             "inputEnergy",  "kineticEnergy", "dampingEnergy",
                                             "strainEnergy", "plasticEnergy"};

  /// A row for each, at equal intervals.
  struct Frames {
    double interval = 0;
    FloatRows translations;
    FloatRows axialForces;
    /// These two are empty where they would be zero.
    FloatRows ductilities;
    FloatRows bends;
    FloatRows shells;
  };

  HistoryPeaks peaks;
  /// The node that goes furthest, and when.
  Index furthestNode = 0;
  double furthestTime = 0;
  double reachedTime = 0;
  /// The largest imbalance of the energies, over the largest input.
  double energyError = 0;
  /// Steps that had to be cut to find equilibrium.
  Index cutSteps = 0;
  std::optional<Collapse> collapse;
  /// Whether it ended before its time.
  bool stopped = false;

  /// A row for each sample. Those of a node are six displacements and three absolute accelerations.
  /// Those of a member are N, its stretch, My and Mz at i and at j, and those four rotations.
  Matrix traces;
  std::vector<Matrix> nodeTraces;
  std::vector<Matrix> memberTraces;
  Frames frames;
  NodalVector worstAccelerations;
};

struct HistorySummary {
  std::vector<HistoryRun> runs;
  /// Over the runs.
  HistoryPeaks envelope;
  HistoryPeaks mean;
  double step = 0;
  double duration = 0;
  Damping damping;
  /// How many modes were superposed.
  std::optional<Index> modeCount;
  std::optional<SpectrumSummary> comparison;
  std::optional<Message> interruption;
  Warnings warnings;
};

/// The motion of a structure from rest, under ground shaking or a varying load.
HistorySummary solveHistory(Modes& modes, const HistoryOptions& options, Progress& progress);

}  // namespace lamella
