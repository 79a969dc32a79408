#pragma once

#include <string>
#include <variant>
#include <vector>

#include "base/polyline.hpp"
#include "seismic/code_spectra.hpp"
#include "seismic/motion.hpp"

namespace lamella {

struct TableSpectrum {
  Polyline ordinates;

  [[nodiscard]] double at(const SpectralPoint& point) const { return ordinates.at(point.period); }
  [[nodiscard]] std::vector<double> corners() const { return ordinates.x; }
};

/// The exact response spectrum of a motion.
struct MotionSpectrum {
  SharedMotion source;

  [[nodiscard]] double at(const SpectralPoint& point) const {
    return std::abs(source->motion().peakResponse(point.period, point.damping).pseudoAcceleration);
  }
  [[nodiscard]] static std::vector<double> corners() { return {}; }
};

/// How a spectrum given at the damping ratio h₀ is converted to h.
enum class DampingCorrection {
  kNone,
  /// (1 + 10 h₀)/(1 + 10 h), which is the notification's 1.5/(1 + 10 h) for h₀ = 5 %.
  kFh,
  /// √((1 + 75 h₀)/(1 + 75 h)) from 0.2 s to 2 s, fading to 1 at T = 0 (Terazawa and others, 2024).
  kDh,
  /// η(h)/η(h₀) of Eurocode 8 from 0.15 s, fading to 1 at T = 0.
  kEta,
  /// The shape's own formula takes the damping.
  kOwn
};

double dampingFactor(DampingCorrection rule, double period, double from, double to);

/// A pseudo-acceleration response spectrum.
struct Spectrum {
  std::string name;
  std::variant<TableSpectrum, NotificationSpectrum, EurocodeSpectrum, AsceSpectrum, ChineseSpectrum,
               MotionSpectrum>
      shape;
  /// Takes the shape's ordinates to the document's units, with the user's scale.
  double scale = 1;
  /// A further factor for vertical shaking, if the user gave one.
  std::optional<double> verticalScale;
  double damping = 0.05;
  DampingCorrection correction = DampingCorrection::kNone;

  [[nodiscard]] double acceleration(const SpectralPoint& point) const;

  /// The periods between which its table or its code defines it.
  [[nodiscard]] std::pair<double, double> range() const;

  /// Ascending periods from zero to `longest`, with the corners, between which straight lines
  /// follow a design spectrum to about one part in 10⁴.
  [[nodiscard]] std::vector<double> plotPeriods(double longest) const;

  template <typename Shape>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Shape>(shape);
  }
};

}  // namespace lamella
