#pragma once

#include "dynamics/history.hpp"

namespace lamella {

struct TimeSteps {
  double length;
  Index count;
  /// Each step is taken in this many parts, to keep the integration stable.
  Index parts = 1;
};

/// The user's step and duration, or ones that follow the motions and the first period. Throws a
/// Problem if there would be too many steps.
TimeSteps timeStepsFor(Modes& modes, const HistoryOptions& options,
                       const std::vector<Vector3>& directions, Warnings& warnings);

}  // namespace lamella
