#include "dynamics/real_basis.hpp"

#include "linalg/dense_eigen.hpp"

namespace lamella {

RealBasis modalBasisOf(const Modes& modes, Index count, const Vector3& direction) {
  return {modes.shapes().leftCols(count), modes.eigenvalues().head(count).cwiseSqrt(),
          modes.participation().topRows(count) * direction};
}

RealBasis ritzBasisOf(const Modes& modes, Index count, const Vector3& direction) {
  const MassFactor& mass = modes.mass();
  Matrix lanczos(mass.rank(), count);
  Matrix responses(modes.groundForces().rows(), count);
  Matrix flexibility = Matrix::Zero(count, count);
  Vector next = mass.unspread(modes.groundForces() * direction);
  const double rootMass = next.norm();
  Index size = 0;
  // A next vector that is only round-off means that these hold the whole response.
  for (double before = 0; size < count && next.norm() > 1e-7 * before; ++size) {
    lanczos.col(size) = next.normalized();
    Vector response = mass.spread<Vector>(lanczos.col(size));
    modes.system().stiffness().factor.solveInPlace(response);
    responses.col(size) = response;
    next = mass.collect(response);
    before = next.norm();
    for (int pass = 0; pass < 2; ++pass) {
      const Vector overlap = lanczos.leftCols(size + 1).transpose() * next;
      next -= lanczos.leftCols(size + 1) * overlap;
      flexibility.row(size).head(size + 1) += overlap;
    }
  }
  const DenseEigenpairs pairs = denseEigenpairs(flexibility.topLeftCorner(size, size));
  size = (pairs.values.array() > 1e-13 * pairs.values[0]).count();
  const Vector squares = pairs.values.head(size).cwiseInverse();
  const Matrix mixing = pairs.vectors.leftCols(size) * squares.asDiagonal();
  return {responses.leftCols(mixing.rows()) * mixing, squares.cwiseSqrt(),
          rootMass * pairs.vectors.row(0).head(size).transpose()};
}

}  // namespace lamella
