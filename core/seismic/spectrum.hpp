#pragma once

#include <string>
#include <variant>
#include <vector>

namespace lamella {

/// Ordinates joined by straight lines, with the end values held beyond them.
struct TableSpectrum {
  std::vector<double> periods;
  std::vector<double> accelerations;

  [[nodiscard]] double at(double period) const;
};

/// Japan's Ministry of Construction Notifications 1457 and 1461 of 2000: Z · Gs(T) · S0(T) in m/s²,
/// at 5 % damping, with the simplified surface amplification Gs.
struct NotificationSpectrum {
  enum class Level { kDamage, kSafety };
  enum class Soil { kBedrock, kType1, kType2, kType3 };

  Level level = Level::kDamage;
  Soil soil = Soil::kType2;
  double zone = 1;

  [[nodiscard]] double at(double period) const;
};

/// How a spectrum given at the damping ratio h₀ is converted to h.
enum class DampingCorrection {
  kNone,
  /// (1 + 10 h₀)/(1 + 10 h), which is the notification's 1.5/(1 + 10 h) for h₀ = 5 %.
  kFh,
  /// √((1 + 75 h₀)/(1 + 75 h)) from 0.2 s to 2 s, fading to 1 at T = 0 (Terazawa and others, 2024).
  kDh
};

double dampingFactor(DampingCorrection rule, double period, double from, double to);

/// A pseudo-acceleration response spectrum.
struct Spectrum {
  std::string name;
  std::variant<TableSpectrum, NotificationSpectrum> shape;
  /// Takes the shape's ordinates to the document's units, with the user's scale.
  double scale = 1;
  double damping = 0.05;
  DampingCorrection correction = DampingCorrection::kNone;

  [[nodiscard]] double acceleration(double period, double dampingRatio) const;

  /// False for a period beyond the ends of a table.
  [[nodiscard]] bool covers(double period) const;

  /// Ascending periods from zero to `longest`, with the corners, between which straight lines
  /// follow the curve to about one part in 10⁴.
  [[nodiscard]] std::vector<double> plotPeriods(double longest) const;
};

}  // namespace lamella
