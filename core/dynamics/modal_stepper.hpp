#pragma once

#include "dynamics/damping.hpp"
#include "dynamics/linear_response.hpp"
#include "seismic/oscillator.hpp"

namespace lamella {

/// Modal superposition. Each mode is exact for forces that are linear over a step, and the modes
/// that are left out respond statically.
class ModalStepper final : public Stepper {
 public:
  /// Every step must have this length.
  ModalStepper(const Modes& modes, Index count, const LinearResponse& response,
               const Damping& damping, const Excitation& excitation, double length);

  bool advance(double time, double length) override;
  void read(Snapshot& snapshot) const override;
  [[nodiscard]] Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const override {
    return response_.pullOn(member, end, snapshot);
  }

 private:
  struct Mode {
    double omega;
    /// 2hω.
    double friction;
    /// Over half a step.
    Oscillator oscillator;
    Oscillator::Phase phase = {};
  };

  /// The ground's three accelerations, and the load factor.
  [[nodiscard]] Eigen::Vector4d sourcesAt(double time) const;

  const LinearResponse& response_;
  Excitation excitation_;
  std::vector<Mode> modes_;
  /// A row for each equation, and a column for each mode that the sources excite.
  RowMatrix shapes_;
  /// What each source puts on each mode, and the static response of the rest to it.
  Matrix modalLoads_;
  Matrix remainders_;
  Eigen::Vector4d sources_;
  Energies energies_;
};

}  // namespace lamella
