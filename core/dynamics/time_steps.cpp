#include "dynamics/time_steps.hpp"

namespace lamella {
namespace {

constexpr double kMostTimeSteps = 2e6;

bool hasFrequencyAbove(const Modes& modes, double omega) {
  return modes.countBelow(square(omega)) < modes.mass().rank();
}
/// To 0.5 %, from above. It must exceed `low`.
double highestFrequency(const Modes& modes, double low) {
  double high = 4 * low;
  for (int doubling = 0; doubling < 30 && hasFrequencyAbove(modes, high); ++doubling) {
    low = std::exchange(high, 4 * high);
  }
  while (high > 1.005 * low) {
    const double middle = std::sqrt(low * high);
    (hasFrequencyAbove(modes, middle) ? low : high) = middle;
  }
  return high;
}

/// 1, 2 or 5 times a power of ten.
double roundedDown(double value) {
  const double power = std::pow(10, std::floor(std::log10(value)));
  return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

/// Of the shape that inertia along a direction gives, by Rayleigh's quotient.
double periodAlong(const Modes& modes, const Vector3& direction) {
  const Vector forces = modes.groundForces() * direction;
  Vector shape = forces;
  modes.system().stiffness().factor.solveInPlace(shape);
  const double work = forces.dot(shape);
  return work > 0 ? 2 * kPi * modes.mass().collect(shape).norm() / std::sqrt(work) : kInfinity;
}

/// The longest step that misses no part of a pulse or a table. A step load or a ramp has none.
double stepToFollow(const Polyline& factors) {
  const auto [least, most] = std::minmax_element(factors.y.begin(), factors.y.end());
  if (factors.x.size() <= 2 && factors.y.back() == *most) {
    return kInfinity;
  }
  const double whole = factors.x.back();
  double step = whole > 0 ? whole / 50 : kInfinity;
  for (std::size_t point = 1; point < factors.x.size(); ++point) {
    const double interval = factors.x[point] - factors.x[point - 1];
    const bool isJump = interval < 1e-5 * whole;
    if (!isJump && std::abs(factors.y[point] - factors.y[point - 1]) > (*most - *least) / 5) {
      step = std::min(step, interval);
    }
  }
  return step;
}

}  // namespace

TimeSteps timeStepsFor(Modes& modes, const HistoryOptions& options,
                       const std::vector<Vector3>& directions, Warnings& warnings) {
  double sampling = kInfinity;
  double shaking = 0;
  for (const Shaking& components : options.shakings) {
    for (const ShakingComponent& component : components) {
      sampling = std::min(sampling, component.source->motion().step);
      shaking = std::max(shaking, component.source->motion().duration());
    }
  }
  Progress unheard;
  Warnings ignored;
  modes.select({.count = 1, .directions = {}}, unheard, ignored);
  const double period = 2 * kPi / std::sqrt(modes.eigenvalues()[0]);

  double excited = period;
  for (const Vector3& direction : directions) {
    excited = std::min(excited, periodAlong(modes, direction));
  }

  // A roof's important modes are several times quicker than its first.
  const double forLoad = stepToFollow(options.loadFactors);
  const double wanted = std::min({period / (shaking > 0 ? 50 : 100), excited / 30, forLoad});
  const double parts =
      std::clamp(std::ceil(sampling / wanted), 1.0, std::max(10.0, std::round(sampling / 0.002)));
  TimeSteps steps{options.step.value_or(shaking > 0 ? sampling / parts : roundedDown(wanted)), 1};
  // After a short motion the peak may still be to come.
  const double duration =
      options.duration.value_or(shaking > 0 ? shaking + (shaking < 3 * period ? period : 0)
                                            : options.loadFactors.x.back() + 8 * period);

  if (steps.length > 10 * forLoad) {
    warnings.push_back({"stepSkipsLoad", {{"step", roundedDown(forLoad)}}});
  }
  if (steps.length > 1.001 * sampling) {
    warnings.push_back({"stepSkipsSamples", {{"step", sampling}}});
  }
  if (options.method == HistoryOptions::Method::kDirect) {
    if (steps.length > 1.001 * excited / 10) {
      warnings.push_back({"coarseStep", {{"period", excited}, {"step", roundedDown(wanted)}}});
    }
    const double limit = options.newmark.stabilityLimit();
    if (std::isfinite(limit) && hasFrequencyAbove(modes, limit / steps.length)) {
      const double stable = limit / highestFrequency(modes, limit / steps.length);
      steps.parts =
          static_cast<Index>(std::min(std::ceil(steps.length / stable), 2 * kMostTimeSteps));
      warnings.push_back(
          {"unstableStep", {{"step", stable}, {"parts", static_cast<double>(steps.parts)}}});
    }
  }
  const double count = std::max(1.0, std::ceil(duration / steps.length - 1e-6));
  if (count * static_cast<double>(steps.parts) > kMostTimeSteps) {
    throw Problem(
        {"tooManyTimeSteps",
         {{"count", count * static_cast<double>(steps.parts)}, {"limit", kMostTimeSteps}}});
  }
  steps.count = static_cast<Index>(count);
  return steps;
}

}  // namespace lamella
