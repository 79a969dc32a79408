#include "element/truss.hpp"

namespace lamella {

ElementVector leverRule(const SpanLoads& loads, double length) {
  ElementVector ends = ElementVector::Zero();
  ends.head<3>() = ends.segment<3>(kNodeDofs) = loads.uniform * length / 2;
  for (const SpanLoads::Point& point : loads.points) {
    ends.head<3>() += (1 - point.at) * point.force;
    ends.segment<3>(kNodeDofs) += point.at * point.force;
  }
  return ends;
}

Truss::Truss(const Model& model, const Member& member)
    : length_(model.chordOf(member).norm()), axialRigidity_(model.axialRigidityOf(member)) {}

ElementMatrix Truss::stiffness() const {
  ElementMatrix matrix = ElementMatrix::Zero();
  addBetweenEnds(matrix, kUx, axialRigidity_ / length_);
  return matrix;
}

Vector Truss::loadVector(const SpanLoads& loads, const Refinement& /*refinement*/) const {
  return leverRule(loads, length_);
}

Refinement Truss::refinementFor(const SpanForces& /*forces*/, double /*factor*/) const {
  return {};
}

Matrix Truss::geometricStiffness(const SpanForces& forces, const Refinement& /*refinement*/) const {
  const std::vector<double> breaks = forces.breaks();
  double meanForce = 0;
  for (Index piece = 0; piece + 1 < std::ssize(breaks); ++piece) {
    const double middle = (breaks[piece] + breaks[piece + 1]) / 2;
    meanForce += (breaks[piece + 1] - breaks[piece]) * forces.at(middle)[kN];
  }
  ElementMatrix matrix = ElementMatrix::Zero();
  addBetweenEnds(matrix, kUy, meanForce / length_);
  addBetweenEnds(matrix, kUz, meanForce / length_);
  return matrix;
}

Matrix Truss::bendMatrix(const Refinement& /*refinement*/) const {
  return Matrix::Zero(2 * kBendStations, kElementDofs);
}

}  // namespace lamella
