#pragma once

#include "linalg/types.hpp"

namespace lamella {

/// ü + 2hω u̇ + ω² u = p, solved exactly over a step in which p is linear. Any h ≥ 0 will do.
class Oscillator {
 public:
  struct Phase {
    double displacement = 0;
    double velocity = 0;
  };

  Oscillator(double omega, double damping, double step);

  /// The state one step later, under a load that goes from `from` to `to`.
  [[nodiscard]] Phase advance(const Phase& now, double from, double to) const {
    const auto row = [&](Index index) {
      return (map_(index, 0) * now.displacement + map_(index, 1) * now.velocity) +
             (map_(index, 2) * from + map_(index, 3) * to);
    };
    return {row(0), row(1)};
  }

 private:
  Eigen::Matrix<double, 2, 4> map_;
};

}  // namespace lamella
