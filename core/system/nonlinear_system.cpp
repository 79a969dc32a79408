#include "system/nonlinear_system.hpp"

#include <Eigen/Geometry>

#include "element/corotational_beam.hpp"
#include "element/corotational_truss.hpp"

namespace lamella {
namespace {

/// The drawn nodes keep the equations that they have in the linear system.
DofMap meshDofs(const System& drawn, const Mesh& mesh) {
  std::vector<bool> stiffened(kNodeDofs * mesh.model.nodeCount(), true);
  for (Index slot = 0; slot < kNodeDofs * drawn.model().nodeCount(); ++slot) {
    stiffened[slot] = !drawn.dofs().dropped(slot);
  }
  DofMap dofs(mesh.model, stiffened);
  constexpr double kBytesPerSegment = 8000;
  constexpr double kBytesPerShell = 40000;
  drawn.memory().require(SparseLdlt::bytesFor(dofs.pattern()) +
                         kBytesPerShell * static_cast<double>(mesh.model.shellCount()) +
                         kBytesPerSegment * static_cast<double>(mesh.model.memberCount()));
  return dofs;
}

std::array<Index, kElementDofs> slotsOf(const Member& member) {
  std::array<Index, kElementDofs> slots = {};
  for (Index index = 0; index < kElementDofs; ++index) {
    slots[index] = slotOf(member.nodes[index / kNodeDofs], index % kNodeDofs);
  }
  return slots;
}

Vector6 sixOf(const JointMotion& joint) {
  return (Vector6() << joint.displacement, joint.turn).finished();
}

}  // namespace

bool State::lags() const {
  return std::any_of(shells.begin(), shells.end(), std::mem_fn(&ShellState::lags));
}

bool State::flows() const {
  return std::any_of(elements.begin(), elements.end(), std::mem_fn(&ElementState::flows)) ||
         std::any_of(shells.begin(), shells.end(), std::mem_fn(&ShellState::flows));
}

bool State::hasYielded() const {
  return std::any_of(elements.begin(), elements.end(), std::mem_fn(&ElementState::hasYielded)) ||
         std::any_of(shells.begin(), shells.end(), std::mem_fn(&ShellState::hasYielded));
}
NonlinearSystem::NonlinearSystem(const System& drawn, const Mesh& mesh, const Options& options)
    : drawn_(drawn),
      mesh_(mesh),
      geometry_(options.geometry),
      dofs_(meshDofs(drawn, mesh)),
      terms_(kNodeDofs * mesh.model.nodeCount(), Terms{{{kNone, 0}, {kNone, 0}}}),
      shells_(shellsOf(mesh.model, options.plasticity != Plasticity::kElastic)),
      cracks_(options.plasticity != Plasticity::kElastic && mesh.model.hasConcrete()),
      tangent_(dofs_.pattern()) {
  const Model& model = mesh.model;
  for (Index slot = 0; slot < std::ssize(terms_); ++slot) {
    const auto terms = dofs_.termsOf(slot);
    std::copy(terms.begin(), terms.end(), terms_[slot].begin());
  }
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    if (member.type != MemberType::kBeam) {
      const bool yields = options.plasticity != Plasticity::kElastic ||
                          (options.bracesYield && member.type == MemberType::kBrb);
      elements_.push_back(std::make_unique<CorotationalTruss>(model, member, geometry_, yields));
      continue;
    }
    const auto law =
        laws_.try_emplace({member.section, member.material}, model.sections[member.section],
                          model.materials[member.material], options.plasticity);
    const Mesh::Segment& segment = mesh.segments[index];
    elements_.push_back(std::make_unique<CorotationalBeam>(
        model, member, law.first->second,
        CorotationalBeam::Options{geometry_, segment.crookedness, segment.from > 0}));
  }
  scales_ = equationScales();
}

Vector NonlinearSystem::equationScales() const {
  NodalVector scales = NodalVector::Zero(std::ssize(terms_));
  const JointMotion still;
  for (Index index = 0; index < std::ssize(elements_); ++index) {
    ElementState state;
    NonlinearElement::Tangent tangent;
    std::ignore = elements_[index]->respond({}, {still, still, Vector3::Zero(), Vector3::Zero()},
                                            state, tangent);
    const auto slots = slotsOf(mesh_.model.members[index]);
    for (Index first = 0; first < kElementDofs; first += 3) {
      scales.segment<3>(slots[first]).array() +=
          tangent.stiffness.diagonal().segment<3>(first).maxCoeff();
    }
  }
  Vector equations(dofs_.size());
  for (Index equation = 0; equation < dofs_.size(); ++equation) {
    // A drawn node's scale also holds its springs and its diaphragm.
    const Index slot = dofs_.slotOf(equation);
    const bool isDrawn = slot < kNodeDofs * drawn_.model().nodeCount();
    equations[equation] =
        scales[slot] + (isDrawn ? drawn_.stiffness().scales[drawn_.dofs().equationOf(slot)] : 0);
  }
  return equations;
}

