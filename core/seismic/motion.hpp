#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "linalg/types.hpp"

namespace lamella {

/// A ground acceleration. It starts at t = 0, is linear between its samples, and then zero.
struct Motion {
  struct Peak {
    /// ω²·max|u|, with the sign of u.
    double pseudoAcceleration = 0;
    /// The sample nearest to it.
    Index sample = 0;
  };

  double step = 0;
  Vector values;

  [[nodiscard]] double duration() const { return step * static_cast<double>(values.size() - 1); }
  [[nodiscard]] double at(double time) const;
  [[nodiscard]] double peak() const { return values.cwiseAbs().maxCoeff(); }

  /// From rest, with no correction of the baseline.
  [[nodiscard]] Vector velocities() const;
  [[nodiscard]] Vector displacements() const;

  /// Of an oscillator that starts at rest: between the samples too, and after the last.
  [[nodiscard]] Peak peakResponse(double period, double damping) const;
};

/// A named motion that is only made when something needs it.
class MotionSource {
 public:
  MotionSource(std::string name, std::function<Motion()> make)
      : name_(std::move(name)), make_(std::move(make)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  const Motion& motion() { return made_ ? *made_ : made_.emplace(make_()); }

 private:
  std::string name_;
  std::function<Motion()> make_;
  std::optional<Motion> made_;
};

using SharedMotion = std::shared_ptr<MotionSource>;

}  // namespace lamella
