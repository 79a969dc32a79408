#pragma once

#include <optional>

#include "linalg/strip.hpp"

namespace lamella {

/// The eigenproblem K x = λ B x with K positive definite, as the eigensolver sees it.
///
/// For a shift σ under the lowest positive λ, a pencil offers a symmetric operator with the
/// eigenvalues θ = 1/(λ − σ). The wanted λ are then its largest θ. The shift starts at zero.
class Pencil {
 public:
  Pencil() = default;
  Pencil(const Pencil&) = delete;
  Pencil& operator=(const Pencil&) = delete;
  virtual ~Pencil() = default;

  /// Rows of the operator.
  [[nodiscard]] virtual Index size() const = 0;

  /// Returns false if the shift is not under every positive λ. It must then be set again.
  virtual bool setShift(double shift) = 0;

  [[nodiscard]] virtual Strip apply(const Strip& y) const = 0;

  /// Turns eigenvectors of the operator into those of the pencil, of any length.
  [[nodiscard]] virtual Strip recover(const Strip& y) const = 0;

  /// The number of λ between zero and `value`, by Sylvester's law of inertia (a Sturm count).
  /// Empty if K − value·B is singular.
  [[nodiscard]] virtual std::optional<Index> countBelow(double value) const = 0;

  /// ‖K x − λ B x‖/‖K x‖ for each column, with the equations scaled to a unit diagonal.
  [[nodiscard]] virtual Quad<double> residuals(const Strip& x,
                                               const Quad<double>& values) const = 0;
};

}  // namespace lamella
