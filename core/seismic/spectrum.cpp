#include "seismic/spectrum.hpp"

#include <algorithm>
#include <cmath>

namespace lamella {

double dampingFactor(DampingCorrection rule, double period, double from, double to) {
  if (rule == DampingCorrection::kNone || rule == DampingCorrection::kOwn || from == to) {
    return 1;
  }
  if (rule == DampingCorrection::kFh) {
    // No damping takes a rigid structure under the ground's own acceleration.
    const double factor = (1 + 10 * from) / (1 + 10 * to);
    return std::max(factor, std::lerp(1.0, factor, std::min(1.0, period / 0.16)));
  }
  if (rule == DampingCorrection::kEta) {
    return std::lerp(1.0, eurocodeDampingFactor(to) / eurocodeDampingFactor(from),
                     std::min(1.0, period / 0.15));
  }
  const double plateau = std::sqrt((1 + 75 * from) / (1 + 75 * to));
  if (period < 0.2) {
    return (plateau - 1) * 5 * period + 1;
  }
  // The rule ends at 8 s, and its value there is held.
  return plateau * (std::sqrt(to / from) * (std::clamp(period, 2.0, 8.0) - 2) / 40 + 1);
}

double Spectrum::acceleration(const SpectralPoint& point) const {
  SpectralPoint given = point;
  given.damping = correction == DampingCorrection::kOwn ? point.damping : damping;
  const double usualVertical = is<ChineseSpectrum>() ? 0.65 : 1;
  return scale * (point.vertical ? verticalScale.value_or(usualVertical) : 1) *
         std::visit([&](const auto& curve) { return curve.at(given); }, shape) *
         dampingFactor(correction, point.period, damping, point.damping);
}

std::pair<double, double> Spectrum::range() const {
  if (const auto* table = std::get_if<TableSpectrum>(&shape)) {
    return {table->ordinates.x.front(), table->ordinates.x.back()};
  }
  if (is<EurocodeSpectrum>()) {
    return {0, EurocodeSpectrum::kLongestPeriod};
  }
  return {0, is<ChineseSpectrum>() ? ChineseSpectrum::kLongestPeriod : kInfinity};
}

std::vector<double> Spectrum::plotPeriods(double longest) const {
  constexpr int kSteps = 300;
  std::vector<double> periods =
      std::visit([](const auto& curve) { return curve.corners(); }, shape);
  periods.insert(periods.end(), {0, 0.15, 0.2, 2});
  for (int step = 0; step <= kSteps; ++step) {
    periods.push_back(longest * std::pow(1e-3, static_cast<double>(step) / kSteps));
  }
  std::erase_if(periods, [&](double period) { return period > longest; });
  std::sort(periods.begin(), periods.end());
  periods.erase(std::unique(periods.begin(), periods.end()), periods.end());
  return periods;
}

}  // namespace lamella
