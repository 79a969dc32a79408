#include "dynamics/newmark.hpp"

namespace lamella {

Newmark::Newmark(const Parameters& parameters, const MassFactor& mass, const Vector& forces)
    : parameters_(parameters),
      mass_(mass),
      velocities_(Vector::Zero(forces.size())),
      accelerations_(mass.uncollect(mass.unspread(forces))),
      slopes_(velocities_) {}

Newmark::Step Newmark::begin(double length) const {
  const auto [beta, gamma] = parameters_;
  const double perAcceleration = 1 / (beta * square(length));
  const Vector accelerations =
      -perAcceleration * length * velocities_ - (0.5 / beta - 1) * accelerations_;
  return {length,
          gamma * length * perAcceleration,
          perAcceleration,
          velocities_ + length * ((1 - gamma) * accelerations_ + gamma * accelerations),
          accelerations,
          length * velocities_ + square(length) / 2 * accelerations_};
}

void Newmark::finish(const Step& step, const Vector& change) {
  velocities_ = step.velocities + step.perVelocity * change;
  accelerations_ = step.accelerations + step.perAcceleration * change;
  if (mass_.rank() == change.size()) {
    return;
  }
  // Second differences are stable for γ/β up to 6.4, and first differences always.
  const double order = parameters_.gamma < 6.1 * parameters_.beta ? 1 : 0;
  const Vector slopes = change / step.length;
  const Vector curvatures = order * 2 * (slopes - slopes_) / (step.length + lastLength_);
  const auto keepingMomentum = [&](const Vector& rates, const Vector& differences) -> Vector {
    return differences + mass_.uncollect(mass_.collect<Vector>(rates - differences));
  };
  velocities_ = keepingMomentum(velocities_, slopes + step.length / 2 * curvatures);
  accelerations_ = keepingMomentum(accelerations_, curvatures);
  slopes_ = slopes;
  lastLength_ = step.length;
}

}  // namespace lamella
