#include "seismic/synthetic_motion.hpp"

#include <Eigen/Cholesky>
#include <complex>
#include <unsupported/Eigen/FFT>

#include "base/message.hpp"
#include "base/random.hpp"
#include "seismic/oscillator.hpp"

namespace lamella {
namespace {

using Harmonics = std::vector<std::complex<double>>;

/// The target at equal steps of log T.
struct SpectrumTargets {
  SpectrumTargets(const Synthesis& synthesis, double duration, double perDecade)
      : damping(synthesis.target.damping) {
    const auto [first, last] = synthesis.target.range();
    const double shortest = std::max({0.02, 2 * synthesis.step, first});
    const double longest = std::min({10.0, duration / 4, last});
    if (!(longest > 1.5 * shortest)) {
      throw Problem({"nothingToFit", {{"name", synthesis.target.name}}});
    }
    const auto count = static_cast<Index>(perDecade * std::log10(longest / shortest)) + 2;
    periods = Vector::LinSpaced(count, std::log(shortest), std::log(longest)).array().exp();
    values = periods.unaryExpr([&](double period) {
      return synthesis.target.acceleration({period, damping, synthesis.vertical});
    });
    if (!(values.minCoeff() > 0)) {
      throw Problem({"nothingToFit", {{"name", synthesis.target.name}}});
    }
  }

  [[nodiscard]] std::vector<Motion::Peak> peaksOf(const Motion& motion) const {
    std::vector<Motion::Peak> peaks;
    for (const double period : periods) {
      peaks.push_back(motion.peakResponse(period, damping));
    }
    return peaks;
  }

  [[nodiscard]] Vector ratiosOf(const std::vector<Motion::Peak>& peaks) const {
    Vector ratios(values.size());
    for (Index index = 0; index < values.size(); ++index) {
      ratios[index] = std::abs(peaks[index].pseudoAcceleration) / values[index];
    }
    return ratios;
  }

  [[nodiscard]] Polyline over(const Vector& ordinates) const {
    return {{periods.begin(), periods.end()}, {ordinates.begin(), ordinates.end()}};
  }

  double damping;
  Vector periods;
  Vector values;
};

/// Falls short count for more than overshoots.
double misfitOf(const Vector& ratios) {
  const double spread = std::sqrt((ratios.array() - 1).square().mean());
  return spread + std::max(0.0, 0.95 - ratios.minCoeff());
}

class Synthesiser {
 public:
  Synthesiser(const Synthesis& synthesis, double duration)
      : step_(synthesis.step),
        count_(std::lround(duration / step_) + 1),
        targets_(synthesis, duration, 70),
        envelope_(count_) {
    while (length_ < 2 * count_) {
      length_ *= 2;
    }
    for (Index sample = 0; sample < count_; ++sample) {
      const double time = step_ * static_cast<double>(sample);
      // A record's phases make their own envelope, and only its ends are eased.
      envelope_[sample] =
          synthesis.phases
              ? std::clamp(100 * std::min(time / duration, 1 - time / duration), 0.0, 1.0)
              : jenningsEnvelope(time, duration);
    }
    findSlowShapes(duration);
    fourier_.SetFlag(Eigen::FFT<double>::HalfSpectrum);
    harmonics_ =
        synthesis.phases ? phasesOf(synthesis.phases->motion()) : randomPhases(synthesis.seed);
  }

  Motion run() {
    // Under broad-band shaking Sa grows as the amplitude times √ω. Longer waves would only drift.
    const Polyline target = targets_.over(targets_.values);
    scaleHarmonics([&](double period) {
      const double beyond = std::min(1.0, 1.2 * target.x.back() / period);
      return target.at(period) * std::sqrt(period) * std::pow(beyond, 6);
    });
    constexpr int kRescalings = 7;
    for (int pass = 0; pass < kRescalings; ++pass) {
      const Vector ratios = targets_.ratiosOf(targets_.peaksOf(fromHarmonics()));
      const Polyline correction = targets_.over(ratios.cwiseInverse());
      scaleHarmonics([&](double period) { return correction.at(period); });
    }
    return withPeaksMoved(fromHarmonics());
  }

 private:
  [[nodiscard]] Harmonics randomPhases(std::uint64_t seed) const {
    Random random(seed);
    Harmonics harmonics(length_ / 2 + 1);
    for (std::complex<double>& harmonic : harmonics) {
      harmonic = std::polar(1.0, kPi * random.symmetric());
    }
    return harmonics;
  }

  Harmonics phasesOf(const Motion& record) {
    std::vector<double> samples(length_, 0);
    for (Index sample = 0; sample < count_; ++sample) {
      samples[sample] = record.at(step_ * static_cast<double>(sample));
    }
    Harmonics harmonics;
    fourier_.fwd(harmonics, samples);
    for (std::complex<double>& harmonic : harmonics) {
      harmonic = std::polar(1.0, std::arg(harmonic));
    }
    return harmonics;
  }

  template <typename Factor>
  void scaleHarmonics(const Factor& factorAt) {
    harmonics_[0] = 0;
    for (Index order = 1; order < std::ssize(harmonics_); ++order) {
      harmonics_[order] *=
          factorAt(step_ * static_cast<double>(length_) / static_cast<double>(order));
    }
  }

  Motion fromHarmonics() {
    std::vector<double> samples;
    fourier_.inv(samples, harmonics_);
    return broughtToRest({step_, Vector::Map(samples.data(), count_).cwiseProduct(envelope_)});
  }

