#include "element/beam.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "element/legendre.hpp"

namespace lamella {
namespace {

BeamProperties propertiesOf(const Model& model, const Member& member) {
  const Material& material = model.materials[member.material];
  const Section& section = model.sections[member.section];
  const double length = model.chordOf(member).norm();
  const auto plane = [&](std::optional<double> inertia, std::optional<double> shearArea) {
    return BendingPlane{length, material.youngsModulus * inertia.value(),
                        1 / (material.shearModulus() * shearArea.value_or(kInfinity))};
  };
  return {length, material.youngsModulus * section.area,
          material.shearModulus() * section.torsion.value(), plane(section.iz, section.shearAreaY),
          plane(section.iy, section.shearAreaZ)};
}

/// Polynomials that follow sin(kx) over a phase kL, to about one part in 10⁴ of the energy.
double shapesForPhase(double phase) {
  if (phase < 0.5) {
    return 0;
  }
  if (phase < 1.8) {
    return phase < 0.9 ? 1 : 2;
  }
  return std::ceil(0.6 * phase + 1.5);
}

}  // namespace

Beam::Beam(const Model& model, const Member& member) : properties_(propertiesOf(model, member)) {
  if (member.endSprings.array().isFinite().any()) {
    // A member that could spin is held at end i. It still carries no torque, but it can tip over.
    Member::EndSprings springs = member.endSprings;
    if (springs[kRx] == 0 && springs[kNodeDofs + kRx] == 0) {
      springs[kRx] = kInfinity;
    }
    auto ends = FlexibleEnds::make(BeamFields(properties_, {}).stiffness(), springs);
    if (!ends) {
      throw Problem({"looseMember", {{"member", member.id}}});
    }
    ends_ = std::make_unique<FlexibleEnds>(std::move(*ends));
  }
}

ElementMatrix Beam::stiffness() const {
  return ends_ ? ends_->stiffness() : BeamFields(properties_, {}).stiffness();
}

Matrix Beam::throughEnds(Matrix rows) const {
  if (!ends_) {
    return rows;
  }
  return rows * ends_->toBeam(rows.cols() - kElementDofs);
}

Vector Beam::loadVector(const SpanLoads& loads, const Refinement& refinement) const {
  const BeamFields fields(properties_, refinement);
  Eigen::RowVectorXd work = Eigen::RowVectorXd::Zero(fields.size());
  for (const GaussPoint& point : gaussRule(std::max(refinement.alongY, refinement.alongZ) + 3)) {
    const Vector3 force = point.weight * properties_.length * loads.uniform;
    work += force.transpose().lazyProduct(fields.displacementAt(point.xi));
  }
  for (const SpanLoads::Point& point : loads.points) {
    work += point.force.transpose().lazyProduct(fields.displacementAt(point.at));
  }
  return throughEnds(work).transpose();
}

Refinement Beam::refinementFor(const SpanForces& forces, double factor) const {
  double compression = 0;
  Vector6 peak = Vector6::Zero();
  for (const double xi : forces.peakPlaces()) {
    const Vector6 scaled = factor * forces.at(xi);
    compression = std::max(compression, -scaled[kN]);
    peak = peak.cwiseMax(scaled.cwiseAbs());
  }

  const double length = properties_.length;
  const double torsional = properties_.torsionalRigidity;
  Refinement refinement;
  double twistPhase = 0;
  const auto shapesFor = [&](const BendingPlane& plane, double momentAcross) {
    const double lateral = torsional > 0 ? momentAcross / std::sqrt(plane.rigidity * torsional) : 0;
    const double helical = torsional > 0 ? peak[kT] / plane.rigidity : 0;
    const double shearSoftening = std::max(1 - compression * plane.shearFlexibility, 0.05);
    const double axial = compression / (plane.rigidity * shearSoftening);
    twistPhase = std::max(twistPhase, length * lateral);
    const double needed = shapesForPhase(length * (std::sqrt(axial + square(lateral)) + helical));
    // A taut member bends only near its ends, where polynomials crowd, so √(kL) of them follow it.
    const double tautness = length * std::sqrt(peak[kN] / plane.rigidity);
    const double forTension =
        std::min(shapesForPhase(tautness), std::ceil(2 * std::sqrt(tautness)));
    // The end shapes hold a constant shear strain, which alone converges slowly.
    const double forShear = compression * plane.shearFlexibility > 1e-4 ? 1 : 0;
    refinement.sufficient =
        refinement.sufficient && std::max(needed, forTension / 2) <= kMostShapes;
    const double shapes = std::max({needed, forShear, forTension});
    return static_cast<Index>(std::min<double>(shapes, kMostShapes));
  };
  refinement.alongY = shapesFor(properties_.alongY, peak[kMy]);
  refinement.alongZ = shapesFor(properties_.alongZ, peak[kMz]);
  // The twist starts from straight lines, two degrees below the deflections.
  if (twistPhase > 0.035) {
    const double shapes = twistPhase < 0.3 ? 1 : shapesForPhase(twistPhase) + 2;
    refinement.twist = static_cast<Index>(std::min<double>(shapes, kMostShapes));
  }
  return refinement;
}

Matrix Beam::geometricStiffness(const SpanForces& forces, const Refinement& refinement) const {
  const bool axialForceOnly = properties_.torsionalRigidity == 0;
  Matrix beam = BeamFields(properties_, refinement).geometricStiffness(forces, axialForceOnly);
  if (!ends_) {
    return beam;
  }
  const Matrix toBeam = ends_->toBeam(beam.cols() - kElementDofs);
  Matrix matrix = toBeam.transpose() * beam * toBeam;
  ElementVector onBeam;
  onBeam << -forces.at(0), forces.at(1);
  if (axialForceOnly) {
    onBeam.segment<kNodeDofs - 1>(kVy).setZero();
    onBeam.tail<kNodeDofs - 1>().setZero();
  }
  ends_->addGeometricStiffness(onBeam, matrix);
  return matrix;
}

Matrix Beam::bendMatrix(const Refinement& refinement) const {
  const BeamFields fields(properties_, refinement);
  Matrix rows(2 * kBendStations, fields.size());
  for (Index station = 0; station < kBendStations; ++station) {
    rows.middleRows<2>(2 * station) =
        fields.displacementAt(placeOfStation(station)).bottomRows<2>();
  }
  rows = throughEnds(std::move(rows));
  for (Index station = 0; station < kBendStations; ++station) {
    rows.block<2, 2>(2 * station, kUy).diagonal().array() -= 1 - placeOfStation(station);
    rows.block<2, 2>(2 * station, kNodeDofs + kUy).diagonal().array() -= placeOfStation(station);
  }
  return rows;
}

}  // namespace lamella
