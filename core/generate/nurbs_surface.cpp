#include "generate/nurbs_surface.hpp"

#include <algorithm>

namespace lamella {
namespace {

Index degreeFor(Index points) { return std::min<Index>(3, points - 1); }

double knot(Index index, Index points) {
  const Index degree = degreeFor(points);
  return std::clamp(static_cast<double>(index - degree) / static_cast<double>(points - degree), 0.0,
                    1.0);
}

/// Every B-spline at one place, by the recursion of Cox and de Boor.
Vector splinesAt(double place, Index points) {
  const Index degree = degreeFor(points);
  const auto span = static_cast<Index>(place * static_cast<double>(points - degree));
  Vector values = Vector::Unit(points + 1, std::clamp(degree + span, degree, points - 1));
  for (Index order = 1; order <= degree; ++order) {
    const auto rising = [&](Index index) {
      const double width = knot(index + order, points) - knot(index, points);
      return width > 0 ? (place - knot(index, points)) / width : 0;
    };
    for (Index index = 0; index < points; ++index) {
      values[index] = rising(index) * values[index] + (1 - rising(index + 1)) * values[index + 1];
    }
  }
  return values.head(points);
}

}  // namespace

NurbsSurface::NurbsSurface(const Matrix& heights, const Matrix& weights)
    : weighted_(Matrix::Zero(heights.rows() + 2, heights.cols() + 2)),
      weights_(Matrix::Ones(heights.rows() + 2, heights.cols() + 2)) {
  weighted_.block(1, 1, heights.rows(), heights.cols()) = heights.cwiseProduct(weights);
  weights_.block(1, 1, heights.rows(), heights.cols()) = weights;
}

double NurbsSurface::heightAt(double u, double v) const {
  const Vector alongX = splinesAt(u, weights_.cols());
  const Vector alongY = splinesAt(v, weights_.rows());
  return alongY.dot(weighted_.lazyProduct(alongX)) / alongY.dot(weights_.lazyProduct(alongX));
}

double NurbsSurface::controlPlace(Index index, Index count) {
  const Index points = count + 2;
  double sum = 0;
  for (Index offset = 1; offset <= degreeFor(points); ++offset) {
    sum += knot(index + 1 + offset, points);
  }
  return sum / static_cast<double>(degreeFor(points));
}

}  // namespace lamella
