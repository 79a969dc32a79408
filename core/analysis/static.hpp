#pragma once

#include "analysis/shapes.hpp"
#include "analysis/shell_results.hpp"
#include "system/loading.hpp"

namespace lamella {

/// The linear response to a load, which buckling starts from too.
struct Equilibrium {
  Equilibrium(const System& system, const Combination& combination);

  /// The forces along a member. They refer to this object.
  [[nodiscard]] SpanForces along(const System& system, Index member) const {
    return {system.elements()[member].length(), memberForces.row(member).head<kNodeDofs>(),
            loading.spans[member]};
  }

  Loading loading;
  NodalVector displacements;
  MemberForces memberForces;
  /// What supports and diaphragms put on each node, which is what its members take less its load.
  NodalVector restraints;
};

struct StaticOptions {
  Combination load;
};

struct StaticSummary {
  Shapes deformed;
  /// For every slot; zero where there is no support.
  NodalVector reactions;
  MemberForces memberForces;
  /// The least and the greatest normal stress anywhere in each member. NaN means unknown.
  Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::RowMajor> stresses;
  /// The greatest resultant bending moment anywhere in each member.
  Vector peakMoments;
  ShellValues shells;
  Vector3 totalLoad;
  Vector3 totalReaction;
  /// What remains of the sums of forces and of moments, relative to the loads.
  double imbalance = 0;
  Warnings warnings;

  /// The largest horizontal reaction.
  [[nodiscard]] double maxThrust() const {
    const auto byNode = reactions.reshaped(kNodeDofs, reactions.size() / kNodeDofs);
    return byNode.topRows<2>().colwise().norm().maxCoeff();
  }
};

/// K u = f.
StaticSummary solveStatic(const System& system, const StaticOptions& options);

}  // namespace lamella
