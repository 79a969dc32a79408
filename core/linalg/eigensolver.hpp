#pragma once

#include "base/memory_budget.hpp"
#include "base/progress.hpp"
#include "linalg/pencil.hpp"

namespace lamella {

enum class EigenRoute { kAutomatic, kDense, kSparse };

struct EigenOptions {
  Index count = 1;
  /// Eigenvalues above this are not wanted.
  double ceiling = kInfinity;
  /// The last root is left incomplete if it lacks more copies than this.
  Index mostCopies = std::numeric_limits<Index>::max();
  /// The dense route finds every pair. With this set it returns them all, not only `count`.
  bool keepSurplus = false;
  EigenRoute route = EigenRoute::kAutomatic;
  MemoryBudget memory = MemoryBudget();
};

struct EigenSummary {
  /// Ascending.
  Vector values;
  /// One column for each value, of any length.
  Matrix vectors;
  /// `Pencil::residuals` of each pair.
  Vector residuals;
  /// Whether a Sturm count confirmed that no eigenvalue up to the last one is missing.
  bool complete = true;
  /// Copies of the last root that `mostCopies` left out.
  Index copiesLeftOut = 0;
};

/// The lowest positive eigenvalues of a pencil. A repeated root is never split, so there can be
/// more than were asked for; there are fewer if the pencil has no more under the ceiling.
EigenSummary lowestEigenpairs(Pencil& pencil, const EigenOptions& options, Progress& progress);

/// A quick upper bound on eigenvalue number `count`, or infinity. The pencil's shift must be zero.
double eigenvalueBound(const Pencil& pencil, Index count);

/// The end of the repeated root that holds values[index], for ascending values.
Index endOfRoot(const Vector& values, Index index);

}  // namespace lamella
