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

}  // namespace

void holdLoneRotations(const DofMap& dofs, const Vector& scales, SymmetricMatrix& stiffness,
                       std::vector<HeldRotation>& held) {
  constexpr double kUnresisted = 1e-12;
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
    if (turning.determinant() > kUnresisted * std::max(1.0, square(turning.trace()))) {
      continue;
    }
    const Eigen::SelfAdjointEigenSolver<Matrix3> principal(turning);
    const Index node = dofs.slotOf(block.firstEquation) / kNodeDofs;
    for (Index index = 0; index < 3 && principal.eigenvalues()[index] <= kUnresisted; ++index) {
      hold(dofs, {node, principal.eigenvectors().col(index), scale, false}, stiffness, held);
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
