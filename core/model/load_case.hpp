#pragma once

#include <optional>
#include <string>

#include "linalg/types.hpp"

namespace lamella {

struct NodalLoad {
  Indices nodes;
  /// Force, then moment, in global axes.
  Vector6 action;
};

struct MemberLoad {
  enum class Axes {
    kGlobal,
    kMember,
    /// Global axes, with a uniform load taken per length on plan.
    kPlan
  };

  Indices members;
  Vector3 force;
  Axes axes = Axes::kGlobal;
  /// Where a point load acts, as a fraction of the length. Without it the force is per length.
  std::optional<double> at;
};

struct AreaLoad {
  enum class Basis {
    kSurface,
    kPlan,
    /// On the surface and at right angles to it, as wind is.
    kNormal
  };

  Indices faces;
  /// Positive downwards, or for kNormal towards the side from which a face's nodes run
  /// anticlockwise.
  double pressure = 0;
  Basis basis = Basis::kSurface;
  /// Loads only the half of the roof that lies this way from the middle of its plan.
  std::optional<Vector3> half;
  /// On these, a normal pressure pushes on the top face.
  Indices shells = {};
  /// A normal pressure on shells that turns and stretches with them.
  bool follows = false;
};

struct LoadCase {
  std::string name;
  double selfWeight = 0;
  std::vector<NodalLoad> nodal;
  std::vector<MemberLoad> member;
  std::vector<AreaLoad> area;
};

/// A sum of load cases. Every load case is also the combination of itself alone.
struct Combination {
  struct Term {
    Index loadCase;
    double factor;
  };

  std::string name;
  std::vector<Term> terms;

  [[nodiscard]] Combination plus(const Combination& other, double factor) const {
    Combination sum = *this;
    for (const Term& term : other.terms) {
      sum.terms.push_back({term.loadCase, factor * term.factor});
    }
    return sum;
  }
};

}  // namespace lamella
