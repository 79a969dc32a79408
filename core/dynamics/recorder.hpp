#pragma once

#include "dynamics/history.hpp"
#include "system/storeys.hpp"

namespace lamella {

/// Takes the peaks of one run at every step, and its traces and frames as often as memory allows.
class Recorder {
 public:
  Recorder(const System& system, const HistoryOptions& options, const Excitation& excitation,
           Index stepCount, double step);

  /// Call for step 0, then after every step.
  void record(Index step, const Stepper& stepper);

  [[nodiscard]] const NodalVector& displacements() const { return now_.displacements; }
  /// The node that is furthest from its place now, and how far.
  [[nodiscard]] std::pair<Index, double> furthest() const { return furthest_; }

  HistoryRun finish();

 private:
  [[nodiscard]] Vector3 damperAxis(Index member) const;
  [[nodiscard]] double damperForce(Index member) const;
  /// The sum of the forces on some member ends, each given as 2·member + end.
  [[nodiscard]] Vector3 pullOn(const Indices& ends, const Stepper& stepper) const;
  /// Along x, y and z on the ground, then along x and y in each storey.
  [[nodiscard]] Vector shears(const Stepper& stepper) const;
  void notePeaks(double time, const Vector& shearChanges);
  void noteMemberPeaks();
  void addTraces(Index row, double time, const Vector3& baseShear);
  void addFrame(Index row, const Stepper& stepper);

  const System& system_;
  const HistoryOptions& options_;
  const Excitation& excitation_;
  Storeys storeys_;
  SpanStations stations_;
  /// For each axis, the slots that are held along it, and the member ends at their nodes.
  std::array<Indices, 3> heldSlots_;
  std::array<Indices, 3> heldEnds_;
  Index stepCount_;
  double step_;
  Index traceStride_;
  Index frameStride_ = 1;
  Index lastStep_ = 0;

  Snapshot now_;
  Vector startingForces_;
  Vector startingShears_;
  std::pair<Index, double> furthest_ = {0, 0};
  double worstAxialChange_ = -1;
  double largestEnergy_ = 0;
  double largestImbalance_ = 0;
  HistoryRun run_;
};

/// The largest of each peak over some runs, and its mean.
std::pair<HistoryPeaks, HistoryPeaks> envelopeAndMeanOf(const std::vector<HistoryRun>& runs);

}  // namespace lamella
