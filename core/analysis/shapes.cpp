#include "analysis/shapes.hpp"

#include "base/random.hpp"
#include "linalg/eigensolver.hpp"

namespace lamella {
namespace {

void raisePeaks(const PlacedElement& element, const RowMatrix& nodal, const RowMatrix& bends,
                Eigen::RowVectorXd& squaredPeaks) {
  Eigen::RowVectorXd squared(nodal.cols());
  for (Index station = 0; station < kBendStations; ++station) {
    const double xi = placeOfStation(station);
    squared.setZero();
    for (Index axis = 0; axis < 3; ++axis) {
      squared += ((1 - xi) * nodal.row(element.slot(axis)) +
                  xi * nodal.row(element.slot(kNodeDofs + axis)) +
                  element.axes()(1, axis) * bends.row(2 * station) +
                  element.axes()(2, axis) * bends.row(2 * station + 1))
                     .cwiseAbs2();
    }
    squaredPeaks = squaredPeaks.cwiseMax(squared);
  }
}

/// An orthogonal matrix whose first columns follow the candidates that are not negligible.
Matrix orthogonalFollowing(const Matrix& candidates) {
  constexpr double kNegligible = 1e-6;
  const Index size = candidates.rows();
  Matrix basis(size, size);
  Index found = 0;
  for (Index index = 0; found < size; ++index) {
    const Index spare = index - candidates.cols();
    Vector column = spare < 0 ? Vector(candidates.col(index)) : Vector::Unit(size, spare);
    for (int pass = 0; pass < 2; ++pass) {
      column -= basis.leftCols(found) * (basis.leftCols(found).transpose() * column);
    }
    if (column.norm() > kNegligible) {
      basis.col(found++) = column.normalized();
    }
  }
  return basis;
}

}  // namespace

void Shapes::normalise() {
  const Vector factors = (peaks.array() > 0).select(peaks.cwiseInverse(), 1);
  nodal *= factors.asDiagonal();
  bends *= factors.cast<float>().asDiagonal();
  peaks.array() *= factors.array();
}

Shapes shapesOf(const System& system, RowMatrix nodal,
                const std::function<InnerShape(Index)>& innerOf) {
  constexpr Index kRows = 2 * kBendStations;
  const Index count = nodal.cols();
  Eigen::RowVectorXd squaredPeaks = Eigen::RowVectorXd::Zero(count);
  for (Index first = 0; first < nodal.rows(); first += kNodeDofs) {
    squaredPeaks = squaredPeaks.cwiseMax(nodal.middleRows<3>(first).colwise().squaredNorm());
  }

  Shapes shapes;
  shapes.bends.resize(kRows * system.model().memberCount(), count);
  RowMatrix bends(kRows, count);
  for (Index member = 0; member < system.model().memberCount(); ++member) {
    const PlacedElement& element = system.elements()[member];
    const InnerShape inner = innerOf ? innerOf(member) : InnerShape{};
    Matrix rows = element->bendMatrix(inner.refinement);
    element.turnColumns(rows);
    element.applyTo(rows, nodal, bends);
    if (inner.amplitudes.size() > 0) {
      bends += rows.rightCols(inner.amplitudes.rows()).lazyProduct(inner.amplitudes);
    }
    raisePeaks(element, nodal, bends, squaredPeaks);
    shapes.bends.middleRows<kRows>(kRows * member) = bends.cast<float>();
  }
  shapes.nodal = std::move(nodal);
  shapes.peaks = squaredPeaks.cwiseSqrt();
  return shapes;
}

void alignRoots(const Vector& values, const Matrix& responses, Matrix& vectors) {
  for (Index first = 0; first < values.size();) {
    const Index count = endOfRoot(values, first) - first;
    vectors.middleCols(first, count) *= orthogonalFollowing(responses.middleRows(first, count));
    first += count;
  }
}

Matrix irregularProbes(const System& system, Index count) {
  Random random(1);
  Matrix nodal = Matrix::Zero(kNodeDofs * system.model().nodeCount(), count);
  for (Index slot = 0; slot < nodal.rows(); ++slot) {
    for (Index probe = 0; probe < count && slot % kNodeDofs < kRx; ++probe) {
      nodal(slot, probe) = random.symmetric();
    }
  }
  return system.dofs().toEquations(nodal);
}

}  // namespace lamella
