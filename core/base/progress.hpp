#pragma once

#include <algorithm>
#include <functional>
#include <utility>

namespace lamella {

/// Reports how much of a job is done, as a fraction that never falls.
class Progress {
 public:
  Progress() = default;
  explicit Progress(std::function<void(double)> listener) : listener_(std::move(listener)) {}

  void report(double fraction) {
    constexpr double kSmallestStep = 0.005;
    if (listener_ && fraction >= reported_ + kSmallestStep) {
      reported_ = std::min(fraction, 1.0);
      listener_(reported_);
    }
  }

  /// The progress of one stage, which fills [from, to] of this job. It must not outlive this
  /// object.
  Progress stage(double from, double to) {
    return Progress([this, from, to](double fraction) { report(from + fraction * (to - from)); });
  }

 private:
  std::function<void(double)> listener_;
  double reported_ = 0;
};

}  // namespace lamella
