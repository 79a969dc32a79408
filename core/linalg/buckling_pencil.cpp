#include "linalg/buckling_pencil.hpp"

namespace lamella {
namespace {

/// Row `row` of an element's matrix times its part of X, whose inner rows start at `first`.
EIGEN_ALWAYS_INLINE Quad<double> rowProduct(const RowMatrix& matrix, Index row,
                                            const Indices& equations, const Strip& x, Index first) {
  const double* entry = &matrix(row, 0);
  Quad<double> sum = Quad<double>::Zero();
  for (const Index equation : equations) {
    sum += *entry++ * quadAt(&x(equation, 0));
  }
  for (Index column = 0; column < matrix.rows(); ++column) {
    sum += *entry++ * quadAt(&x(first + column, 0));
  }
  return sum;
}

/// Adds the transpose of that row's columns on the equations, times `value`, to Y.
EIGEN_ALWAYS_INLINE void addToEquations(const RowMatrix& matrix, Index row,
                                        const Indices& equations, const Quad<double>& value,
                                        Strip& y) {
  const double* entry = &matrix(row, 0);
  for (const Index equation : equations) {
    quadAt(&y(equation, 0)) += *entry++ * value;
  }
}

}  // namespace

Index Softening::size() const {
  Index total = joints.size();
  for (const InnerUnknowns& element : inner) {
    total += element.count();
  }
  return total;
}

Strip Softening::operator*(const Strip& x) const {
  Strip y = joints * x;
  Index first = y.rows();
  y.conservativeResize(x.rows(), Eigen::NoChange);
  for (const InnerUnknowns& element : inner) {
    for (Index row = 0; row < element.count(); ++row) {
      quadAt(&y(first + row, 0)) = rowProduct(element.softening, row, element.equations, x, first);
      addToEquations(element.softening, row, element.equations, quadAt(&x(first + row, 0)), y);
    }
    first += element.count();
  }
  return y;
}

BucklingPencil::BucklingPencil(const FactoredStiffness& stiffness, const Softening& softening)
    : stiffness_(stiffness),
      softening_(softening),
      size_(softening.size()),
      factor_(stiffness),
      pivotWeights_(factor_->pivots().cwiseSqrt().cwiseInverse()) {}

BucklingPencil::Condensed BucklingPencil::condense(double shift, bool withRecovery) const {
  Condensed result{stiffness_.matrix, {}, {}};
  result.matrix.values() -= shift * softening_.joints.values();

  Index largest = 0;
  for (const InnerUnknowns& element : softening_.inner) {
    largest = std::max(largest, element.count());
  }
  DenseCongruence<double> congruence(largest);
  const Vector unitWeights = Vector::Ones(largest);
  RowMatrix own;
  Matrix tied;
  Matrix scaled;
  Matrix update;
  Vector pivots;
  for (const InnerUnknowns& element : softening_.inner) {
    // With W (I − σ G_ii) Wᵀ = D and E = σ W G_ie, the joints lose Eᵀ D⁻¹ E.
    const Index count = element.count();
    own = RowMatrix::Identity(count, count) - shift * element.own();
    congruence.compute(own.data(), count, count, unitWeights.data(), {});
    pivots = Vector::NullaryExpr(count, [&](Index index) { return congruence.pivot(index); });
    result.inner.negative += (pivots.array() < 0).count();
    result.inner.zero.insert(result.inner.zero.end(), congruence.zeroPivots().begin(),
                             congruence.zeroPivots().end());
    tied = shift * congruence.transform().lazyProduct(element.coupling());
    scaled = pivots.cwiseInverse().asDiagonal() * tied;
    update = -tied.transpose().lazyProduct(scaled);
    result.matrix.add(element.equations, update);

    if (withRecovery) {
      RowMatrix& recovery = result.recovery.emplace_back(count, element.softening.cols());
      recovery.leftCols(scaled.cols()) = congruence.transform().transpose().lazyProduct(scaled);
      recovery.rightCols(count) = congruence.transform().transpose() *
                                  pivots.cwiseAbs().cwiseSqrt().cwiseInverse().asDiagonal();
    }
  }
  return result;
}

bool BucklingPencil::setShift(double shift) {
  recovery_.clear();
  Condensed condensed = condense(shift, true);
  if (!condensed.inner.positiveDefinite() || !factor_.factorise(condensed.matrix)) {
    return false;
  }
  recovery_ = std::move(condensed.recovery);
  pivotWeights_ = factor_->pivots().cwiseSqrt().cwiseInverse();
  return true;
}

void BucklingPencil::scaleByPivots(Strip& x) const {
  for (Index row = 0; row < pivotWeights_.size(); ++row) {
    quadAt(&x(row, 0)) *= pivotWeights_[row];
  }
}

Strip BucklingPencil::recover(const Strip& y) const {
  Strip joints = y;
  scaleByPivots(joints);
  factor_->backward(joints);
  if (recovery_.empty()) {
    return joints;
  }
  Strip x = joints;
  Index first = pivotWeights_.size();
  for (Index index = 0; index < std::ssize(recovery_); ++index) {
    const RowMatrix& recovery = recovery_[index];
    for (Index row = 0; row < recovery.rows(); ++row) {
      quadAt(&x(first + row, 0)) =
          rowProduct(recovery, row, softening_.inner[index].equations, joints, first);
    }
    first += recovery.rows();
  }
  return x;
}

Strip BucklingPencil::apply(const Strip& y) const {
  const Strip forces = softening_ * recover(y);
  Strip result = forces;
  Index first = pivotWeights_.size();
  for (Index index = 0; index < std::ssize(recovery_); ++index) {
    const RowMatrix& recovery = recovery_[index];
    const Indices& equations = softening_.inner[index].equations;
    result.middleRows(first, recovery.rows()).setZero();
    for (Index row = 0; row < recovery.rows(); ++row) {
      const Quad<double> force = quadAt(&forces(first + row, 0));
      addToEquations(recovery, row, equations, force, result);
      for (Index column = 0; column < recovery.rows(); ++column) {
        quadAt(&result(first + column, 0)) += recovery(row, std::ssize(equations) + column) * force;
      }
    }
    first += recovery.rows();
  }
  factor_->forward(result);
  scaleByPivots(result);
  return result;
}

std::optional<Index> BucklingPencil::countBelow(double value) const {
  const Condensed condensed = condense(value, false);
  const std::optional<Index> atJoints = factor_.negativeCount(condensed.matrix);
  if (!atJoints || !condensed.inner.zero.empty()) {
    return std::nullopt;
  }
  return *atJoints + condensed.inner.negative;
}

Quad<double> BucklingPencil::residuals(const Strip& x, const Quad<double>& values) const {
  Strip stiff = x;
  stiff.topRows(stiffness_.matrix.size()) = stiffness_.matrix * x;
  return relativeResiduals(stiff, softening_ * x, values, stiffness_.scales);
}

}  // namespace lamella
