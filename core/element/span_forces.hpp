#pragma once

#include "linalg/types.hpp"

namespace lamella {

/// Loads between a member's ends, in member axes.
struct SpanLoads {
  struct Point {
    /// A fraction of the length from node i.
    double at;
    Vector3 force;
  };

  /// Force per length.
  Vector3 uniform = Vector3::Zero();
  std::vector<Point> points;

  [[nodiscard]] bool empty() const { return points.empty() && uniform.isZero(0); }
};

/// Positions of the section forces in a Vector6.
enum SectionForce : int { kN, kVy, kVz, kT, kMy, kMz };

/// The section forces all along a member, by statics from those at node i.
class SpanForces {
 public:
  /// `loads` must outlive this object.
  SpanForces(double length, Vector6 atStart, const SpanLoads& loads)
      : length_(length), atStart_(std::move(atStart)), loads_(loads) {}

  /// On the face whose outward normal is +x, at the fraction ξ of the length.
  [[nodiscard]] Vector6 at(double xi) const;

  /// 0, the point loads and 1, ascending. The forces are smooth between them.
  [[nodiscard]] std::vector<double> breaks() const;

  /// Places that include the peak of each force, and come close to the peak of any mix of them.
  [[nodiscard]] std::vector<double> peakPlaces() const;

 private:
  double length_;
  Vector6 atStart_;
  const SpanLoads& loads_;
};

}  // namespace lamella
