#include "seismic/motion.hpp"

#include <cmath>

#include "seismic/oscillator.hpp"

namespace lamella {
namespace {

/// The extreme of the cubic through two states whose velocities differ in sign.
double turningPoint(const Oscillator::Phase& from, const Oscillator::Phase& to, double step) {
  const double s = from.velocity / (from.velocity - to.velocity);
  const double rise = to.displacement - from.displacement;
  const double bulge = (1 - s) * (step * from.velocity - rise) - s * (step * to.velocity - rise);
  return from.displacement + s * rise + s * (1 - s) * bulge;
}

/// The first extreme of a free vibration, which no later one exceeds.
double firstFreeExtreme(const Oscillator::Phase& start, double omega, double damping) {
  if (damping >= 1) {
    return start.displacement;
  }
  const double damped = omega * std::sqrt(1 - square(damping));
  const double sine = (start.velocity + damping * omega * start.displacement) / damped;
  const double turn = std::atan2(sine, start.displacement) - std::asin(damping);
  const double angle = std::fmod(turn + 2 * kPi, kPi);
  return std::exp(-damping * omega * angle / damped) *
         (start.displacement * std::cos(angle) + sine * std::sin(angle));
}

}  // namespace

double Motion::at(double time) const {
  const double place = time / step;
  const Index last = values.size() - 1;
  if (place >= static_cast<double>(last)) {
    return place < static_cast<double>(last) + 1e-6 ? values[last] : 0;
  }
  const auto before = static_cast<Index>(place);
  return std::lerp(values[before], values[before + 1], place - static_cast<double>(before));
}

Vector Motion::velocities() const {
  Vector speeds = Vector::Zero(values.size());
  for (Index sample = 1; sample < values.size(); ++sample) {
    speeds[sample] = speeds[sample - 1] + step * (values[sample - 1] + values[sample]) / 2;
  }
  return speeds;
}

Vector Motion::displacements() const {
  const Vector speeds = velocities();
  Vector places = Vector::Zero(values.size());
  for (Index sample = 1; sample < values.size(); ++sample) {
    places[sample] = places[sample - 1] + step * speeds[sample - 1] +
                     square(step) * (2 * values[sample - 1] + values[sample]) / 6;
  }
  return places;
}

Motion::Peak Motion::peakResponse(double period, double damping) const {
  Peak largest;
  // So stiff an oscillator moves with the ground.
  if (period < step / 20) {
    values.cwiseAbs().maxCoeff(&largest.sample);
    largest.pseudoAcceleration = -values[largest.sample];
    return largest;
  }
  const auto note = [&](double displacement, Index sample) {
    if (std::abs(displacement) > std::abs(largest.pseudoAcceleration)) {
      largest = {displacement, sample};
    }
  };

  // With ten parts to a period, a cubic finds a peak to 0.05 %.
  const double parts = std::ceil(10 * step / period);
  const double omega = 2 * kPi / period;
  const Oscillator oscillator(omega, damping, step / parts);
  Oscillator::Phase now;
  for (Index sample = 1; sample < values.size(); ++sample) {
    const double change = (values[sample - 1] - values[sample]) / parts;
    double load = -values[sample - 1];
    for (int part = 0; part < parts; ++part, load += change) {
      const Oscillator::Phase next = oscillator.advance(now, load, load + change);
      if (now.velocity * next.velocity < 0) {
        const bool early = std::abs(now.velocity) < std::abs(next.velocity) && 2 * part < parts;
        note(turningPoint(now, next, step / parts), early ? sample - 1 : sample);
      }
      note(next.displacement, sample);
      now = next;
    }
  }
  note(firstFreeExtreme(now, omega, damping), values.size() - 1);
  largest.pseudoAcceleration *= square(omega);
  return largest;
}

}  // namespace lamella
