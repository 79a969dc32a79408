#pragma once

#include "linalg/types.hpp"

namespace lamella {

/// The height of a NURBS surface over the unit square, whose edge stays at zero.
///
/// It is cubic (quadratic with one control point), on clamped, even knots. Control points stand
/// over the Greville abscissae, where equal weights keep the plan's grid even.
class NurbsSurface {
 public:
  /// Rows run along y and columns along x. The control points of the edge are added.
  NurbsSurface(const Matrix& heights, const Matrix& weights);

  [[nodiscard]] double heightAt(double u, double v) const;

  /// Where inner control point `index` of `count` stands, from 0 to 1.
  static double controlPlace(Index index, Index count);

 private:
  Matrix weighted_;
  Matrix weights_;
};

}  // namespace lamella
