#include "element/legendre.hpp"

#include <cmath>

namespace lamella {
namespace {

/// The roots of Pₙ by Newton's method.
std::vector<GaussPoint> makeGaussRule(Index count) {
  const auto n = static_cast<double>(count);
  std::vector<GaussPoint> rule;
  for (Index index = 0; index < count; ++index) {
    double t = -std::cos(kPi * (static_cast<double>(index) + 0.75) / (n + 0.5));
    double slope = 1;
    for (int iteration = 0; iteration < 6; ++iteration) {
      const Legendre p((t + 1) / 2, count);
      slope = n * (t * p[count] - p[count - 1]) / (t * t - 1);
      t -= p[count] / slope;
    }
    rule.push_back({(t + 1) / 2, 1 / ((1 - t * t) * square(slope))});
  }
  return rule;
}

}  // namespace

std::span<const GaussPoint> gaussRule(Index degree) {
  static const auto kRules = [] {
    std::vector<std::vector<GaussPoint>> rules;
    for (Index count = 1; count <= Legendre::kHighest; ++count) {
      rules.push_back(makeGaussRule(count));
    }
    return rules;
  }();
  return kRules.at(degree / 2);
}

}  // namespace lamella
