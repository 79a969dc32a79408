#include "linalg/dense_eigen.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <stdexcept>

#include "linalg/index_order.hpp"
#include "linalg/kernels.hpp"

namespace lamella {
namespace {

/// A square matrix that takes plane rotations from the right, in batches.
class RotatedBasis {
 public:
  explicit RotatedBasis(const Matrix& start) : size_(start.rows()) {
    for (Index first = 0; first < size_; first += kRows) {
      const Index rows = std::min(kRows, size_ - first);
      bands_.emplace_back(Band::Zero(kRows, size_));
      bands_.back().topRows(rows) = start.middleRows(first, rows);
    }
  }

  /// Starts a sweep, whose rotations mix columns (top − 1, top), (top − 2, top − 1), and so on.
  void beginSweep(Index top) {
    constexpr Index kBatch = 16384;
    if (std::ssize(rotations_) > kBatch) {
      flush();
    }
    sweeps_.push_back({top, 0});
  }

  void rotate(double cosine, double sine) {
    rotations_.push_back({cosine, sine});
    ++sweeps_.back().count;
  }

  Matrix columns(const Indices& order) {
    flush();
    Matrix result(size_, size_);
    for (Index band = 0; band < std::ssize(bands_); ++band) {
      const Index rows = std::min(kRows, size_ - band * kRows);
      for (Index column = 0; column < size_; ++column) {
        result.col(column).segment(band * kRows, rows) = bands_[band].col(order[column]).head(rows);
      }
    }
    return result;
  }

 private:
  static constexpr Index kRows = 2 * kLanes;
  using Band = Eigen::Matrix<double, kRows, Eigen::Dynamic>;

  struct Sweep {
    Index top;
    Index count;
  };

  struct Rotation {
    double cosine;
    double sine;
  };

  void flush() {
    for (Band& band : bands_) {
      const Rotation* rotation = rotations_.data();
      for (const Sweep& sweep : sweeps_) {
        // The column that passes from one rotation to the next stays in registers.
        double* column = &band(0, sweep.top);
        Quad<double> upper = quadAt(column);
        Quad<double> lower = quadAt(column + kLanes);
        for (const Rotation* end = rotation + sweep.count; rotation != end; ++rotation) {
          const auto [cosine, sine] = *rotation;
          column -= kRows;
          const Quad<double> nextUpper = quadAt(column);
          quadAt(column + kRows) = sine * nextUpper + cosine * upper;
          upper = cosine * nextUpper - sine * upper;
          const Quad<double> nextLower = quadAt(column + kLanes);
          quadAt(column + kRows + kLanes) = sine * nextLower + cosine * lower;
          lower = cosine * nextLower - sine * lower;
        }
        quadAt(column) = upper;
        quadAt(column + kLanes) = lower;
      }
    }
    sweeps_.clear();
    rotations_.clear();
  }

  Index size_;
  std::vector<Band> bands_;
  std::vector<Sweep> sweeps_;
  std::vector<Rotation> rotations_;
};

/// One QL step with Wilkinson's shift, on rows `low` to `high` of a tridiagonal matrix.
void chaseBulge(Vector& diagonal, Vector& beside, Index low, Index high, RotatedBasis& basis) {
  const double half = (diagonal[low + 1] - diagonal[low]) / (2 * beside[low]);
  const double shift =
      diagonal[low] - beside[low] / (half + std::copysign(std::hypot(half, 1.0), half));
  double kept = diagonal[high] - shift;
  double bulge = beside[high - 1];
  basis.beginSweep(high);
  for (Index row = high - 1; row >= low; --row) {
    const double radius = std::sqrt(kept * kept + bulge * bulge);
    const double cosine = radius > 0 ? kept / radius : 1;
    const double sine = radius > 0 ? bulge / radius : 0;
    basis.rotate(cosine, sine);
    if (row + 1 < high) {
      beside[row + 1] = radius;
    }
    const double mixed = sine * (diagonal[row] - diagonal[row + 1]) + 2 * cosine * beside[row];
    diagonal[row] -= sine * mixed;
    diagonal[row + 1] += sine * mixed;
    beside[row] = cosine * mixed - beside[row];
    if (row > low) {
      kept = beside[row];
      bulge = sine * beside[row - 1];
      beside[row - 1] *= cosine;
    }
  }
}

void diagonalise(Vector& diagonal, Vector& beside, RotatedBasis& basis) {
  constexpr double kEpsilon = std::numeric_limits<double>::epsilon();
  const auto negligible = [&](Index row) {
    const double scale = std::abs(diagonal[row]) + std::abs(diagonal[row + 1]);
    return std::abs(beside[row]) <= kEpsilon * std::max(scale, 1e-4);
  };
  const Index size = diagonal.size();
  Index sweepsLeft = 60 * size;
  for (Index low = 0; low + 1 < size;) {
    Index high = low;
    while (high + 1 < size && !negligible(high)) {
      ++high;
    }
    if (high == low) {
      ++low;
    } else if (sweepsLeft-- > 0) {
      chaseBulge(diagonal, beside, low, high, basis);
    } else {
      throw std::runtime_error("the dense eigenvalue iteration did not converge");
    }
  }
}

}  // namespace

DenseEigenpairs denseEigenpairs(const Matrix& matrix) {
  const Index size = matrix.rows();
  const double scale = size == 0 ? 0 : matrix.cwiseAbs().maxCoeff();
  if (scale == 0) {
    return {Vector::Zero(size), Matrix::Identity(size, size)};
  }
  const Eigen::Tridiagonalization<Matrix> reduction(matrix / scale);
  Vector diagonal = reduction.diagonal();
  Vector beside = reduction.subDiagonal();
  RotatedBasis basis(reduction.matrixQ());
  diagonalise(diagonal, beside, basis);

  const Indices order =
      sortedIndices(size, [&](Index a, Index b) { return diagonal[a] > diagonal[b]; });
  return {scale * diagonal(order), basis.columns(order)};
}

}  // namespace lamella
