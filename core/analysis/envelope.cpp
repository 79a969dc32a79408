#include "analysis/envelope.hpp"

#include "system/storeys.hpp"

namespace lamella {

ElementVector peakForcesOf(const PlacedElement& element, const RowMatrix& displacements) {
  RowMatrix atStart(kNodeDofs, displacements.cols());
  element.applyTo(element.sectionForceMatrix().topRows<kNodeDofs>().eval(), displacements, atStart);
  // With no load on the span, only the moments differ at end j.
  ElementVector peaks = atStart.rowwise().norm().replicate<2, 1>();
  peaks[kNodeDofs + kMy] = (atStart.row(kMy) + element.length() * atStart.row(kVz)).norm();
  peaks[kNodeDofs + kMz] = (atStart.row(kMz) - element.length() * atStart.row(kVy)).norm();
  return peaks;
}

double endStressOf(const Section& section, const ElementVector& forces) {
  double worst = 0;
  for (const Index end : {Index{0}, kNodeDofs}) {
    const auto bending = section.bendingStress(forces[end + kMy], forces[end + kMz]);
    if (!bending) {
      return std::numeric_limits<double>::quiet_NaN();
    }
    worst = std::max(worst, std::abs(forces[end + kN]) / section.area + *bending);
  }
  return worst;
}

void deriveStresses(const Model& model, Envelope& envelope) {
  envelope.stresses.resize(model.memberCount());
  envelope.peakMoments.resize(model.memberCount());
  for (Index member = 0; member < model.memberCount(); ++member) {
    const ElementVector forces = envelope.memberForces.row(member);
    envelope.peakMoments[member] = std::max(forces.segment<2>(kMy).norm(), forces.tail<2>().norm());
    envelope.stresses[member] = endStressOf(model.sections[model.members[member].section], forces);
  }
}

Envelope envelopeOf(const System& system, const IndependentResponses& responses) {
  const Model& model = system.model();
  Envelope envelope;
  envelope.displacements = responses.displacements.rowwise().norm();
  envelope.accelerations = responses.accelerations.rowwise().norm();
  envelope.baseShear = responses.shears.rowwise().norm();
  envelope.storeyDrifts = Storeys(model).drifts(responses.displacements).rowwise().norm();
  envelope.memberForces.resize(model.memberCount(), kElementDofs);
  for (Index member = 0; member < model.memberCount(); ++member) {
    envelope.memberForces.row(member) =
        peakForcesOf(system.elements()[member], responses.displacements);
  }
  envelope.shells = shellPeaksOf(system, responses.displacements);
  deriveStresses(model, envelope);
  return envelope;
}

MemberForces memberForcesUnder(const System& system, const NodalVector& displacements) {
  MemberForces forces(system.model().memberCount(), kElementDofs);
  for (Index member = 0; member < forces.rows(); ++member) {
    const PlacedElement& element = system.elements()[member];
    forces.row(member) = element.sectionForceMatrix().lazyProduct(element.gather(displacements));
  }
  return forces;
}

}  // namespace lamella
