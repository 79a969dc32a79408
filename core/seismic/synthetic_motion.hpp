#pragma once

#include <cstdint>

#include "seismic/spectrum.hpp"

namespace lamella {

/// What a spectrum-compatible motion is made from.
struct Synthesis {
  Spectrum target;
  bool vertical = false;
  double step = 0.01;
  double duration = 60;
  std::uint64_t seed = 1;
  /// The record whose phases, and whose length, replace the random ones and the envelope.
  SharedMotion phases = {};
};

/// How closely a motion's spectrum follows its target, as the ratio ε of the two.
struct SpectrumFit {
  double shortestPeriod;
  double longestPeriod;
  double leastRatio;
  double meanRatio;
  /// √(mean (ε − 1)²).
  double deviation;

  /// The customary limits in Japan.
  [[nodiscard]] bool acceptable() const {
    return leastRatio >= 0.85 && deviation <= 0.05 && std::abs(meanRatio - 1) <= 0.02;
  }
};

/// Jennings' envelope: a parabola up, a plateau, and a decay to 0.1. It rises for 5 s and holds to
/// 25 s of 60 s, or to 35 s of 120 s; a shorter one shrinks in proportion.
double jenningsEnvelope(double time, double duration);

/// A motion that follows the target from 0.02 s to 10 s, and ends at rest where it began. A coarse
/// step, a short duration or a short table narrows that range. Throws a Problem if none is left.
///
/// Fourier amplitudes are scaled first. Then each oscillator's peak is moved to its target by the
/// least change of the motion (Lilhanand and Tseng).
Motion synthesise(const Synthesis& synthesis);

/// On periods between those that were fitted.
SpectrumFit fitOf(const Motion& motion, const Synthesis& synthesis);

}  // namespace lamella
