#include "dynamics/direct_stepper.hpp"

#include "system/mass.hpp"

namespace lamella {
namespace {

/// The nodes inside members have no mass.
NodalVector padded(const NodalVector& drawn, const DofMap& dofs) {
  NodalVector all = NodalVector::Zero(dofs.slotCount());
  all.head(drawn.size()) = drawn;
  return all;
}

}  // namespace

DirectStepper::DirectStepper(const Modes& modes, Resistance& resistance, const Damping& damping,
                             const Excitation& excitation, const Newmark::Parameters& parameters)
    : model_(modes.system().model()),
      resistance_(resistance),
      damping_(damping),
      excitation_(excitation),
      dashpotsTurn_(model_.hasDashpots() && resistance.geometry() == Geometry::kNonlinear),
      mass_(massFactorOf(modes.system(), modes.lumpedMass(), resistance.dofs())),
      groundForces_(
          groundForcesOf(resistance.dofs(), padded(modes.lumpedMass(), resistance.dofs()))),
      newmark_(parameters, mass_,
               excitation.factorAt(0) * resistance.load() - groundForces_ * excitation.groundAt(0)),
      viscosity_(resistance.dofs().pattern()),
      stepStiffness_(viscosity_),
      // What acts at once on a massless coordinate comes on over the first step.
      last_{mass_ * newmark_.accelerations(), resistance.forces(), resistance.forces()} {
  for (const auto& [source, direction] : excitation.shaking) {
    resistance.expect(groundForces_ * direction * excitation.scale * source->motion().peak());
  }
}

void DirectStepper::assemble(const Newmark::Step& step) {
  viscosity_.values() = damping_.stiffness * resistance_.dampedStiffness().values();
  mass_.addTo(viscosity_, damping_.mass);
  const DofMap& dofs = resistance_.dofs();
  addDashpots(
      model_, dofs, viscosity_,
      dashpotsTurn_ ? dofs.toNodes<Vector>(resistance_.coordinates() + step.guess) : NodalVector());
  stepStiffness_.values() = step.perVelocity * viscosity_.values();
  mass_.addTo(stepStiffness_, step.perAcceleration);
  assembledLength_ = step.length;
}

bool DirectStepper::advance(double time, double length) {
  const Newmark::Step step = newmark_.begin(length);
  const bool isNew = length != assembledLength_;
  if (isNew || damping_.onTangent || dashpotsTurn_) {
    assemble(step);
  }
  const Vector ground = -groundForces_ * excitation_.groundAt(time + length);
  const double factor = excitation_.factorAt(time + length);
  const Vector forces = ground - mass_ * step.accelerations - viscosity_ * step.velocities;
  const std::optional<Vector> change =
      resistance_.balance({stepStiffness_, isNew, forces, factor, step.guess});
  if (!change) {
    return false;
  }

  Forces now{ground + factor * resistance_.load(),
             viscosity_ * Vector(step.velocities + step.perVelocity * *change),
             resistance_.forces()};
  newmark_.finish(step, *change);
  energies_.input += change->dot(now.applied + last_.applied) / 2;
  energies_.damping += change->dot(now.viscous + last_.viscous) / 2;
  energies_.internal += change->dot(now.resisting + last_.resisting) / 2;
  energies_.kinetic = mass_.collect(newmark_.velocities()).squaredNorm() / 2;
  last_ = std::move(now);
  return true;
}

void DirectStepper::read(Snapshot& snapshot) const {
  const Index slots = kNodeDofs * model_.nodeCount();
  snapshot.energies = energies_;
  resistance_.read(snapshot);
  snapshot.velocities = resistance_.dofs().toNodes(newmark_.velocities()).head(slots);
  snapshot.accelerations = resistance_.dofs().toNodes(newmark_.accelerations()).head(slots);
}

}  // namespace lamella
