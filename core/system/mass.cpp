#include "system/mass.hpp"

#include "model/shell_surface.hpp"
#include "system/loading.hpp"

namespace lamella {
namespace {

using BlockMass = Eigen::Matrix<double, kNodeDofs, kNodeDofs>;

/// Inertia about an axis that spins freely takes no part in the structure's vibration.
void releaseInertia(const DofMap& dofs, const HeldRotation& held, BlockMass& mass) {
  const Index first = dofs.pattern().firstEquation(held.node);
  Vector6 spin = Vector6::Zero();
  for (Index axis = 0; axis < 3; ++axis) {
    const Index equation = dofs.equationOf(slotOf(held.node, kRx + axis));
    if (equation != kNone) {
      spin[equation - first] = held.axis[axis];
    }
  }
  const Vector6 momentum = mass * spin;
  const double inertia = spin.dot(momentum);
  if (inertia > 0) {
    const Vector6 before = mass.diagonal();
    mass -= momentum * momentum.transpose() / inertia;
    const Vector6 kept = (mass.diagonal().array() > 1e-12 * before.array()).cast<double>();
    mass = kept.asDiagonal() * mass * kept.asDiagonal();
  }
}

/// The spring that holds a spin of several nodes would make a false mode of any inertia on it.
void refuseInertiaOnSpin(const System& system, const HeldRotation& held,
                         const NodalVector& lumped) {
  const DofMap& dofs = system.dofs();
  NodalVector moment = NodalVector::Zero(lumped.size());
  moment.segment<3>(slotOf(held.node, kRx)) = held.stiffness * held.axis;
  Vector spin = dofs.toEquations(moment);
  system.stiffness().factor.solveInPlace(spin);
  const NodalVector motion = dofs.toNodes(spin);
  for (Index slot = 0; slot < lumped.size(); ++slot) {
    if (slot % kNodeDofs >= kRx && lumped[slot] > 0 && std::abs(motion[slot]) > 1e-6) {
      throw Problem(system.messageAt("inertiaUnresisted", slot));
    }
  }
}

}  // namespace

NodalVector pointMasses(const Model& model) {
  NodalVector mass = NodalVector::Zero(kNodeDofs * model.nodeCount());
  for (const PointMass& point : model.masses) {
    mass.segment<kNodeDofs>(slotOf(point.node, kUx)) += point.values;
  }
  return mass;
}

NodalVector lumpedMass(const Model& model) {
  NodalVector mass = pointMasses(model);
  for (const Member& member : model.members) {
    const double half = model.massPerLength(member) * model.chordOf(member).norm() / 2;
    for (const Index node : member.nodes) {
      mass.segment<3>(slotOf(node, kUx)).array() += half;
    }
  }
  for (const Shell& shell : model.shells) {
    const ShellSurface surface(model, shell);
    const ShellWeights shares = model.massPerArea(shell) * surface.area() * surface.lumpedShares();
    for (Index node = 0; node < kShellNodes; ++node) {
      mass.segment<3>(slotOf(shell.nodes[node], kUx)).array() += shares[node];
    }
  }
  const NodalVector weight = Loading(model, model.massFrom, Loading::Use::kMass).lumped(model);
  const double roundOff = 1e-12 * weight.lpNorm<1>() / model.gravity;
  for (Index node = 0; node < model.nodeCount(); ++node) {
    auto translations = mass.segment<3>(slotOf(node, kUx));
    const double added = -weight[slotOf(node, kUz)] / model.gravity;
    translations.array() += std::abs(added) > roundOff ? added : 0;
    if (translations.minCoeff() < 0) {
      throw Problem({"negativeMass", {{"node", model.nodes[node].id}}, "massFrom"});
    }
  }
  return mass;
}

/// From the nodes' masses, because a mass on a pivoted diaphragm turns it though no equation moves
/// with the ground.
Matrix groundForcesOf(const DofMap& dofs, const NodalVector& lumped) {
  Matrix nodal = Matrix::Zero(lumped.size(), 3);
  for (Index slot = 0; slot < lumped.size(); ++slot) {
    if (slot % kNodeDofs < kRx) {
      nodal(slot, slot % kNodeDofs) = lumped[slot];
    }
  }
  return dofs.toEquations(nodal);
}

void addDashpots(const Model& model, const DofMap& dofs, SymmetricMatrix& damping,
                 const NodalVector& displacements) {
  for (const Member& member : model.members) {
    if (member.dashpot > 0) {
      const PlacedElement element(model, member);
      const Vector3 axis = displacements.size() > 0 ? element.directionUnder(displacements)
                                                    : Vector3(element.axes().row(0));
      ElementVector parting;
      parting << -axis, Vector3::Zero(), axis, Vector3::Zero();
      const ElementMatrix matrix = member.dashpot * parting * parting.transpose();
      ElementEquations(element, dofs).assemble(matrix, damping);
    }
  }
}

MassFactor massFactorOf(const System& system, const NodalVector& lumped, const DofMap& dofs) {
  const Index nodeCount = system.model().nodeCount();
  // Every slot's terms lie in one node's block: its own, or its master's.
  std::vector<BlockMass> blocks(nodeCount, BlockMass::Zero());
  for (Index slot = 0; slot < lumped.size(); ++slot) {
    for (const DofMap::Term& row : dofs.termsOf(slot)) {
      const Index node = dofs.slotOf(row.equation) / kNodeDofs;
      const Index first = dofs.pattern().firstEquation(node);
      for (const DofMap::Term& column : dofs.termsOf(slot)) {
        blocks[node](row.equation - first, column.equation - first) +=
            lumped[slot] * row.factor * column.factor;
      }
    }
  }
  const bool anyInertia = !lumped.reshaped(kNodeDofs, nodeCount).bottomRows<3>().isZero(0);
  for (const HeldRotation& held : system.heldRotations()) {
    if (anyInertia && held.shared) {
      refuseInertiaOnSpin(system, held, lumped);
    } else if (anyInertia) {
      releaseInertia(dofs, held, blocks[held.node]);
    }
  }

  MassFactor factor(dofs.size());
  for (const SparsePattern::Block& block : dofs.pattern().blocks()) {
    const Index node = dofs.slotOf(block.firstEquation) / kNodeDofs;
    if (node < nodeCount) {
      factor.addBlock(block.firstEquation, blocks[node].topLeftCorner(block.size, block.size));
    }
  }
  return factor;
}

}  // namespace lamella
