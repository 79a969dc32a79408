#pragma once

#include <vector>

namespace lamella {

/// What a code's formula depends on, apart from its site.
struct SpectralPoint {
  double period;
  double damping;
  bool vertical;
};

/// Japan's Ministry of Construction Notifications 1457 and 1461 of 2000: Z · Gs(T) · S0(T) in m/s²,
/// at 5 % damping, with the simplified surface amplification Gs.
struct NotificationSpectrum {
  enum class Level { kDamage, kSafety };
  enum class Soil { kBedrock, kType1, kType2, kType3 };

  Level level = Level::kDamage;
  Soil soil = Soil::kType2;
  double zone = 1;

  [[nodiscard]] double at(const SpectralPoint& point) const;
  [[nodiscard]] static std::vector<double> corners() { return {0.16, 0.576, 0.64, 0.864, 1.152}; }
};

/// The elastic spectra of EN 1998-1:2004 in g, with the recommended parameters.
struct EurocodeSpectrum {
  static constexpr double kLongestPeriod = 4;

  /// γI·agR.
  double groundAcceleration;
  /// 1 or 2.
  int shape;
  /// 0 to 4, for A to E.
  int ground;

  [[nodiscard]] double at(const SpectralPoint& point) const;
  [[nodiscard]] std::vector<double> corners() const;
};

/// Eurocode 8's η.
double eurocodeDampingFactor(double damping);

/// The two-period spectrum of ASCE 7 in g, at 5 % damping.
struct AsceSpectrum {
  double shortPeriod;
  double oneSecond;
  double longPeriod;

  [[nodiscard]] double at(const SpectralPoint& point) const;
  [[nodiscard]] std::vector<double> corners() const;
};

/// The seismic influence coefficient of GB 50011-2010, in g.
struct ChineseSpectrum {
  enum class Level { kFrequent, kDesign, kRare };
  static constexpr double kLongestPeriod = 6;

  /// `intensity` counts 6, 7, 7 (0.15 g), 8, 8 (0.30 g), 9 from zero, `site` I0 to IV from zero,
  /// and `group` is 1 to 3.
  ChineseSpectrum(Level level, int intensity, int site, int group);

  [[nodiscard]] double at(const SpectralPoint& point) const;
  [[nodiscard]] std::vector<double> corners() const { return {0.1, corner, 5 * corner, 6}; }

  /// αmax and Tg.
  double peak;
  double corner;
};

/// Rt of Japan's Notification 1793 of 1980, for soil type 1, 2 or 3.
double vibrationFactor(double period, int soil);

/// Its Ai, for a storey that carries the share α of the whole weight.
double distributionFactor(double share, double period);

}  // namespace lamella
