#include <Eigen/Cholesky>

#include "element/shell.hpp"

namespace lamella {

Matrix ShellElement::stretchFactor() const {
  const RowMatrix strains = strainMatrix(atRest_);
  const Matrix3 root = law_->stiffness().topLeftCorner<3, 3>().llt().matrixU();
  Matrix factor(3 * kShellPoints, kShellDofs);
  for (Index point = 0; point < kShellPoints; ++point) {
    factor.middleRows<3>(3 * point) = std::sqrt(surface_.points()[point].area) *
                                      root.lazyProduct(strains.middleRows<3>(8 * point));
  }
  return factor;
}

Matrix ShellElement::reportMatrix() const {
  const RowMatrix strains = strainMatrix(atRest_);
  const Eigen::Matrix4d toCorners = extrapolationToCorners();
  Eigen::Matrix<double, kStrains, 8> ofStrains = law_->reportMatrix();
  ofStrains.middleRows<2>(6) *= shearRelief_;
  Matrix matrix = Matrix::Zero(kShellPoints * kStrains, kShellDofs);
  for (Index point = 0; point < kShellPoints; ++point) {
    const Matrix atPoint = ofStrains.lazyProduct(strains.middleRows<8>(8 * point));
    for (Index corner = 0; corner < kShellPoints; ++corner) {
      matrix.middleRows(kStrains * corner, kStrains) += toCorners(corner, point) * atPoint;
    }
  }
  return matrix;
}

RowMatrix ShellElement::report(const ShellState& state) const {
  RowMatrix rows(kShellPoints, kShellColumns);
  Index extrapolated = kStrains;
  for (Index point = 0; point < kShellPoints; ++point) {
    rows.row(point) = law_->report(state.strains.col(point), state.resultants.col(point),
                                   state.histories[point].get());
    // A stress that cracking or yielding has capped would be carried past its cap.
    extrapolated = state.histories[point] ? Index{kFaceStresses} : extrapolated;
  }
  rows.middleCols<2>(6) *= shearRelief_;
  const RowMatrix atCorners = extrapolationToCorners().lazyProduct(rows.leftCols(extrapolated));
  rows.leftCols(extrapolated) = atCorners;
  return rows;
}

double ShellElement::plasticWorkOf(const ShellState& state) const {
  double work = 0;
  for (Index point = 0; point < kShellPoints; ++point) {
    const auto& history = state.histories[point];
    work += history ? surface_.points()[point].area * history->plasticWork : 0;
  }
  return work;
}

}  // namespace lamella
