#include "design/magnitude_fit.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "linalg/index_order.hpp"

namespace lamella {
namespace {

/// A = Q R with orthonormal Q. A column that the earlier ones already span has none in Q.
struct Whitened {
  explicit Whitened(const Matrix& columns)
      : q(columns), r(Matrix::Identity(columns.cols(), columns.cols())) {
    const double negligible = 1e-9 * columns.colwise().norm().maxCoeff();
    for (Index column = 0; column < q.cols(); ++column) {
      for (int pass = 0; pass < 2; ++pass) {
        const Vector overlap = q.leftCols(column).transpose() * q.col(column);
        q.col(column) -= q.leftCols(column) * overlap;
        r.col(column).head(column) += overlap;
      }
      const double size = q.col(column).norm();
      r(column, column) = size > negligible ? size : 1;
      q.col(column) *= size > negligible ? 1 / size : 0;
    }
  }

  Matrix q;
  Matrix r;
};

/// Takes each column of `points` downhill to a minimum, where L = (|targets|² − |y|²)/n.
void descend(const Matrix& basis, const Vector& targets, Matrix& points) {
  constexpr int kMostSteps = 500;
  Indices moving = indicesUpTo(points.cols());
  for (int step = 0; step < kMostSteps && !moving.empty(); ++step) {
    const Matrix from = points(Eigen::all, moving);
    Matrix fitted = basis * from;
    for (auto column : fitted.colwise()) {
      column = (column.array() < 0).select(-targets, targets);
    }
    const Matrix to = basis.transpose() * fitted;
    points(Eigen::all, moving) = to;
    Indices stillMoving;
    for (Index index = 0; index < to.cols(); ++index) {
      if ((to.col(index) - from.col(index)).norm() > 1e-12 * to.col(index).norm()) {
        stillMoving.push_back(moving[index]);
      }
    }
    moving = std::move(stillMoving);
  }
}

/// The best few that differ, best first.
Matrix bestOf(const Matrix& points, std::size_t most) {
  const Vector gains = points.colwise().squaredNorm();
  Indices order =
      sortedIndices(points.cols(), [&](Index a, Index b) { return gains[a] > gains[b]; });
  const auto isSame = [&](Index a, Index b) {
    return std::abs(gains[a] - gains[b]) <= 1e-9 * gains[a];
  };
  order.erase(std::unique(order.begin(), order.end(), isSame), order.end());
  order.resize(std::min(order.size(), most));
  return points(Eigen::all, order);
}

/// Each of the earlier fits with none, plus and minus of the new column; w = 1; and random ones.
Matrix startsFor(const Matrix& earlier, const Matrix& r, Index randomCount, Random& random) {
  const Index size = earlier.rows() + 1;
  Matrix starts = Matrix::Zero(size, 3 * earlier.cols() + 1 + randomCount);
  Index next = 0;
  for (const auto& fit : earlier.colwise()) {
    for (const double share : {0.0, 0.6, -0.6}) {
      starts.col(next).head(size - 1) = fit;
      starts(size - 1, next++) = share * fit.norm();
    }
  }
  starts.col(next++) = r.topLeftCorner(size, size).rowwise().sum();
  for (double& entry : starts.rightCols(randomCount).reshaped()) {
    entry = random.symmetric();
  }
  return starts;
}

}  // namespace

std::vector<MagnitudeFit> fitMagnitudes(const Matrix& columns, const Vector& targets) {
  // Beyond this many columns, the earlier fits are nearly always the best starts.
  constexpr Index kSearchedWidely = 12;
  const Whitened whitened(columns);
  Random random(1);
  Matrix best(0, 0);
  std::vector<MagnitudeFit> fits;
  for (Index size = 1; size <= columns.cols(); ++size) {
    const bool widely = size <= kSearchedWidely || size == columns.cols();
    const Matrix basis = whitened.q.leftCols(size);
    Matrix points = startsFor(best, whitened.r, widely ? 16 : 0, random);
    descend(basis, targets, points);
    best = bestOf(points, size < kSearchedWidely ? 3 : 1);
    const Vector weights =
        whitened.r.topLeftCorner(size, size).triangularView<Eigen::Upper>().solve(best.col(0));
    fits.push_back({weights, (targets - (basis * best.col(0)).cwiseAbs()).cwiseAbs2().mean()});
  }
  return fits;
}

}  // namespace lamella
