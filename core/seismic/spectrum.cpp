#include "seismic/spectrum.hpp"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

constexpr double kPlateauStart = 0.16;
constexpr double kPlateauEnd = 0.64;

double bedrockAtDamageLimit(double period) {
  if (period < kPlateauStart) {
    return 0.64 + 6 * period;
  }
  return period < kPlateauEnd ? 1.6 : 1.024 / period;
}

double surfaceAmplification(NotificationSpectrum::Soil soil, double period) {
  using Soil = NotificationSpectrum::Soil;
  if (soil == Soil::kBedrock) {
    return 1;
  }
  if (soil == Soil::kType1) {
    return 0.864 / std::clamp(period, 0.576, kPlateauEnd);
  }
  return std::clamp(1.5 * period / kPlateauEnd, 1.5, soil == Soil::kType2 ? 2.025 : 2.7);
}

}  // namespace

double TableSpectrum::at(double period) const {
  const auto after = std::upper_bound(periods.begin(), periods.end(), period);
  if (after == periods.begin() || after == periods.end()) {
    return after == periods.begin() ? accelerations.front() : accelerations.back();
  }
  const auto index = after - periods.begin();
  return std::lerp(accelerations[index - 1], accelerations[index],
                   (period - after[-1]) / (after[0] - after[-1]));
}

double NotificationSpectrum::at(double period) const {
  return zone * surfaceAmplification(soil, period) * bedrockAtDamageLimit(period) *
         (level == Level::kSafety ? 5 : 1);
}

double dampingFactor(DampingCorrection rule, double period, double from, double to) {
  if (rule == DampingCorrection::kNone || from == to) {
    return 1;
  }
  if (rule == DampingCorrection::kFh) {
    return (1 + 10 * from) / (1 + 10 * to);
  }
  const double plateau = std::sqrt((1 + 75 * from) / (1 + 75 * to));
  if (period < 0.2) {
    return (plateau - 1) * 5 * period + 1;
  }
  // The rule ends at 8 s, and its value there is held.
  return plateau * (std::sqrt(to / from) * (std::clamp(period, 2.0, 8.0) - 2) / 40 + 1);
}

double Spectrum::acceleration(double period, double dampingRatio) const {
  return scale * std::visit([&](const auto& curve) { return curve.at(period); }, shape) *
         dampingFactor(correction, period, damping, dampingRatio);
}

bool Spectrum::covers(double period) const {
  const auto* table = std::get_if<TableSpectrum>(&shape);
  return table == nullptr || (period >= table->periods.front() && period <= table->periods.back());
}

std::vector<double> Spectrum::plotPeriods(double longest) const {
  constexpr int kSteps = 300;
  const auto* table = std::get_if<TableSpectrum>(&shape);
  std::vector<double> periods =
      table != nullptr ? table->periods
                       : std::vector<double>{kPlateauStart, 0.576, kPlateauEnd, 0.864, 1.152};
  periods.insert(periods.end(), {0, 0.2, 2});
  for (int step = 0; step <= kSteps; ++step) {
    periods.push_back(longest * std::pow(1e-3, static_cast<double>(step) / kSteps));
  }
  std::erase_if(periods, [&](double period) { return period > longest; });
  std::sort(periods.begin(), periods.end());
  periods.erase(std::unique(periods.begin(), periods.end()), periods.end());
  return periods;
}

}  // namespace lamella