void NonlinearSystem::setLoads(MeshLoad constant, MeshLoad growing) {
  constant_ = std::move(constant);
  growing_ = std::move(growing);
}

NodalVector NonlinearSystem::loadAt(double factor) const {
  return constant_.nodal + factor * growing_.nodal;
}

Vector3 NonlinearSystem::uniformLoadAt(Index segment, double factor) const {
  return constant_.uniform.col(segment) + factor * growing_.uniform.col(segment);
}

State NonlinearSystem::atRest() const {
  return {Vector::Zero(dofs_.size()), 0, std::vector<JointMotion>(mesh_.model.nodes.size()),
          std::vector<ElementState>(elements_.size()), std::vector<ShellState>(shells_.size())};
}

Vector3 NonlinearSystem::armOf(const State& state, Index node) const {
  const Index master = dofs_.masterOf(node);
  const double turn = geometry_ == Geometry::kNonlinear ? state.joints[master].turn.z() : 0;
  return Eigen::AngleAxisd(turn, Vector3::UnitZ()) *
         (mesh_.model.nodes[node].position - mesh_.model.nodes[master].position);
}

void NonlinearSystem::move(State& state, const Vector& change) const {
  state.coordinates += change;
  const NodalVector nodal = dofs_.toNodes(change);
  for (Index node = 0; node < std::ssize(state.joints); ++node) {
    JointMotion& joint = state.joints[node];
    const Vector3 turn = nodal.segment<3>(slotOf(node, kRx));
    joint.displacement += nodal.segment<3>(slotOf(node, kUx));
    joint.turn += turn;
    if (turn.squaredNorm() > 0) {
      // Clang 14 miscompiles the one-line form for WebAssembly: it overwrites the factor in use.
      const Matrix3 further = Eigen::AngleAxisd(turn.norm(), turn.normalized()).toRotationMatrix();
      joint.rotation = further * joint.rotation;
    }
  }
  for (const Diaphragm& diaphragm : mesh_.model.diaphragms) {
    const Vector3 master =
        mesh_.model.nodes[diaphragm.master].position + state.joints[diaphragm.master].displacement;
    for (const Index node : diaphragm.nodes) {
      if (geometry_ == Geometry::kNonlinear) {
        state.joints[node].displacement.head<2>() =
            (master + armOf(state, node) - mesh_.model.nodes[node].position).head<2>();
      }
    }
  }
}

void NonlinearSystem::turnDiaphragms(const State& state) {
  for (const Diaphragm& diaphragm : mesh_.model.diaphragms) {
    const auto equation = [&](Dof dof) { return dofs_.equationOf(slotOf(diaphragm.master, dof)); };
    for (const Index node : diaphragm.nodes) {
      const Vector3 arm = armOf(state, node);
      terms_[slotOf(node, kUx)] = {{{equation(kUx), 1}, {equation(kRz), -arm.y()}}};
      terms_[slotOf(node, kUy)] = {{{equation(kUy), 1}, {equation(kRz), arm.x()}}};
    }
  }
}

template <std::size_t kSize, typename Dense>
void NonlinearSystem::addToTangent(const std::array<Index, kSize>& slots, const Dense& matrix) {
  if (!withTangent_) {
    return;
  }
  std::array<Index, 2 * kSize> equations = {};
  std::array<Index, 2 * kSize> sources = {};
  std::array<double, 2 * kSize> factors = {};
  std::size_t count = 0;
  for (Index source = 0; source < std::ssize(slots); ++source) {
    for (const DofMap::Term& term : terms_[slots[source]]) {
      if (term.equation != kNone) {
        equations[count] = term.equation;
        sources[count] = source;
        factors[count++] = term.factor;
      }
    }
  }
  tangent_.add({equations.data(), count}, [&](Index i, Index j) {
    return factors[i] * factors[j] * matrix(sources[i], sources[j]);
  });
}

Vector NonlinearSystem::toEquations(const NodalVector& nodal) const {
  Vector equations = Vector::Zero(dofs_.size());
  for (Index slot = 0; slot < nodal.size(); ++slot) {
    for (const DofMap::Term& term : terms_[slot]) {
      if (term.equation != kNone) {
        equations[term.equation] += term.factor * nodal[slot];
      }
    }
  }
  return equations;
}

void NonlinearSystem::addSprings(const State& state, NodalVector& unbalanced) {
  const auto add = [&](Index node, const Matrix6& stiffness) {
    const Index first = slotOf(node, kUx);
    unbalanced.segment<kNodeDofs>(first) -= stiffness * sixOf(state.joints[node]);
    addToTangent(std::array{first, first + 1, first + 2, first + 3, first + 4, first + 5},
                 stiffness);
  };
  for (const Support& support : mesh_.model.supports) {
    add(support.node, support.springs.asDiagonal());
  }
  for (const HeldRotation& held : drawn_.heldRotations()) {
    Matrix6 stiffness = Matrix6::Zero();
    stiffness.bottomRightCorner<3, 3>() = held.stiffness * held.axis * held.axis.transpose();
    add(held.node, stiffness);
  }
}

