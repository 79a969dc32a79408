#include "dynamics/damping.hpp"

namespace lamella {
namespace {

Damping fittedAt(const std::vector<double>& periods, const DampingOptions& options) {
  const double ratio = options.ratio.value_or(0);
  const double first = 2 * kPi / periods.front();
  const double second = 2 * kPi / periods.back();
  if (periods.size() == 1) {
    return {0, 2 * ratio / first, 0, options.onTangent, periods};
  }
  const double stiffness = 2 * ratio / (first + second);
  return {first * second * stiffness, stiffness, 0, options.onTangent, periods};
}

double periodOf(const Modes& modes, Index mode) {
  return 2 * kPi / std::sqrt(modes.eigenvalues()[mode]);
}

}  // namespace

Damping modalDampingOf(Modes& modes, const DampingOptions& options) {
  if (!options.ratio || options.isRatioAlone()) {
    return {options.mass, options.stiffness, options.ratio.value_or(0), options.onTangent};
  }
  std::vector<double> periods = options.periods;
  for (const Index mode : options.modes) {
    Progress unheard;
    Warnings ignored;
    const Index found = modes.select({.count = mode + 1, .directions = {}}, unheard, ignored);
    if (found <= mode) {
      throw Problem({"noSuchDampingMode", {{"found", static_cast<double>(found)}}});
    }
    periods.push_back(periodOf(modes, mode));
  }
  return fittedAt(periods, options);
}

Damping rayleighDampingOf(Modes& modes, const DampingOptions& options,
                          const ModeSelection& selection) {
  if (!options.isRatioAlone() || options.ratio == 0.0) {
    return modalDampingOf(modes, options);
  }
  Progress unheard;
  Warnings ignored;
  const Index count = modes.select(selection, unheard, ignored);
  return fittedAt({periodOf(modes, 0), periodOf(modes, count - 1)}, options);
}

}  // namespace lamella