  /// The rows of a motion's displacements, then its last displacement and velocity, weighted so
  /// that a least-squares fit meets those two.
  [[nodiscard]] Vector driftOf(const Motion& motion) const {
    constexpr double kBinding = 1e5;
    Vector drift(count_ + 1);
    drift << motion.displacements(), motion.velocities()[count_ - 1] * motion.duration();
    drift.tail<2>() *= kBinding;
    return drift;
  }

  /// Waves well beyond the longest period, which move the ground far and no oscillator much.
  void findSlowShapes(double duration) {
    const double longest = targets_.periods[targets_.periods.size() - 1];
    slowShapes_.resize(count_, std::clamp<Index>(std::lround(duration / longest), 3, 40));
    Matrix drifts(count_ + 1, slowShapes_.cols());
    for (Index order = 0; order < slowShapes_.cols(); ++order) {
      const Vector angles = Vector::LinSpaced(count_, 0, kPi * static_cast<double>(order));
      slowShapes_.col(order) = envelope_.array() * angles.array().cos();
      drifts.col(order) = driftOf({step_, slowShapes_.col(order)});
    }
    // Gram and Schmidt's method, so that a projection gives the fit.
    for (Index order = 0; order < drifts.cols(); ++order) {
      for (int pass = 0; pass < 2; ++pass) {
        const Vector overlap = drifts.leftCols(order).transpose() * drifts.col(order);
        drifts.col(order) -= drifts.leftCols(order) * overlap;
        slowShapes_.col(order) -= slowShapes_.leftCols(order) * overlap;
      }
      slowShapes_.col(order) /= drifts.col(order).norm();
      drifts.col(order).normalize();
    }
    slowDrifts_ = std::move(drifts);
  }

  /// Takes off the slow shapes that leave the least displacement, and none at the end.
  [[nodiscard]] Motion broughtToRest(Motion motion) const {
    const Vector shares = slowDrifts_.transpose() * driftOf(motion);
    motion.values -= slowShapes_ * shares;
    return motion;
  }
  /// For each period, the change of its ratio by each sample over the envelope.
  [[nodiscard]] Matrix sensitivities(const std::vector<Motion::Peak>& peaks) const {
    Matrix columns = Matrix::Zero(count_, targets_.periods.size());
    for (Index index = 0; index < columns.cols(); ++index) {
      const double omega = 2 * kPi / targets_.periods[index];
      const Oscillator oscillator(omega, targets_.damping, step_);
      const auto [peak, last] = peaks[index];
      const double scale = std::copysign(square(omega) / targets_.values[index], peak);
      // What is older than this has died away.
      const auto memory = static_cast<Index>(8 / (targets_.damping * omega * step_)) + 2;
      Oscillator::Phase now = oscillator.advance({}, 0, -1);
      for (Index sample = last; sample >= std::max<Index>(0, last - memory); --sample) {
        columns(sample, index) = scale * envelope_[sample] * now.displacement;
        now = oscillator.advance(now, sample == last ? -1 : 0, 0);
      }
    }
    return columns;
  }

  [[nodiscard]] Motion withPeaksMoved(Motion motion) const {
    constexpr int kMostPasses = 24;
    constexpr double kGoodEnough = 0.022;
    Motion best = motion;
    double least = kInfinity;
    for (int pass = 0; pass < kMostPasses; ++pass) {
      const std::vector<Motion::Peak> peaks = targets_.peaksOf(motion);
      const Vector ratios = targets_.ratiosOf(peaks);
      if (misfitOf(ratios) < least) {
        least = misfitOf(ratios);
        best = motion;
      }
      if (least < kGoodEnough) {
        break;
      }
      const Matrix columns = sensitivities(peaks);
      Matrix gram = Matrix::Zero(columns.cols(), columns.cols());
      gram.selfadjointView<Eigen::Lower>().rankUpdate(columns.transpose());
      // Neighbouring periods respond almost alike, so the step is held back.
      gram.diagonal() *= 1.15;
      const Vector shares = gram.ldlt().solve((1 - ratios.array()).matrix());
      motion.values += envelope_.cwiseProduct(columns * shares);
      motion = broughtToRest(std::move(motion));
    }
    return best;
  }

  double step_;
  Index count_;
  Index length_ = 4;
  SpectrumTargets targets_;
  Vector envelope_;
  Matrix slowShapes_;
  Matrix slowDrifts_;
  Eigen::FFT<double> fourier_;
  Harmonics harmonics_;
};

}  // namespace

double jenningsEnvelope(double time, double duration) {
  const double rise = std::min(5.0, duration / 12);
  const double decay = std::min(duration * 25 / 60, 15 + duration / 6);
  if (time < rise) {
    return square(time / rise);
  }
  return time < decay ? 1 : std::pow(0.1, (time - decay) / (duration - decay));
}

Motion synthesise(const Synthesis& synthesis) {
  constexpr double kMostSamples = 131072;
  const double duration =
      synthesis.phases ? synthesis.phases->motion().duration() : synthesis.duration;
  if (duration > kMostSamples * synthesis.step) {
    throw Problem({"tooManySamples", {{"limit", kMostSamples}}});
  }
  return Synthesiser(synthesis, duration).run();
}

SpectrumFit fitOf(const Motion& motion, const Synthesis& synthesis) {
  const SpectrumTargets targets(synthesis, motion.duration(), 97);
  const Vector ratios = targets.ratiosOf(targets.peaksOf(motion));
  return {targets.periods[0], targets.periods[ratios.size() - 1], ratios.minCoeff(), ratios.mean(),
          std::sqrt((ratios.array() - 1).square().mean())};
}

}  // namespace lamella
