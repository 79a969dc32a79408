#include "element/span_forces.hpp"

#include <algorithm>
#include <cmath>

namespace lamella {

Vector6 SpanForces::at(double xi) const {
  const double x = xi * length_;
  Vector3 force = atStart_.head<3>() - x * loads_.uniform;
  Vector3 forceIntegral = x * (atStart_.head<3>() - x / 2 * loads_.uniform);
  for (const SpanLoads::Point& point : loads_.points) {
    if (point.at < xi) {
      force -= point.force;
      forceIntegral -= (xi - point.at) * length_ * point.force;
    }
  }
  // dM/dx = −e₁ × F.
  Vector6 forces;
  forces << force, atStart_[kT], atStart_[kMy] + forceIntegral.z(),
      atStart_[kMz] - forceIntegral.y();
  return forces;
}

std::vector<double> SpanForces::breaks() const {
  std::vector<double> places = {0, 1};
  for (const SpanLoads::Point& point : loads_.points) {
    places.push_back(point.at);
  }
  std::sort(places.begin(), places.end());
  places.erase(std::unique(places.begin(), places.end()), places.end());
  return places;
}

std::vector<double> SpanForces::peakPlaces() const {
  if (loads_.empty()) {
    return {0, 1};
  }
  constexpr int kSteps = 12;
  const std::vector<double> ends = breaks();
  std::vector<double> places;
  for (Index piece = 0; piece + 1 < std::ssize(ends); ++piece) {
    const double from = ends[piece];
    const double to = ends[piece + 1];
    const double justInside = std::nextafter(from, to);
    places.push_back(justInside);
    for (int step = 1; step <= kSteps; ++step) {
      places.push_back(std::lerp(from, to, static_cast<double>(step) / kSteps));
    }
    const Vector6 start = at(justInside);
    for (const SectionForce shear : {kVy, kVz}) {
      const double zeroShear = from + start[shear] / (loads_.uniform[shear] * length_);
      if (zeroShear > from && zeroShear < to) {
        places.push_back(zeroShear);
      }
    }
  }
  return places;
}

}  // namespace lamella
