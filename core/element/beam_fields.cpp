#include "element/beam_fields.hpp"

#include <algorithm>

#include "element/legendre.hpp"
#include "element/truss.hpp"

namespace lamella {

BeamFields::BeamFields(const BeamProperties& beam, const Refinement& refinement)
    : beam_(beam),
      refinement_(refinement),
      u_(makeField({kUx, kNodeDofs + kUx}, 0)),
      v_(makeField({kUy, kRz, kNodeDofs + kUy, kNodeDofs + kRz},
                   beam.alongY.innerCount(refinement.alongY))),
      w_(makeField({kUz, kRy, kNodeDofs + kUz, kNodeDofs + kRy},
                   beam.alongZ.innerCount(refinement.alongZ))),
      twist_(makeField({kRx, kNodeDofs + kRx}, refinement.twist)) {
  // A positive rotation about y tips the beam towards −z.
  w_.signs[1] = w_.signs[3] = -1;
}

BeamFields::Field BeamFields::makeField(std::initializer_list<Index> ends, Index innerCount) {
  Field field;
  field.places.resize(std::ssize(ends) + innerCount);
  std::copy(ends.begin(), ends.end(), field.places.begin());
  for (Index& place : field.places.tail(innerCount)) {
    place = size_++;
  }
  field.signs = ShapeValues::Ones(field.places.size());
  return field;
}

ElementMatrix BeamFields::stiffness() const {
  ElementMatrix matrix = ElementMatrix::Zero();
  addBetweenEnds(matrix, kUx, beam_.axialRigidity / beam_.length);
  addBetweenEnds(matrix, kRx, beam_.torsionalRigidity / beam_.length);
  const auto addPlane = [&](const Field& field, const Eigen::Matrix4d& plane) {
    for (Index i = 0; i < BendingPlane::kEndShapes; ++i) {
      for (Index j = 0; j < BendingPlane::kEndShapes; ++j) {
        matrix(field.places[i], field.places[j]) = field.signs[i] * field.signs[j] * plane(i, j);
      }
    }
  };
  addPlane(v_, beam_.alongY.stiffness());
  addPlane(w_, beam_.alongZ.stiffness());
  return matrix;
}

Eigen::Matrix<double, 3, Eigen::Dynamic> BeamFields::displacementAt(double xi) const {
  Eigen::Matrix<double, 3, Eigen::Dynamic> matrix = Matrix::Zero(3, size_);
  const auto fill = [&](Dof row, const Field& field, const ShapeValues& values) {
    for (Index shape = 0; shape < values.size(); ++shape) {
      matrix(row, field.places[shape]) = field.signs[shape] * values[shape];
    }
  };
  fill(kUx, u_, Eigen::Vector2d(1 - xi, xi));
  fill(kUy, v_, beam_.alongY.shapesAt(xi, refinement_.alongY).deflection);
  fill(kUz, w_, beam_.alongZ.shapesAt(xi, refinement_.alongZ).deflection);
  return matrix;
}

Matrix BeamFields::geometricStiffness(const SpanForces& forces, bool axialForceOnly) const {
  // Two fields of this degree, times a moment that is at most quadratic.
  const Index degree = std::max({refinement_.alongY, refinement_.alongZ, refinement_.twist}) + 2;
  const std::vector<double> breaks = forces.breaks();
  Matrix half = Matrix::Zero(size_, size_);
  for (Index piece = 0; piece + 1 < std::ssize(breaks); ++piece) {
    const double share = breaks[piece + 1] - breaks[piece];
    for (const GaussPoint& point : gaussRule(2 * degree + 1)) {
      const double xi = breaks[piece] + share * point.xi;
      addSectionWork(xi, point.weight * share * beam_.length * forces.at(xi), axialForceOnly, half);
    }
  }
  return half + half.transpose();
}

/// Adds H, where xᵀ H x is the second-order work at one section.
void BeamFields::addSectionWork(double xi, const Vector6& forces, bool axialForceOnly,
                                Matrix& half) const {
  const auto add = [&](const Field& rows, const ShapeValues& left, const Field& columns,
                       const ShapeValues& right) {
    for (Index j = 0; j < right.size(); ++j) {
      const double factor = columns.signs[j] * right[j];
      double* column = &half(0, columns.places[j]);
      for (Index i = 0; i < left.size(); ++i) {
        column[rows.places[i]] += factor * rows.signs[i] * left[i];
      }
    }
  };
  // θz = v.rotation, and θy = −w.rotation.
  const BendingPlane::Shapes v = beam_.alongY.shapesAt(xi, refinement_.alongY);
  const BendingPlane::Shapes w = beam_.alongZ.shapesAt(xi, refinement_.alongZ);
  add(v_, forces[kN] / 2 * v.slope, v_, v.slope);
  add(w_, forces[kN] / 2 * w.slope, w_, w.slope);
  if (axialForceOnly) {
    return;
  }

  ShapeValues twist(twist_.places.size());
  ShapeValues twistRate(twist.size());
  twist.head<2>() << 1 - xi, xi;
  twistRate.head<2>() << -1 / beam_.length, 1 / beam_.length;
  const Legendre p(xi, refinement_.twist + 1);
  for (Index n = 1; n <= refinement_.twist; ++n) {
    const double scale =
        std::sqrt(beam_.length * static_cast<double>(2 * n + 1) / beam_.torsionalRigidity);
    twist[n + 1] = scale * p.integral(n);
    twistRate[n + 1] = scale * p[n] / beam_.length;
  }
  const ShapeValues stretch = twistRate.head<2>();

  add(v_, -forces[kVy] * v.rotation, u_, stretch);
  add(w_, -forces[kVz] * w.rotation, u_, stretch);
  add(v_, forces[kVz] * (v.rotation / 2 - v.slope) + forces[kMy] / 2 * v.curvature, twist_, twist);
  add(w_, forces[kVy] * (w.slope - w.rotation / 2) + forces[kMz] / 2 * w.curvature, twist_, twist);
  add(v_, -forces[kMy] / 2 * v.rotation, twist_, twistRate);
  add(w_, -forces[kMz] / 2 * w.rotation, twist_, twistRate);
  add(v_, forces[kT] / 2 * v.curvature, w_, w.rotation);
  add(v_, -forces[kT] / 2 * v.rotation, w_, w.curvature);
}

}  // namespace lamella
