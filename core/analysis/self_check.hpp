#pragma once

#include "base/message.hpp"
#include "linalg/eigensolver.hpp"

namespace lamella {

/// A relative error above this is reported as a failed self-check.
inline constexpr double kCheckTolerance = 1e-6;

/// What an eigen-solution has proved about itself.
struct EigenChecks {
  double residual = 0;
  bool complete = true;

  /// For the first `count` pairs.
  static EigenChecks of(const EigenSummary& found, Index count) {
    return {count > 0 ? found.residuals.head(count).maxCoeff() : 0, found.complete};
  }

  void warn(Warnings& warnings) const {
    if (!(residual <= kCheckTolerance)) {
      warnings.push_back({"residualCheck", {{"error", residual}}});
    }
    if (!complete) {
      warnings.push_back({"countCheck"});
    }
  }
};

}  // namespace lamella
