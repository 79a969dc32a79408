#pragma once

#include "analysis/imperfection.hpp"
#include "analysis/shell_results.hpp"
#include "system/nonlinear_system.hpp"

namespace lamella {

struct CurvePoint {
  double factor;
  double displacement;
};

struct PathOptions {
  Combination load;
  /// Applied first, and then held.
  std::optional<Combination> preload = {};
  NonlinearSystem::Options model = {};
  ImperfectionOptions imperfection = {};
  /// The slot whose displacement is plotted. The default is the largest translation.
  std::optional<Index> monitor = {};
  /// Without either, the path ends a little past its first maximum.
  std::optional<double> untilDisplacement = {};
  std::optional<double> untilFactor = {};
  /// Leaves the primary path at its first bifurcation.
  bool branch = false;
  bool stopWhenUnstable = false;
  bool withShapes = false;
  /// Hears of each point with its number. The numbers start again if the mesh is made finer.
  std::function<void(Index, const CurvePoint&)> onPoint = {};
};

struct PathSummary {
  struct Critical {
    enum class Kind { kMaximum, kMinimum, kBifurcation };

    Kind kind;
    CurvePoint point;
    /// The first point of the curve beyond it, or with cracking concrete the highest.
    Index step;
    /// How many eigenvalues of the tangent pass through zero.
    Index multiplicity;
    /// Scaled to a peak of one.
    std::optional<Shapes> mode;
  };

  /// A point of the curve, for drawing.
  struct Frame {
    Index step;
    Shapes shape;
    Vector axialForces;
    std::vector<std::int32_t> yielded;
    Eigen::MatrixXf shells;
  };

  /// A drawn node, or else a point on a member.
  struct Monitor {
    Index node = kNone;
    Index member = kNone;
    Index dof = kUz;
  };

  std::vector<CurvePoint> curve;
  /// For each point, the negative eigenvalues of the tangent.
  Indices unstableModes;
  Monitor monitor;
  std::vector<Critical> criticalPoints;
  /// The first loss of stability, and the first maximum.
  std::optional<double> criticalFactor;
  std::optional<double> limitFactor;
  std::optional<double> firstYieldFactor;
  std::optional<double> firstCrackFactor;
  /// Of the perfect structure. There is none with a preload.
  std::optional<double> linearFactor;
  std::optional<BucklingSummary::TrussBuckling> truss;
  std::vector<Frame> frames;

  /// At the last point.
  Shapes deformed;
  NodalVector reactions;
  MemberForces memberForces;
  ShellValues shells;
  std::vector<std::int32_t> yielded;

  /// The most that remains of the sum of loads and reactions at any point, relative to the loads.
  double imbalance = 0;
  /// Why the path ends before it should.
  std::optional<Message> interruption;
  Warnings warnings;
};

void warnIfNothingYields(const Model& model, const NonlinearSystem::Options& options,
                         Warnings& warnings);

/// Traces the equilibrium path of a growing load, with large displacements and yielding.
PathSummary solvePath(const System& system, const PathOptions& options, Progress& progress);

}  // namespace lamella
