#include "element/flexible_ends.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Geometry>

namespace lamella {

std::optional<FlexibleEnds> FlexibleEnds::make(const ElementMatrix& beam,
                                               const Member::EndSprings& springs) {
  constexpr double kRoundOff = 1e-12;
  Indices flexible;
  for (Index dof = 0; dof < kElementDofs; ++dof) {
    if (std::isfinite(springs[dof]) && beam(dof, dof) > 0) {
      flexible.push_back(dof);
    }
  }
  const Index count = std::ssize(flexible);
  Matrix slipStiffness = beam(flexible, flexible);
  slipStiffness.diagonal() += springs(flexible);
  const Eigen::LLT<Matrix> cholesky(slipStiffness);
  const Vector pivots = cholesky.matrixLLT().diagonal().cwiseAbs2();
  if (cholesky.info() != Eigen::Success ||
      (pivots.array() <= kRoundOff * slipStiffness.diagonal().array()).any()) {
    return std::nullopt;
  }

  const Matrix coupling = beam(flexible, Eigen::all);
  Matrix slips(count, kElementDofs + count);
  slips << -cholesky.solve(coupling), cholesky.matrixU().solve(Matrix::Identity(count, count));

  FlexibleEnds ends;
  ends.slips_ = Matrix::Zero(kElementDofs, slips.cols());
  ends.slips_(flexible, Eigen::all) = slips;
  // What a release frees must come out as exactly zero, or a mechanism would hide in round-off.
  const ElementMatrix condensed = beam + coupling.transpose() * slips.leftCols<kElementDofs>();
  const ElementVector kept =
      (condensed.diagonal().array() > kRoundOff * beam.diagonal().array()).cast<double>();
  ends.stiffness_ = kept.asDiagonal() * condensed * kept.asDiagonal();
  return ends;
}

Matrix FlexibleEnds::toBeam(Index shapes) const {
  Matrix matrix = Matrix::Zero(kElementDofs + shapes, slips_.cols() + shapes);
  matrix.topLeftCorner(kElementDofs, slips_.cols()) = slips_;
  matrix.topLeftCorner<kElementDofs, kElementDofs>().diagonal().array() += 1;
  matrix.bottomRightCorner(shapes, shapes).setIdentity();
  return matrix;
}

void FlexibleEnds::addGeometricStiffness(const ElementVector& onBeam, Matrix& matrix) const {
  // To second order a joint rotation θ adds θ × d to a sliding d, and ½ θ × δ to a turning δ.
  for (const Index end : {Index{0}, kNodeDofs}) {
    const Vector3 force = onBeam.segment<3>(end);
    const Vector3 moment = onBeam.segment<3>(end + kRx);
    for (Index column = 0; column < slips_.cols(); ++column) {
      const Vector3 sliding = slips_.block<3, 1>(end, column);
      const Vector3 turning = slips_.block<3, 1>(end + kRx, column);
      const Vector3 work = sliding.cross(force) + 0.5 * turning.cross(moment);
      matrix.block<3, 1>(end + kRx, column) += work;
      matrix.block<1, 3>(column, end + kRx) += work.transpose();
    }
  }
}

}  // namespace lamella
