#pragma once

#include <cmath>

#include "base/message.hpp"
#include "generate/lattice.hpp"

namespace lamella {

/// The part of a sphere above z = 0, centred on the Z axis.
class SphericalCap {
 public:
  /// Throws a Problem for more than a hemisphere.
  SphericalCap(double span, double rise)
      : halfAngle_(2 * std::atan(2 * rise / span)), radius_(span / 2 / std::sin(halfAngle_)) {
    if (rise > span / 2 * (1 + 1e-12)) {
      throw Problem({"riseTooHigh", {}, "generator.rise"});
    }
  }

  /// The point that lies `reach` of the arc from the crown to the edge, at an angle on plan.
  [[nodiscard]] Vector3 pointAt(double reach, double azimuth) const {
    const double polar = reach * halfAngle_;
    Vector3 position = radius_ * normalAt(reach, azimuth);
    // cos a − cos b as a product, which stays exact on a very flat dome.
    position.z() =
        2 * radius_ * std::sin((halfAngle_ + polar) / 2) * std::sin((halfAngle_ - polar) / 2);
    return position;
  }

  [[nodiscard]] Vector3 normalAt(double reach, double azimuth) const {
    const double polar = reach * halfAngle_;
    return {std::sin(polar) * std::cos(azimuth), std::sin(polar) * std::sin(azimuth),
            std::cos(polar)};
  }

  /// Of the parallel with this radius on plan.
  [[nodiscard]] double reachAt(double radius) const {
    return std::asin(radius / radius_) / halfAngle_;
  }

  Index addJoint(Lattice& lattice, std::string id, double reach, double azimuth) const {
    return lattice.addJoint(std::move(id), pointAt(reach, azimuth), normalAt(reach, azimuth));
  }

 private:
  double halfAngle_;
  double radius_;
};

}  // namespace lamella
