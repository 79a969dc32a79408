#pragma once

#include "analysis/modal.hpp"

namespace lamella {

/// A structure's own damping, as the user states it.
struct DampingOptions {
  /// Without a ratio, the two coefficients are the damping.
  std::optional<double> ratio = {};
  double mass = 0;
  double stiffness = 0;
  /// Where the ratio holds: at two modes, numbered from zero, or at two periods. One alone gives
  /// damping in proportion to the stiffness.
  Indices modes = {};
  std::vector<double> periods = {};
  bool onTangent = false;

  [[nodiscard]] bool isRatioAlone() const { return ratio && modes.empty() && periods.empty(); }
};

/// C = mass·M + stiffness·K, or else one ratio in every mode.
struct Damping {
  double mass = 0;
  double stiffness = 0;
  double uniform = 0;
  bool onTangent = false;
  /// Those at which the coefficients were fitted.
  std::vector<double> periods = {};

  [[nodiscard]] double ratioAt(double omega) const {
    return uniform + (mass / omega + stiffness * omega) / 2;
  }
};

/// For an analysis on modes, where a ratio alone holds in every mode.
Damping modalDampingOf(Modes& modes, const DampingOptions& options);

/// A ratio alone is fitted at the first mode and at the last that `selection` takes, so that none
/// of those is damped more than asked.
Damping rayleighDampingOf(Modes& modes, const DampingOptions& options,
                          const ModeSelection& selection);

}  // namespace lamella
