#include "seismic/complex_combination.hpp"

#include "seismic/modal_combination.hpp"

namespace lamella {
namespace {

/// A real root's one coordinate obeys ẏ = λy + p, and stands in the place of a displacement.
Eigen::Matrix2d correlationsOf(const Pole& i, const Pole& j, ComplexRule rule) {
  const auto [omegaI, dampingI] = std::pair(i.omega(), i.damping());
  const auto [omegaJ, dampingJ] = std::pair(j.omega(), j.damping());
  Eigen::Matrix2d block = Eigen::Matrix2d::Zero();
  if (i.swings() && j.swings()) {
    block.diagonal().setConstant(cqcCoefficient(omegaI, dampingI, omegaJ, dampingJ));
    if (rule == ComplexRule::kFull) {
      block(1, 1) = velocityCorrelation(omegaI, dampingI, omegaJ, dampingJ);
      block(0, 1) = crossCorrelation(omegaI, dampingI, omegaJ, dampingJ);
      block(1, 0) = -block(0, 1) * omegaJ / omegaI;
    }
  } else if (!i.swings() && !j.swings()) {
    block(0, 0) = 2 * std::sqrt(omegaI * omegaJ) / (omegaI + omegaJ);
  } else if (i.swings()) {
    return correlationsOf(j, i, rule).transpose();
  } else if (rule == ComplexRule::kFull) {
    const double transfer = 1 / (square(omegaI) + 2 * dampingJ * omegaJ * omegaI + square(omegaJ));
    block(0, 0) = transfer * omegaJ * std::sqrt(8 * omegaI * dampingJ * omegaJ);
    block(0, 1) = block(0, 0) * omegaI / omegaJ;
  }
  return block;
}

}  // namespace

ComplexCombination::ComplexCombination(std::vector<Pole> poles, ComplexRule rule)
    : poles_(std::move(poles)), correlations_(2 * poles_.size(), 2 * poles_.size()) {
  for (Index i = 0; i < std::ssize(poles_); ++i) {
    for (Index j = 0; j < std::ssize(poles_); ++j) {
      correlations_.block<2, 2>(2 * i, 2 * j) = correlationsOf(poles_[i], poles_[j], rule);
    }
  }
}

Matrix ComplexCombination::decorrelate(const ComplexMatrix& residues) const {
  Matrix peaks = Matrix::Zero(residues.rows(), correlations_.cols());
  for (Index index = 0; index < residues.cols(); ++index) {
    const Pole& pole = poles_[index];
    const Vector real = residues.col(index).real() * pole.displacement;
    const Vector imaginary = residues.col(index).imag() * pole.displacement;
    if (pole.swings()) {
      peaks.col(2 * index) = -2 * (pole.root.real() * real + pole.root.imag() * imaginary);
      peaks.col(2 * index + 1) = 2 * pole.omega() * real;
    } else {
      peaks.col(2 * index) = real;
    }
  }
  const Matrix weighted = peaks * correlations_;
  const Matrix covariance = weighted * peaks.transpose();
  const Vector sizes = covariance.diagonal().cwiseMax(0).cwiseSqrt();
  const Vector inverse = (sizes.array() > 1e-140).select(sizes.cwiseInverse(), 0);
  return sizes.asDiagonal() * correlationFactor(sizes.size(), [&](Index pivot) -> Vector {
           return covariance.col(pivot).cwiseProduct(inverse) * inverse[pivot];
         });
}

}  // namespace lamella
