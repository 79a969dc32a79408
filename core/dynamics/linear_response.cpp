#include "dynamics/linear_response.hpp"

#include "analysis/envelope.hpp"

namespace lamella {

LinearResponse::LinearResponse(const System& system, const Combination& preload,
                               const Combination& load)
    : system_(system), preloaded_(system, preload) {
  const Equilibrium loaded(system, load);
  Vector coordinates(system.dofs().size());
  for (Index equation = 0; equation < coordinates.size(); ++equation) {
    coordinates[equation] = loaded.displacements[system.dofs().slotOf(equation)];
  }
  load_ = system.stiffness().matrix * coordinates;
  fixedEndForces_ = loaded.memberForces - memberForcesUnder(system, loaded.displacements);
  for (const PlacedElement& element : system.elements()) {
    forceMatrices_.emplace_back(element.sectionForceMatrix().topRows<kNodeDofs>());
  }
  system.memory().require(sizeof(double) * 2 * square(kShellDofs) *
                          static_cast<double>(system.shells().size()));
  const auto isHeld = [&](Index slot) { return system.dofs().equationOf(slot) == kNone; };
  for (const ShellElement& shell : system.shells()) {
    shellReports_.push_back(shell.reportMatrix());
    const bool touches = std::any_of(shell.slots().begin(), shell.slots().end(), isHeld);
    shellStiffnesses_.push_back(touches ? shell.stiffness() : Matrix());
  }
}

void LinearResponse::read(const Vector& coordinates, double factor, Snapshot& snapshot) const {
  const NodalVector moved = system_.dofs().toNodes(coordinates);
  snapshot.displacements = preloaded_.displacements + moved;
  snapshot.memberForces = preloaded_.memberForces + factor * fixedEndForces_;
  for (Index member = 0; member < std::ssize(forceMatrices_); ++member) {
    const PlacedElement& element = system_.elements()[member];
    const Vector6 atStart = forceMatrices_[member].lazyProduct(element.gather(moved));
    auto forces = snapshot.memberForces.row(member);
    forces.head<kNodeDofs>() += atStart;
    forces.tail<kNodeDofs>() += atStart;
    forces[kNodeDofs + kMy] += element.length() * atStart[kVz];
    forces[kNodeDofs + kMz] -= element.length() * atStart[kVy];
  }
  snapshot.shells.resize(kShellPoints * std::ssize(shellReports_), kStrains);
  snapshot.shellForces.setZero(moved.size());
  for (Index index = 0; index < std::ssize(shellReports_); ++index) {
    const auto& slots = system_.shells()[index].slots();
    const Vector own = snapshot.displacements(slots);
    Vector::Map(&snapshot.shells(kShellPoints * index, 0), kShellPoints * kStrains) =
        shellReports_[index] * own;
    if (shellStiffnesses_[index].size() > 0) {
      snapshot.shellForces(slots) += Vector(shellStiffnesses_[index] * own);
    }
  }
}

Vector3 LinearResponse::pullOn(Index member, Index end, const Snapshot& snapshot) const {
  const Vector3 onFace = snapshot.memberForces.row(member).segment<3>(kNodeDofs * end);
  // End i faces −x.
  return (end == 0 ? -1 : 1) * (system_.elements()[member].axes().transpose() * onFace);
}

}  // namespace lamella