void NonlinearSystem::addShells(const State& committed, State& state, NodalVector& unbalanced,
                                NodalVector& rate) {
  ShellElement::Tangent tangent;
  for (Index index = 0; index < std::ssize(shells_); ++index) {
    const ShellElement& shell = shells_[index];
    const double growing = growing_.pressures[index];
    const ShellElement::Input input{state.joints, geometry_,
                                    constant_.pressures[index] + state.factor * growing, growing,
                                    withTangent_};
    shell.respond(committed.shells[index], input, state.shells[index], tangent);
    unbalanced(shell.slots()) -= state.shells[index].forces;
    if (withTangent_) {
      rate(shell.slots()) -= tangent.forceRate;
      addToTangent(shell.slots(), tangent.stiffness);
    }
  }
}

bool NonlinearSystem::evaluate(const State& committed, State& state, Wanted wanted) {
  turnDiaphragms(state);
  withTangent_ = wanted == Wanted::kTangent;
  if (withTangent_) {
    tangent_.values().setZero();
  }
  NodalVector unbalanced = loadAt(state.factor);
  NodalVector rate = growing_.nodal;
  NonlinearElement::Tangent tangent;
  for (Index index = 0; index < std::ssize(elements_); ++index) {
    const Member& member = mesh_.model.members[index];
    const NonlinearElement::Input input{
        state.joints[member.nodes[0]], state.joints[member.nodes[1]],
        uniformLoadAt(index, state.factor), growing_.uniform.col(index), withTangent_};
    if (!elements_[index]->respond(committed.elements[index], input, state.elements[index],
                                   tangent)) {
      return false;
    }
    const auto slots = slotsOf(member);
    unbalanced.segment<kNodeDofs>(slots[0]) -= state.elements[index].forces.head<kNodeDofs>();
    unbalanced.segment<kNodeDofs>(slots[kNodeDofs]) -=
        state.elements[index].forces.tail<kNodeDofs>();
    if (withTangent_) {
      rate(slots) -= tangent.forceRate;
      addToTangent(slots, tangent.stiffness);
    }
  }
  addShells(committed, state, unbalanced, rate);
  addSprings(state, unbalanced);
  for (const Diaphragm& diaphragm : mesh_.model.diaphragms) {
    // A turning diaphragm draws its nodes in, against the forces on them.
    Eigen::Matrix<double, 1, 1> drawingIn(0.0);
    for (const Index node : diaphragm.nodes) {
      drawingIn[0] += armOf(state, node).head<2>().dot(unbalanced.segment<2>(slotOf(node, kUx)));
    }
    if (geometry_ == Geometry::kNonlinear) {
      addToTangent(std::array{slotOf(diaphragm.master, kRz)}, drawingIn);
    }
  }
  residual_ = staticResidual_ = toEquations(unbalanced);
  if (stepForces_ != nullptr) {
    residual_ += stepForces_->forces -
                 stepForces_->stiffness * Vector(state.coordinates - stepForces_->start);
  }
  if (!withTangent_) {
    return residual_.allFinite();
  }
  if (stepForces_ != nullptr) {
    tangent_.values() += stepForces_->stiffness.values();
  }
  loadRate_ = toEquations(rate);
  return residual_.allFinite() && tangent_.values().allFinite();
}

NodalVector NonlinearSystem::reactions(const State& state) const {
  const Model& model = mesh_.model;
  NodalVector taken = -loadAt(state.factor);
  for (Index index = 0; index < model.memberCount(); ++index) {
    taken(slotsOf(model.members[index])) += state.elements[index].forces;
  }
  for (std::size_t index = 0; index < shells_.size(); ++index) {
    taken(shells_[index].slots()) += state.shells[index].forces;
  }
  NodalVector reactions = NodalVector::Zero(taken.size());
  for (const Support& support : model.supports) {
    reactions.segment<kNodeDofs>(slotOf(support.node, kUx)) =
        -support.springs.cwiseProduct(sixOf(state.joints[support.node]));
  }
  taken -= reactions;
  for (const Diaphragm& diaphragm : model.diaphragms) {
    for (const Index node : diaphragm.nodes) {
      const Vector6 tied = taken.segment<kNodeDofs>(slotOf(node, kUx));
      taken.segment<2>(slotOf(diaphragm.master, kUx)) += tied.head<2>();
      taken[slotOf(diaphragm.master, kRz)] +=
          tied[kRz] + armOf(state, node).cross(tied.head<3>()).z();
    }
  }
  for (const Support& support : model.supports) {
    for (Index dof = 0; dof < kNodeDofs; ++dof) {
      const Index slot = slotOf(support.node, dof);
      const bool isTied = inPlan(dof) && dofs_.masterOf(support.node) != kNone &&
                          dofs_.masterOf(support.node) != support.node;
      reactions[slot] += support.fixed[dof] && !isTied ? taken[slot] : 0;
    }
  }
  return reactions;
}

}  // namespace lamella
