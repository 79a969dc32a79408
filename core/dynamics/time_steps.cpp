#include "dynamics/time_steps.hpp"

namespace lamella {
namespace {

constexpr double kMostTimeSteps = 2e6;

/// By Sylvester's law of inertia, without finding a mode.
bool hasFrequencyAbove(const Modes& modes, double omega) {
  const FactoredStiffness stiffness = modes.system().stiffness();
  SymmetricMatrix shifted = stiffness.matrix;
  modes.mass().addTo(shifted, -square(omega));
  return stiffness.factor.inertiaOf(shifted).negative < modes.mass().rank();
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

}  // namespace

TimeSteps timeStepsFor(Modes& modes, const HistoryOptions& options, Warnings& warnings) {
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

  // A roof's important modes are several times quicker than its first.
  const double wanted = period / (shaking > 0 ? 50 : 100);
  const double parts = std::clamp(std::ceil(sampling / wanted), 1.0, 10.0);
  TimeSteps steps{options.step.value_or(shaking > 0 ? sampling / parts : roundedDown(wanted)), 1};
  const double duration =
      options.duration.value_or(shaking > 0 ? shaking : options.loadFactors.x.back() + 8 * period);

  if (steps.length > 1.001 * sampling) {
    warnings.push_back({"stepSkipsSamples", {{"step", sampling}}});
  }
  if (options.method == HistoryOptions::Method::kDirect) {
    if (steps.length > 1.001 * period / 10) {
      warnings.push_back({"coarseStep", {{"period", period}, {"step", roundedDown(wanted)}}});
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
