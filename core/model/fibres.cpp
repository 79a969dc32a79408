#include "model/fibres.hpp"

#include <cmath>

#include "linalg/types.hpp"

namespace lamella {
namespace {

struct Strips {
  double from;
  double to;
  int count;

  /// Two Gauss points in each strip.
  [[nodiscard]] double place(int point) const {
    const int strip = point / 2;
    const double offset = (point % 2 == 0 ? -0.5 : 0.5) / std::sqrt(3);
    return std::lerp(from, to, (strip + 0.5 + offset) / count);
  }
  [[nodiscard]] double share() const { return (to - from) / (2 * count); }
};

void addMirrored(Fibres& fibres, const Fibre& fibre) {
  for (const double y : {-fibre.y, fibre.y}) {
    for (const double z : {-fibre.z, fibre.z}) {
      fibres.push_back({y, z, fibre.area});
    }
  }
}

/// A plate in the first quadrant, with its three mirror images.
void addPlates(Fibres& fibres, const Strips& alongY, const Strips& alongZ) {
  for (int i = 0; i < 2 * alongY.count; ++i) {
    for (int j = 0; j < 2 * alongZ.count; ++j) {
      addMirrored(fibres, {alongY.place(i), alongZ.place(j), alongY.share() * alongZ.share()});
    }
  }
}

}  // namespace

Fibres pipeFibres(double diameter, double thickness) {
  constexpr int kPerQuadrant = 6;
  const int rings = static_cast<int>(std::ceil(12 * thickness / diameter));
  Fibres fibres;
  for (int ring = 0; ring < rings; ++ring) {
    const double outer = diameter / 2 - thickness * ring / rings;
    const double inner = outer - thickness / rings;
    const double radius = std::sqrt((square(outer) + square(inner)) / 2);
    const double area = kPi * (square(outer) - square(inner)) / (4 * kPerQuadrant);
    for (int place = 0; place < kPerQuadrant; ++place) {
      const double angle = kPi / 2 * (place + 0.5) / kPerQuadrant;
      addMirrored(fibres, {radius * std::cos(angle), radius * std::sin(angle), area});
    }
  }
  return fibres;
}

Fibres rectangleFibres(double depth, double width) {
  Fibres fibres;
  addPlates(fibres, {0, width / 2, 3}, {0, depth / 2, 3});
  return fibres;
}

Fibres boxFibres(double depth, double width, double thickness) {
  Fibres fibres;
  addPlates(fibres, {0, width / 2, 2}, {depth / 2 - thickness, depth / 2, 1});
  addPlates(fibres, {width / 2 - thickness, width / 2, 1}, {0, depth / 2 - thickness, 2});
  return fibres;
}

Fibres hFibres(double depth, double width, double web, double flange, double fillet) {
  const double clear = depth / 2 - flange;
  Fibres fibres;
  addPlates(fibres, {0, width / 2, 3}, {clear, depth / 2, 1});
  addPlates(fibres, {0, web / 2, 1}, {0, clear, 2});
  if (fillet > 0) {
    const double offset = fillet * (10 - 3 * kPi) / (12 - 3 * kPi);
    addMirrored(fibres, {web / 2 + offset, clear - offset, (1 - kPi / 4) * square(fillet)});
  }
  return fibres;
}

}  // namespace lamella
