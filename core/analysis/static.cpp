#include "analysis/static.hpp"

#include <Eigen/Geometry>

#include "analysis/self_check.hpp"

namespace lamella {
namespace {

/// Moves the in-plane forces on a diaphragm's nodes to its master.
NodalVector gatheredOnMasters(const Model& model, NodalVector forces) {
  for (const Diaphragm& diaphragm : model.diaphragms) {
    auto master = forces.segment<kNodeDofs>(slotOf(diaphragm.master, kUx));
    for (const Index node : diaphragm.nodes) {
      auto tied = forces.segment<kNodeDofs>(slotOf(node, kUx));
      const Vector3 arm = model.nodes[node].position - model.nodes[diaphragm.master].position;
      master.head<2>() += tied.head<2>();
      master[kRz] += tied[kRz] + arm.x() * tied[kUy] - arm.y() * tied[kUx];
      tied[kUx] = tied[kUy] = tied[kRz] = 0;
    }
  }
  return forces;
}

NodalVector springForces(const Model& model, const NodalVector& displacements) {
  NodalVector forces = NodalVector::Zero(displacements.size());
  for (const Support& support : model.supports) {
    const Index first = slotOf(support.node, kUx);
    forces.segment<kNodeDofs>(first) =
        -support.springs.cwiseProduct(displacements.segment<kNodeDofs>(first));
  }
  return forces;
}

NodalVector reactionsOf(const Model& model, const Equilibrium& state) {
  NodalVector reactions = springForces(model, state.displacements);
  const NodalVector rigid = gatheredOnMasters(model, state.restraints);
  for (const Support& support : model.supports) {
    for (Index dof = 0; dof < kNodeDofs; ++dof) {
      if (support.fixed[dof]) {
        reactions[slotOf(support.node, dof)] += rigid[slotOf(support.node, dof)];
      }
    }
  }
  return reactions;
}

/// The force and the moment about the first node. A diaphragm acts at its master's level.
Vector6 resultantOf(const Model& model, const NodalVector& forces) {
  Vector6 total = Vector6::Zero();
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const Vector6 action = forces.segment<kNodeDofs>(slotOf(node, kUx));
    total += action;
    total.tail<3>() +=
        (model.nodes[node].position - model.nodes[0].position).cross(action.head<3>());
  }
  return total;
}

void checkBalance(const System& system, const Equilibrium& state, StaticSummary& summary) {
  const Model& model = system.model();
  const NodalVector loads = state.loading.lumped(model);
  summary.totalLoad = resultantOf(model, loads).head<3>();
  summary.totalReaction = resultantOf(model, summary.reactions).head<3>();
  Vector6 rest = resultantOf(model, loads + summary.reactions);
  for (const HeldRotation& held : system.heldRotations()) {
    rest.tail<3>() += held.momentUnder(state.displacements);
  }
  const double extent = model.extent() > 0 ? model.extent() : 1;
  const auto sizes = loads.reshaped(kNodeDofs, model.nodeCount()).cwiseAbs();
  const double scale = sizes.topRows<3>().sum() + sizes.bottomRows<3>().sum() / extent;
  if (scale > 0) {
    summary.imbalance = (rest.head<3>().norm() + rest.tail<3>().norm() / extent) / scale;
  }
  if (!(summary.imbalance <= kCheckTolerance)) {
    summary.warnings.push_back({"balanceCheck", {{"error", summary.imbalance}}});
  }
}

void findPeaks(const System& system, const Equilibrium& state, StaticSummary& summary) {
  const Model& model = system.model();
  summary.stresses.resize(model.memberCount(), 2);
  summary.peakMoments = Vector::Zero(model.memberCount());
  for (Index member = 0; member < model.memberCount(); ++member) {
    const Section& section = model.sections[model.members[member].section];
    const SpanForces span = state.along(system, member);
    double least = kInfinity;
    double greatest = -kInfinity;
    bool known = true;
    for (const double xi : span.peakPlaces()) {
      const Vector6 forces = span.at(xi);
      const std::optional<double> bending = section.bendingStress(forces[kMy], forces[kMz]);
      known = known && bending;
      least = std::min(least, forces[kN] / section.area - bending.value_or(0));
      greatest = std::max(greatest, forces[kN] / section.area + bending.value_or(0));
      summary.peakMoments[member] = std::max(summary.peakMoments[member], forces.tail<2>().norm());
    }
    summary.stresses.row(member) << least, greatest;
    if (!known) {
      summary.stresses.row(member).setConstant(std::numeric_limits<double>::quiet_NaN());
    }
  }
}

/// Linear theory is no guide to a structure that yields or moves far.
void warnBeyondLinear(const Model& model, StaticSummary& summary) {
  constexpr double kLargeDisplacement = 0.02;
  double worst = 1;
  Index worstMember = kNone;
  for (Index member = 0; member < model.memberCount(); ++member) {
    const auto& yieldStress = model.materials[model.members[member].material].yieldStress;
    const double ratio = std::max(-summary.stresses(member, 0), summary.stresses(member, 1)) /
                         yieldStress.value_or(kInfinity);
    if (ratio > worst) {
      worst = ratio;
      worstMember = member;
    }
  }
  if (worstMember != kNone) {
    summary.warnings.push_back(
        {"beyondYield", {{"member", model.members[worstMember].id}, {"ratio", worst}}});
  }
  const auto [cracking, yielding] = shellUseOf(model, summary.shells);
  for (const auto& [code, ratio] :
       {std::pair("shellCracks", cracking), {"shellYields", yielding}}) {
    if (ratio.value > 1) {
      summary.warnings.push_back(
          {code, {{"shell", model.shells[ratio.shell].id}, {"ratio", ratio.value}}});
    }
  }
  if (model.extent() > 0 && summary.deformed.peaks[0] > kLargeDisplacement * model.extent()) {
    summary.warnings.push_back(
        {"largeDisplacement", {{"percent", 100 * summary.deformed.peaks[0] / model.extent()}}});
  }
}

}  // namespace

