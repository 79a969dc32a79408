#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace lamella {

/// Points joined by straight lines, with the end values held beyond them.
struct Polyline {
  /// Ascending, and not empty.
  std::vector<double> x;
  std::vector<double> y;

  [[nodiscard]] double at(double place) const {
    const auto after = std::upper_bound(x.begin(), x.end(), place);
    if (after == x.begin() || after == x.end()) {
      return after == x.begin() ? y.front() : y.back();
    }
    const auto index = after - x.begin();
    return std::lerp(y[index - 1], y[index], (place - after[-1]) / (after[0] - after[-1]));
  }
};

}  // namespace lamella
