#include "seismic/oscillator.hpp"

#include <cmath>

namespace lamella {
namespace {

/// By Taylor's series on a small fraction of the matrix, which is then squared back.
Eigen::Matrix4d exponentialOf(const Eigen::Matrix4d& matrix) {
  const int squarings = std::max(0, std::ilogb(matrix.cwiseAbs().sum()) + 3);
  const Eigen::Matrix4d fraction = std::ldexp(1.0, -squarings) * matrix;
  Eigen::Matrix4d sum = Eigen::Matrix4d::Identity();
  for (int order = 12; order > 0; --order) {
    const Eigen::Matrix4d term = fraction * sum / order;
    sum = Eigen::Matrix4d::Identity() + term;
  }
  for (int squaring = 0; squaring < squarings; ++squaring) {
    const Eigen::Matrix4d squared = sum * sum;
    sum = squared;
  }
  return sum;
}

}  // namespace

Oscillator::Oscillator(double omega, double damping, double step) {
  // In steps as the unit of time, the state (ωu, u̇, p, the change of p) obeys a constant matrix.
  const double angle = omega * step;
  Eigen::Matrix4d rates = Eigen::Matrix4d::Zero();
  rates(0, 1) = angle;
  rates.row(1) << -angle, -2 * damping * angle, 1, 0;
  rates(2, 3) = 1;
  map_ = exponentialOf(rates).topRows<2>();
  map_.col(0) *= omega;
  map_.rightCols<2>() *= step;
  map_.col(2) -= map_.col(3);
  map_.row(0) /= omega;
}

}  // namespace lamella
