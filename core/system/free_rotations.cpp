#include "system/free_rotations.hpp"

#include <Eigen/Eigenvalues>

namespace lamella {
namespace {

/// A diaphragm's rz is not a mere rotation: it moves the diaphragm's nodes.
bool onlyTurns(const DofMap& dofs, Index equation) {
  const Index slot = dofs.slotOf(equation);
  const Index dof = slot % kNodeDofs;
  return dof >= kRx && !(dof == kRz && dofs.masterOf(slot / kNodeDofs) != kNone);
}

void hold(const DofMap& dofs, const HeldRotation& rotation, SymmetricMatrix& stiffness,
          std::vector<HeldRotation>& held) {
  std::array<Index, 3> equations = {};
  for (Index axis = 0; axis < 3; ++axis) {
    equations[axis] = dofs.equationOf(slotOf(rotation.node, kRx + axis));
  }
  const Matrix3 spring = rotation.stiffness * rotation.axis * rotation.axis.transpose();
  stiffness.add(equations, spring);
  held.push_back(rotation);
}

/// For each node, whether no torsion and no spring acts on it.
std::vector<bool> torsionlessNodes(const Model& model) {
  std::vector<bool> torsionless(model.nodes.size(), true);
  for (const Member& member : model.members) {
    const auto& springs = member.endSprings.array();
    const bool twists = model.sections[member.section].torsion.value_or(0) > 0 &&
                        springs[kRx] > 0 && springs[kNodeDofs + kRx] > 0;
    if (member.type == MemberType::kBeam &&
        (twists || (springs > 0 && springs < kInfinity).any())) {
      torsionless[member.nodes[0]] = torsionless[member.nodes[1]] = false;
    }
  }
  for (const Shell& shell : model.shells) {
    for (const Index node : shell.nodes) {
      torsionless[node] = false;
    }
  }
  for (const Support& support : model.supports) {
    torsionless[support.node] = torsionless[support.node] && support.springs.tail<3>().isZero(0);
  }
  return torsionless;
}

/// For each node, the least EI/L of its beams.
Vector weakestBending(const Model& model) {
  Vector weakest = Vector::Constant(std::ssize(model.nodes), kInfinity);
  for (const Member& member : model.members) {
    if (member.type != MemberType::kBeam) {
      continue;
    }
    const double bending = model.materials[member.material].youngsModulus *
                           model.sections[member.section].leastInertia().value_or(kInfinity) /
                           model.chordOf(member).norm();
    for (const Index node : member.nodes) {
      weakest[node] = std::min(weakest[node], bending);
    }
  }
  return weakest;
}

}  // namespace

void holdLoneRotations(const Model& model, const DofMap& dofs, const Vector& scales,
                       SymmetricMatrix& stiffness, std::vector<HeldRotation>& held,
                       Warnings& warnings) {
  // Shares of the node's stiffness. A kink of angle α leaves about α²/4.
  constexpr double kRoundOff = 1e-12;
  constexpr double kStraight = 1e-6;
  constexpr double kNearlyStraight = 1e-4;
  const std::vector<bool> torsionless = torsionlessNodes(model);
  const Vector weakest = weakestBending(model);
  for (const SparsePattern::Block& block : dofs.pattern().blocks()) {
    const Index end = block.firstEquation + block.size;
    const auto axisOf = [&](Index equation) { return dofs.slotOf(equation) % kNodeDofs - kRx; };
    double scale = kInfinity;
    for (Index row = block.firstEquation; row < end; ++row) {
      scale = onlyTurns(dofs, row) ? std::min(scale, scales[row]) : scale;
    }
    Matrix3 turning = Matrix3::Identity();
    for (Index row = block.firstEquation; row < end; ++row) {
      for (Index column = block.firstEquation; column < end; ++column) {
        if (onlyTurns(dofs, row) && onlyTurns(dofs, column)) {
          turning(axisOf(row), axisOf(column)) = stiffness.inBlock(row, column) / scale;
        }
      }
    }
    const Index node = dofs.slotOf(block.firstEquation) / kNodeDofs;
    if (!torsionless[node] &&
        turning.determinant() > kRoundOff * std::max(1.0, square(turning.trace()))) {
      continue;
    }
    const Eigen::SelfAdjointEigenSolver<Matrix3> principal(turning);
    for (Index index = 0; index < 3; ++index) {
      const double share = std::abs(principal.eigenvalues()[index]);
      // A slender beam beside a stout one also has a tiny share, and that one is real.
      const bool isKink = torsionless[node] && share * scale < 0.1 * weakest[node];
      if (share <= (isKink ? kStraight : kRoundOff)) {
        const double kink = isKink ? 2 * std::sqrt(share) : 0;
        hold(dofs, {node, principal.eigenvectors().col(index), scale, false, kink}, stiffness,
             held);
      } else if (isKink && share <= kNearlyStraight && warnings.empty()) {
        warnings.push_back({"kinkWithoutTorsion", {{"node", model.nodes[node].id}}});
      }
    }
  }
}

void holdSharedRotations(const DofMap& dofs, const Vector& scales, SymmetricMatrix& stiffness,
                         SparseLdlt& factor, std::vector<HeldRotation>& held) {
  // With every translation cut off, a zero pivot marks a mechanism of rotations alone.
  SymmetricMatrix rotations = stiffness;
  for (const SparsePattern::Block& block : dofs.pattern().blocks()) {
    Index value = block.firstValue;
    for (Index row = block.firstEquation; row < block.firstEquation + block.size; ++row) {
      for (const Index column : block.columns) {
        if (!onlyTurns(dofs, row) || !onlyTurns(dofs, column)) {
          rotations.values()[value] = row == column ? scales[row] : 0;
        }
        ++value;
      }
    }
  }
  const PivotRule rule{.exchange = false, .zeroBelow = 1e-10, .replacement = 1};
  for (const Index equation : factor.factorise(rotations, rule).zero) {
    const Index slot = dofs.slotOf(equation);
    hold(dofs, {slot / kNodeDofs, Vector3::Unit(slot % kNodeDofs - kRx), scales[equation], true},
         stiffness, held);
  }
}

}  // namespace lamella
