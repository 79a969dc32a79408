#pragma once

#include "linalg/mass_factor.hpp"

namespace lamella {

/// Newmark's relations between a step's change of the coordinates and the rates at its end.
///
/// A massless motion has an infinite frequency, so any β < γ/2 makes its rates diverge. Those rates
/// are taken from backward differences instead, which leaves the masses moving exactly as if the
/// massless coordinates had been condensed.
class Newmark {
 public:
  struct Parameters {
    double beta = 0.25;
    double gamma = 0.5;

    /// The largest stable ω·Δt, which is infinite for 2β ≥ γ.
    [[nodiscard]] double stabilityLimit() const {
      return 2 * beta < gamma ? 1 / std::sqrt(gamma / 2 - beta) : kInfinity;
    }
  };

  /// At the end of the step, v = velocities + perVelocity·Δq and a = accelerations +
  /// perAcceleration·Δq.
  struct Step {
    double length;
    double perVelocity;
    double perAcceleration;
    Vector velocities;
    Vector accelerations;
    /// Δq if the accelerations stayed as they are.
    Vector guess;
  };

  /// Starts from rest under these forces.
  Newmark(const Parameters& parameters, const MassFactor& mass, const Vector& forces);

  [[nodiscard]] Step begin(double length) const;
  void finish(const Step& step, const Vector& change);

  [[nodiscard]] const Vector& velocities() const { return velocities_; }
  [[nodiscard]] const Vector& accelerations() const { return accelerations_; }

 private:
  Parameters parameters_;
  const MassFactor& mass_;
  Vector velocities_;
  Vector accelerations_;
  /// The mean velocities of the last step, and its length.
  Vector slopes_;
  double lastLength_ = 0;
};

}  // namespace lamella
