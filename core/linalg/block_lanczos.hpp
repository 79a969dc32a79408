#pragma once

#include <span>

#include "base/random.hpp"
#include "linalg/pencil.hpp"

namespace lamella {

/// Approximate eigenpairs of an operator, from a Krylov space.
struct RitzPairs {
  /// θ, descending. Each is a lower bound on the eigenvalue of the same rank.
  Vector values;
  /// ‖A y − θ y‖.
  Vector residuals;
  /// The vectors y, in the basis.
  Matrix coordinates;
};

/// Lanczos' method on four vectors at a time, with full reorthogonalisation and thick restarts
/// (Wu and Simon). A block finds up to four copies of a repeated root together.
class BlockLanczos {
 public:
  /// Stays orthogonal to `locked`, which must outlive this object.
  BlockLanczos(const Pencil& pencil, std::span<const Strip> locked, Random& random);

  [[nodiscard]] Index size() const { return projected_.rows(); }

  /// Grows the basis to at least `vectors`, which must stay well under the operator's size.
  void expandTo(Index vectors);

  [[nodiscard]] RitzPairs ritzPairs() const;

  /// The first `count` Ritz vectors.
  [[nodiscard]] std::vector<Strip> vectors(const RitzPairs& pairs, Index count) const;

  /// Shrinks the basis to the first `count` Ritz vectors, rounded up to whole strips.
  void restart(const RitzPairs& pairs, Index count);

 private:
  void step();
  /// Removes the parts along the basis and the locked vectors, and returns the former.
  Strip orthogonalise(Strip& block) const;
  /// Block = Q R in place. A column no longer than `noise` is replaced by a random direction.
  TileMatrix orthonormalise(Strip& block, double noise);

  const Pencil& pencil_;
  std::span<const Strip> locked_;
  Random& random_;
  /// A V = V H + N R Eᵀ, with V the basis, H `projected_`, N `next_` and R `coupling_`.
  std::vector<Strip> basis_;
  Matrix projected_;
  Strip next_;
  TileMatrix coupling_;
};

}  // namespace lamella
