#pragma once

#include <cmath>

namespace lamella {

struct Sample {
  double x;
  double y;
};

/// A place where |f| ≤ tolerance, between two samples of opposite sign, by the Illinois method.
/// It is the place where f was last called.
template <typename Function>
double rootBetween(Function&& function, Sample kept, Sample last, double tolerance, int mostCalls) {
  for (int call = 0; call < mostCalls; ++call) {
    const double x = (kept.x * last.y - last.x * kept.y) / (last.y - kept.y);
    const Sample next{x, function(x)};
    if (next.y * last.y < 0) {
      kept = last;
    } else {
      kept.y *= next.y / last.y < 0.5 ? 0.5 : 0.1;
    }
    last = next;
    if (!(std::abs(next.y) > tolerance)) {
      break;
    }
  }
  return last.x;
}

}  // namespace lamella
