#pragma once

#include <array>
#include <span>

#include "linalg/types.hpp"

namespace lamella {

/// Legendre polynomials P₀, P₁, … of 2ξ − 1, at one point of 0 ≤ ξ ≤ 1. ∫ Pₙ² dξ = 1/(2n + 1).
class Legendre {
 public:
  static constexpr Index kHighest = 40;

  Legendre(double xi, Index highest) {
    const double t = 2 * xi - 1;
    values_[0] = 1;
    values_[1] = t;
    for (Index degree = 1; degree < highest; ++degree) {
      const auto n = static_cast<double>(degree);
      values_[degree + 1] = ((2 * n + 1) * t * values_[degree] - n * values_[degree - 1]) / (n + 1);
    }
  }

  double operator[](Index degree) const { return values_[degree]; }

  /// ∫ Pₙ from 0 to ξ, for n ≥ 1. It vanishes at both ends.
  [[nodiscard]] double integral(Index degree) const {
    return (values_[degree + 1] - values_[degree - 1]) / static_cast<double>(4 * degree + 2);
  }

  /// The integral of that, for n ≥ 2. It vanishes at both ends too.
  [[nodiscard]] double secondIntegral(Index degree) const {
    return (integral(degree + 1) - integral(degree - 1)) / static_cast<double>(4 * degree + 2);
  }

 private:
  std::array<double, kHighest + 1> values_;
};

struct GaussPoint {
  double xi;
  double weight;
};

/// The Gauss rule on 0 ≤ ξ ≤ 1 that integrates a polynomial of this degree exactly.
std::span<const GaussPoint> gaussRule(Index degree);

}  // namespace lamella