Equilibrium::Equilibrium(const System& system, const Combination& combination)
    : loading(system.model(), combination),
      memberForces(MemberForces::Zero(system.model().memberCount(), kElementDofs)) {
  const auto& elements = system.elements();
  NodalVector forces = loading.nodal;
  for (Index member = 0; member < std::ssize(elements); ++member) {
    if (!loading.spans[member].empty()) {
      const ElementVector onJoints =
          elements[member]->loadVector(loading.spans[member], {}).head<kElementDofs>();
      elements[member].scatter(onJoints, forces);
      memberForces.row(member) << onJoints.head<kNodeDofs>().transpose(),
          -onJoints.tail<kNodeDofs>().transpose();
    }
  }
  displacements = system.solve(forces);
  if (!displacements.allFinite()) {
    throw Problem({"notFinite"});
  }

  restraints = -loading.nodal - springForces(system.model(), displacements);
  for (Index member = 0; member < std::ssize(elements); ++member) {
    const PlacedElement& element = elements[member];
    memberForces.row(member) +=
        element.sectionForceMatrix().lazyProduct(element.gather(displacements));
    ElementVector onMember = memberForces.row(member);
    onMember.head<kNodeDofs>() *= -1;
    element.scatter(onMember, restraints);
  }
  for (const ShellElement& shell : system.shells()) {
    restraints(shell.slots()) += shell.forcesUnder(displacements(shell.slots()));
  }
}

StaticSummary solveStatic(const System& system, const StaticOptions& options) {
  Equilibrium state(system, options.load);
  StaticSummary summary;
  summary.warnings = state.loading.warnings;
  summary.deformed = shapesOf(system, state.displacements, [&](Index member) {
    const SpanLoads& loads = state.loading.spans[member];
    if (loads.empty()) {
      return InnerShape{};
    }
    // A uniform load adds a quartic; a point load has a kink in its moment to follow.
    const Index order = loads.points.empty() ? 1 : 12;
    const Refinement refinement{.alongY = order, .alongZ = order};
    const Vector work = system.elements()[member]->loadVector(loads, refinement);
    return InnerShape{refinement, work.tail(work.size() - kElementDofs)};
  });
  summary.reactions = reactionsOf(system.model(), state);
  checkBalance(system, state, summary);
  findPeaks(system, state, summary);
  summary.shells = shellValuesUnder(system, state.displacements);
  warnBeyondLinear(system.model(), summary);
  summary.memberForces = std::move(state.memberForces);
  return summary;
}

}  // namespace lamella
