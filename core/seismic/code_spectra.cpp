#include "seismic/code_spectra.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "linalg/types.hpp"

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

/// S, TB, TC and TD.
using EurocodeGround = std::array<double, 4>;

EurocodeGround eurocodeGround(int shape, int ground, bool vertical) {
  constexpr std::array<EurocodeGround, 5> kType1 = {{{1.0, 0.15, 0.4, 2.0},
                                                     {1.2, 0.15, 0.5, 2.0},
                                                     {1.15, 0.20, 0.6, 2.0},
                                                     {1.35, 0.20, 0.8, 2.0},
                                                     {1.4, 0.15, 0.5, 2.0}}};
  constexpr std::array<EurocodeGround, 5> kType2 = {{{1.0, 0.05, 0.25, 1.2},
                                                     {1.35, 0.05, 0.25, 1.2},
                                                     {1.5, 0.10, 0.25, 1.2},
                                                     {1.8, 0.10, 0.30, 1.2},
                                                     {1.6, 0.05, 0.25, 1.2}}};
  if (vertical) {
    return {shape == 1 ? 0.9 : 0.45, 0.05, 0.15, 1.0};
  }
  return (shape == 1 ? kType1 : kType2)[ground];
}

double chinesePeak(ChineseSpectrum::Level level, int intensity) {
  constexpr std::array<std::array<double, 6>, 3> kPeaks = {{{0.04, 0.08, 0.12, 0.16, 0.24, 0.32},
                                                            {0.12, 0.23, 0.34, 0.45, 0.68, 0.90},
                                                            {0.28, 0.50, 0.72, 0.90, 1.20, 1.40}}};
  return kPeaks[static_cast<std::size_t>(level)][intensity];
}

double chineseCorner(ChineseSpectrum::Level level, int site, int group) {
  constexpr std::array<std::array<double, 5>, 3> kCorners = {{{0.20, 0.25, 0.35, 0.45, 0.65},
                                                              {0.25, 0.30, 0.40, 0.55, 0.75},
                                                              {0.30, 0.35, 0.45, 0.65, 0.90}}};
  return kCorners[group - 1][site] + (level == ChineseSpectrum::Level::kRare ? 0.05 : 0);
}

}  // namespace

double NotificationSpectrum::at(const SpectralPoint& point) const {
  return zone * surfaceAmplification(soil, point.period) * bedrockAtDamageLimit(point.period) *
         (level == Level::kSafety ? 5 : 1);
}

double eurocodeDampingFactor(double damping) {
  return std::max(std::sqrt(10 / (5 + 100 * damping)), 0.55);
}

double EurocodeSpectrum::at(const SpectralPoint& point) const {
  const auto [soil, rise, fall, tail] = eurocodeGround(shape, ground, point.vertical);
  const double plateau = (point.vertical ? 3.0 : 2.5) * eurocodeDampingFactor(point.damping);
  const double amplification = point.period < rise ? std::lerp(1.0, plateau, point.period / rise)
                                                   : plateau * std::min(1.0, fall / point.period) *
                                                         std::min(1.0, tail / point.period);
  return groundAcceleration * soil * amplification;
}

std::vector<double> EurocodeSpectrum::corners() const {
  const EurocodeGround level = eurocodeGround(shape, ground, false);
  const EurocodeGround upright = eurocodeGround(shape, ground, true);
  return {level[1], level[2], level[3], upright[1], upright[2], upright[3]};
}

double AsceSpectrum::at(const SpectralPoint& point) const {
  const double rise = 0.2 * oneSecond / shortPeriod;
  if (point.period < rise) {
    return shortPeriod * (0.4 + 0.6 * point.period / rise);
  }
  return std::min(shortPeriod, oneSecond / point.period * std::min(1.0, longPeriod / point.period));
}

std::vector<double> AsceSpectrum::corners() const {
  return {0.2 * oneSecond / shortPeriod, oneSecond / shortPeriod, longPeriod};
}

ChineseSpectrum::ChineseSpectrum(Level level, int intensity, int site, int group)
    : peak(chinesePeak(level, intensity)), corner(chineseCorner(level, site, group)) {}

double ChineseSpectrum::at(const SpectralPoint& point) const {
  const double lack = 0.05 - point.damping;
  const double power = 0.9 + lack / (0.3 + 6 * point.damping);
  const double slope = std::max(0.02 + lack / (4 + 32 * point.damping), 0.0);
  const double plateau = std::max(1 + lack / (0.08 + 1.6 * point.damping), 0.55);
  const double period = std::min(point.period, kLongestPeriod);
  if (period < 0.1) {
    return peak * std::lerp(0.45, plateau, 10 * period);
  }
  return peak * (plateau * std::pow(std::clamp(corner / period, 0.2, 1.0), power) -
                 slope * std::max(0.0, period - 5 * corner));
}

double vibrationFactor(double period, int soil) {
  const double ratio = period / (0.2 + 0.2 * soil);
  return ratio < 2 ? 1 - 0.2 * square(std::max(0.0, ratio - 1)) : 1.6 / ratio;
}

double distributionFactor(double share, double period) {
  return 1 + (1 / std::sqrt(share) - share) * 2 * period / (1 + 3 * period);
}

}  // namespace lamella
