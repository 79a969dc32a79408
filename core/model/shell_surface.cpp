#include "model/shell_surface.hpp"

#include <Eigen/Geometry>

namespace lamella {
namespace {

constexpr std::array<double, kShellNodes> kXi = {-1, 1, 1, -1, 0, 1, 0, -1};
constexpr std::array<double, kShellNodes> kEta = {-1, -1, 1, 1, -1, 0, 1, 0};

/// The functions, then their derivatives by ξ and by η.
std::array<ShellWeights, 3> serendipityAt(double xi, double eta) {
  std::array<ShellWeights, 3> values;
  auto& [shape, byXi, byEta] = values;
  for (Index node = 0; node < kShellNodes; ++node) {
    const double a = kXi[node];
    const double b = kEta[node];
    if (node < 4) {
      shape[node] = (1 + a * xi) * (1 + b * eta) * (a * xi + b * eta - 1) / 4;
      byXi[node] = a * (1 + b * eta) * (2 * a * xi + b * eta) / 4;
      byEta[node] = b * (1 + a * xi) * (a * xi + 2 * b * eta) / 4;
    } else if (a == 0) {
      shape[node] = (1 - xi * xi) * (1 + b * eta) / 2;
      byXi[node] = -xi * (1 + b * eta);
      byEta[node] = b * (1 - xi * xi) / 2;
    } else {
      shape[node] = (1 + a * xi) * (1 - eta * eta) / 2;
      byXi[node] = a * (1 - eta * eta) / 2;
      byEta[node] = -eta * (1 + a * xi);
    }
  }
  return values;
}

/// The first of Z, X and Y that does not lie in the surface.
Vector3 usualUp(const Vector3& normal) {
  return Vector3::Unit(std::abs(normal.z()) > 1e-3 ? 2 : std::abs(normal.x()) > 1e-3 ? 0 : 1);
}

/// The shadow of `wanted` on a surface, or else that of X or Y.
Vector3 tangentAlong(const Vector3& wanted, const Vector3& normal) {
  for (const Vector3& direction : {wanted.normalized(), Vector3(1, 0, 0)}) {
    const Vector3 shadow = direction - direction.dot(normal) * normal;
    if (shadow.norm() > 0.01) {
      return shadow.normalized();
    }
  }
  return (Vector3::UnitY() - normal.y() * normal).normalized();
}

}  // namespace

ShellSurface::ShellSurface(const Model& model, const Shell& shell) : along_(shell.along) {
  const auto [shape, byXi, byEta] = serendipityAt(0, 0);
  for (Index node = 0; node < kShellNodes; ++node) {
    positions_.col(node) = model.nodes[shell.nodes[node]].position;
    centre_ += shape[node] * positions_.col(node);
  }
  positions_.colwise() -= centre_;
  const Vector3 normal = (positions_ * byXi).cross(positions_ * byEta).normalized();
  sense_ = std::copysign(1, normal.dot(shell.up.value_or(usualUp(normal))));
  top_ = sense_ * normal;
  restoreQuadratics();
  for (Index point = 0; point < kShellPoints; ++point) {
    points_[point] = at(kXi[point] / std::sqrt(3.0), kEta[point] / std::sqrt(3.0));
  }
}

/// The least correction for which the functions give each quadratic its value at the centre.
void ShellSurface::restoreQuadratics() {
  // Parent coordinates of the tangent parallelogram keep the quadratics apart in a slender shell.
  const auto [shape, byXi, byEta] = serendipityAt(0, 0);
  const Vector3 first = (positions_ * byEta).cross(top_);
  const Vector3 second = (positions_ * byXi).cross(top_);
  const ShellWeights x = positions_.transpose() * first / first.dot(positions_ * byXi);
  const ShellWeights y = positions_.transpose() * second / second.dot(positions_ * byEta);
  std::array<ShellWeights, 6> quadratics = {
      ShellWeights::Ones(), x, y, x.cwiseAbs2(), x.cwiseProduct(y), y.cwiseAbs2()};
  std::array<double, 6> atCentre = {1, 0, 0, 0, 0, 0};
  Eigen::Matrix<double, kShellNodes, kShellNodes> rest;
  rest.setIdentity();
  for (std::size_t index = 0; index < quadratics.size(); ++index) {
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
      const double overlap = quadratics[earlier].dot(quadratics[index]);
      quadratics[index] -= overlap * quadratics[earlier];
      atCentre[index] -= overlap * atCentre[earlier];
    }
    atCentre[index] /= quadratics[index].norm();
    quadratics[index].normalize();
    correction_ += (atCentre[index] - shape.dot(quadratics[index])) * quadratics[index];
    rest -= quadratics[index] * quadratics[index].transpose();
  }
  for (ShellWeights& pattern : hourglass_) {
    Index fullest = 0;
    rest.diagonal().maxCoeff(&fullest);
    pattern = rest.col(fullest).normalized();
    rest -= pattern * pattern.transpose();
  }
}

ShellSurface::Point ShellSurface::at(double xi, double eta) const {
  auto [shape, byXi, byEta] = serendipityAt(xi, eta);
  shape += (1 - xi * xi) * (1 - eta * eta) * correction_;
  byXi -= 2 * xi * (1 - eta * eta) * correction_;
  byEta -= 2 * eta * (1 - xi * xi) * correction_;
  const Vector3 alongXi = positions_ * byXi;
  const Vector3 alongEta = positions_ * byEta;
  const Vector3 area = sense_ * alongXi.cross(alongEta);
  const Vector3 normal = area.normalized();

  Point point{
      shape, {}, {}, centre_ + positions_ * shape, std::copysign(area.norm(), area.dot(top_))};
  const Vector3 x = tangentAlong(along_.value_or(Vector3::UnitZ().cross(point.position)), normal);
  const Vector3 y = normal.cross(x);
  point.axes << x, y, normal;
  const double determinant = sense_ * area.norm();
  point.slopes = {(alongEta.dot(y) * byXi - alongXi.dot(y) * byEta) / determinant,
                  (alongXi.dot(x) * byEta - alongEta.dot(x) * byXi) / determinant};
  return point;
}

ShellSurface::Point ShellSurface::atNode(Index node) const { return at(kXi[node], kEta[node]); }

double ShellSurface::area() const {
  return points_[0].area + points_[1].area + points_[2].area + points_[3].area;
}

ShellWeights ShellSurface::lumpedShares() const {
  ShellWeights shares = ShellWeights::Zero();
  for (const Point& point : points_) {
    shares += point.area * point.shape.cwiseAbs2();
  }
  return shares / shares.sum();
}

Eigen::Matrix4d extrapolationToCorners() {
  return Eigen::Matrix4d::NullaryExpr([](Index corner, Index point) {
    return (1 + std::sqrt(3.0) * kXi[corner] * kXi[point]) *
           (1 + std::sqrt(3.0) * kEta[corner] * kEta[point]) / 4;
  });
}

}  // namespace lamella
