#pragma once

#include "dynamics/damping.hpp"
#include "dynamics/newmark.hpp"
#include "dynamics/resistance.hpp"

namespace lamella {

/// Newmark's method on M q̈ + C q̇ + R(q) = λ(t)·load − M ι a(t).
class DirectStepper final : public Stepper {
 public:
  DirectStepper(const Modes& modes, Resistance& resistance, const Damping& damping,
                const Excitation& excitation, const Newmark::Parameters& parameters);

  bool advance(double time, double length) override;
  void read(Snapshot& snapshot) const override;
  [[nodiscard]] Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const override {
    return resistance_.pullOn(member, end, snapshot);
  }
  [[nodiscard]] Eigen::VectorXf middleBends() const override { return resistance_.middleBends(); }

 private:
  /// On the equations, at the end of the last step.
  struct Forces {
    Vector applied;
    Vector viscous;
    Vector resisting;
  };

  void assemble(const Newmark::Step& step);

  const Model& model_;
  Resistance& resistance_;
  const Damping& damping_;
  Excitation excitation_;
  bool dashpotsTurn_;
  MassFactor mass_;
  Matrix groundForces_;
  Newmark newmark_;
  /// C, and the derivative of the inertial and viscous forces by Δq.
  SymmetricMatrix viscosity_;
  SymmetricMatrix stepStiffness_;
  double assembledLength_ = 0;
  Forces last_;
  Energies energies_;
};

}  // namespace lamella
