#pragma once

#include <complex>

#include "linalg/types.hpp"

namespace lamella {

using Complex = std::complex<double>;
using ComplexVector = Eigen::VectorXcd;
using ComplexMatrix = Eigen::MatrixXcd;

/// The full rule has the exact correlations of white noise. Sinha and Igusa's takes those of the
/// displacements for the velocities too, and none between the two.
enum class ComplexRule { kFull, kSinhaIgusa };

/// A root λ of the damped structure: one of a pair that swings, or a real one that only decays.
struct Pole {
  Complex root;
  /// The displacement spectrum there, or for a real root the peak of y in ẏ = λy + p.
  double displacement = 0;

  [[nodiscard]] bool swings() const { return root.imag() > 0; }
  [[nodiscard]] double omega() const { return std::abs(root); }
  [[nodiscard]] double damping() const { return std::max(-root.real() / omega(), 0.0); }
};

/// CQC for modes that are not in phase.
///
/// A response whose transfer function has the residue ρ at a pole that swings is a·D + c·Ḋ/ω, with
/// D that pole's oscillator, a = −2 Re(λ̄ρ) and c = 2ω Re ρ.
class ComplexCombination {
 public:
  ComplexCombination(std::vector<Pole> poles, ComplexRule rule);

  /// Takes residues, with a column for each pole, to responses with independent columns: no more of
  /// those than there are rows.
  [[nodiscard]] Matrix decorrelate(const ComplexMatrix& residues) const;

 private:
  std::vector<Pole> poles_;
  /// Of the displacement, then the velocity, of each pole.
  Matrix correlations_;
};

}  // namespace lamella
