#pragma once

#include <vector>

#include "linalg/types.hpp"

namespace lamella {

struct MagnitudeFit {
  Vector weights;
  /// The mean of (target − |A w|)².
  double objective;
};

/// For m = 1, 2, … the weights of the first m columns of A whose sum has magnitudes nearest to the
/// targets. The objective never rises with m.
///
/// The objective is not convex, but between its kinks its Hessian is always 2AᵀA/n. A quasi-Newton
/// step with that matrix never goes uphill, and ends at a gradient of exactly zero when no sign
/// changes. It is run from the best fits of m − 1 columns, from w = 1 and from seeded random
/// starts.
std::vector<MagnitudeFit> fitMagnitudes(const Matrix& columns, const Vector& targets);

}  // namespace lamella
