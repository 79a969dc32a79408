#pragma once

#include <optional>

#include "analysis/self_check.hpp"
#include "analysis/static.hpp"

namespace lamella {

struct BucklingOptions {
  Combination load;
  Index modes = 3;
  bool withShapes = false;
  EigenRoute route = EigenRoute::kAutomatic;
};

struct BucklingSummary {
  struct TrussBuckling {
    double factor;
    Index member;
  };

  /// Positive and ascending. Empty if the structure does not buckle under this load.
  Vector factors;
  /// Scaled to a peak of one.
  std::optional<Shapes> shapes;
  /// The first truss to reach its Euler load, which the factors do not cover.
  std::optional<TrussBuckling> truss;
  EigenChecks checks;
  Warnings warnings;
};

/// The lowest λ of (K + λ K_G) x = 0, with K_G from the linear section forces under the load.
/// A beam's own buckling is included. A repeated root is never split.
BucklingSummary solveBuckling(const System& system, const BucklingOptions& options,
                              Progress& progress);

}  // namespace lamella
