#include "linalg/sparse_ldlt.hpp"

#include "linalg/frontal_matrix.hpp"

namespace lamella {
namespace {

/// The steps of a substitution, on `Width` right-hand sides stored by rows.
template <typename Scalar, Index Width>
struct Sides {
  using Row = Eigen::Array<Scalar, Width, 1>;

  static EIGEN_ALWAYS_INLINE Eigen::Map<Row> row(Scalar* x, Index index) {
    return Eigen::Map<Row>(x + index * Width);
  }

  /// Adds AᵀX to four rows of Y, for a strip A.
  static EIGEN_ALWAYS_INLINE void addTransposed(Scalar* y, const Scalar* a, const Scalar* x,
                                                Index depth) {
    if constexpr (Width == 1) {
      quadAt(y) += transposedVectorProduct(a, x, depth);
    } else {
      const Tile<Scalar> tile = transposedProduct(a, x, depth);
      for (Index lane = 0; lane < kLanes; ++lane) {
        quadAt(y + lane * kLanes) += tile[lane];
      }
    }
  }

  /// Adds A times four rows of X to Y, for a strip A.
  static EIGEN_ALWAYS_INLINE void add(Scalar* y, const Scalar* a, const Scalar* x, Index depth) {
    if constexpr (Width == 1) {
      addVectorProduct(y, a, x, depth);
    } else {
      addTileProduct<Reading::kBackwards>(y, a, x, depth);
    }
  }
};

}  // namespace

template <typename Scalar>
SparseLdltOf<Scalar>::SparseLdltOf(const SparsePattern& pattern, const Vector& scales)
    : pattern_(&pattern), weights_(scales.cwiseSqrt().cwiseInverse()), pivots_(pattern.size()) {}

template <typename Scalar>
double SparseLdltOf<Scalar>::bytesFor(const SparsePattern& pattern) {
  const EliminationPlan& plan = pattern.plan();
  const double front = square(static_cast<double>(plan.largestFront));
  return sizeof(Scalar) * (plan.factorEntries + plan.stackEntries + front);
}

template <typename Scalar>
Inertia SparseLdltOf<Scalar>::factorise(const SymmetricMatrixOf<Scalar>& matrix,
                                        const PivotRule& rule) {
  factor_.entries.resize(static_cast<Index>(pattern_->plan().factorEntries));
  factor_.triangular.clear();
  return eliminate(matrix, rule, &factor_, pivots_);
}

template <typename Scalar>
Inertia SparseLdltOf<Scalar>::inertiaOf(const SymmetricMatrixOf<Scalar>& matrix) const {
  Values pivots(pattern_->size());
  return eliminate(matrix, {}, nullptr, pivots);
}

template <typename Scalar>
Inertia SparseLdltOf<Scalar>::eliminate(const SymmetricMatrixOf<Scalar>& matrix,
                                        const PivotRule& rule, Factor* factor,
                                        Values& pivots) const {
  const EliminationPlan& plan = pattern_->plan();
  FrontalMatrix<Scalar> frontal(*pattern_);
  Values discarded(factor != nullptr ? 0 : (plan.largestFront + 2 * kLanes) * Panel::kWidest);
  Scalar* stored = factor != nullptr ? factor->entries.data() : discarded.data();

  Inertia inertia;
  for (const Front& front : plan.fronts) {
    frontal.assemble(front, matrix);
    for (Index first = 0; first < front.pivots; first += Panel::kWidest) {
      const Panel panel(front, first);
      const Index equation = front.firstEquation + first;
      const auto& diagonal = frontal.eliminate(first, panel, &weights_[equation], rule, stored);
      for (Index index = 0; index < panel.width; ++index) {
        pivots[equation + index] = diagonal.pivot(index);
      }
      for (const Index index : diagonal.zeroPivots()) {
        inertia.zero.push_back(equation + index);
      }
      if (factor != nullptr) {
        factor->triangular.push_back(diagonal.triangular());
        stored += panel.entries();
      }
    }
    frontal.stackUpdate(front);
  }
  inertia.negative = (pivots.real().array() < 0).count();
  return inertia;
}

template <typename Scalar>
template <Index Width>
void SparseLdltOf<Scalar>::sweepForward(Scalar* x) const {
  using Steps = Sides<Scalar, Width>;
  Values buffer((pattern_->plan().largestFront + kLanes) * Width);
  Scalar* local = buffer.data();
  std::array<Scalar, Panel::kWidest * Width> solved;
  const Scalar* stored = factor_.entries.data();
  auto triangular = factor_.triangular.begin();

  for (const Front& front : pattern_->plan().fronts) {
    // `local` gathers L z, which is still to be subtracted from the front's rows.
    std::fill_n(local, (front.size() + kLanes) * Width, Scalar(0));
    for (Index first = 0; first < front.pivots; first += Panel::kWidest, ++triangular) {
      const Panel panel(front, first);
      const Index width = panel.width;
      Scalar* own = x + (front.firstEquation + first) * Width;
      for (Index row = 0; row < width; ++row) {
        Steps::row(own, row) -= Steps::row(local, first + row);
      }
      std::fill_n(solved.data(), padToLanes(width) * Width, Scalar(0));
      for (Index row = 0; row < width; row += kLanes, stored += kLanes * width) {
        const Index depth = *triangular ? std::min(width, row + kLanes) : width;
        Steps::addTransposed(&solved[row * Width], stored, own, depth);
      }
      for (Index row = 0; row < width; ++row) {
        Steps::row(own, row) = Steps::row(solved.data(), row);
      }
      for (Index row = first + width; row < front.size(); row += kLanes, stored += kLanes * width) {
        Steps::addTransposed(local + row * Width, stored, own, width);
      }
    }
    for (Index index = 0; index < std::ssize(front.updated); ++index) {
      Steps::row(x, front.updated[index]) -= Steps::row(local, front.pivots + index);
    }
  }
}

template <typename Scalar>
template <Index Width>
void SparseLdltOf<Scalar>::sweepBackward(Scalar* x) const {
  using Steps = Sides<Scalar, Width>;
  const std::vector<Front>& fronts = pattern_->plan().fronts;
  Values buffer((pattern_->plan().largestFront + kLanes) * Width);
  Scalar* local = buffer.data();
  std::array<Scalar, Panel::kWidest * Width> rest;
  const Scalar* stored = factor_.entries.data() + factor_.entries.size();
  auto triangular = factor_.triangular.rbegin();

  for (auto front = fronts.rbegin(); front != fronts.rend(); ++front) {
    std::fill_n(local, (front->size() + kLanes) * Width, Scalar(0));
    for (Index index = 0; index < std::ssize(front->updated); ++index) {
      Steps::row(local, front->pivots + index) = Steps::row(x, front->updated[index]);
    }
    const Index last = (front->pivots - 1) / Panel::kWidest * Panel::kWidest;
    for (Index first = last; first >= 0; first -= Panel::kWidest, ++triangular) {
      const Panel panel(*front, first);
      const Index width = panel.width;
      Scalar* own = x + (front->firstEquation + first) * Width;
      std::fill_n(rest.data(), padToLanes(width) * Width, Scalar(0));
      for (Index row = padToLanes(panel.below) - kLanes; row >= 0; row -= kLanes) {
        stored -= kLanes * width;
        Steps::add(rest.data(), stored, local + (first + width + row) * Width, width);
      }
      for (Index row = 0; row < width; ++row) {
        Steps::row(rest.data(), row) = Steps::row(own, row) - Steps::row(rest.data(), row);
      }
      for (Index row = padToLanes(width) - kLanes; row >= 0; row -= kLanes) {
        stored -= kLanes * width;
        const Index depth = *triangular ? std::min(width, row + kLanes) : width;
        Steps::add(local + first * Width, stored, &rest[row * Width], depth);
      }
      for (Index row = 0; row < width; ++row) {
        Steps::row(own, row) = Steps::row(local, first + row);
      }
    }
  }
}

template <typename Scalar>
void SparseLdltOf<Scalar>::forward(StripOf<Scalar>& x) const {
  sweepForward<kLanes>(x.data());
}

template <typename Scalar>
void SparseLdltOf<Scalar>::backward(StripOf<Scalar>& x) const {
  sweepBackward<kLanes>(x.data());
}

template <typename Scalar>
void SparseLdltOf<Scalar>::solveInPlace(StripOf<Scalar>& x) const {
  forward(x);
  for (Index row = 0; row < x.rows(); ++row) {
    quadAt(&x(row, 0)) *= Scalar(1) / pivots_[row];
  }
  backward(x);
}

template <typename Scalar>
void SparseLdltOf<Scalar>::solveInPlace(Values& x) const {
  sweepForward<1>(x.data());
  x.array() /= pivots_.array();
  sweepBackward<1>(x.data());
}

template <typename Scalar>
auto SparseLdltOf<Scalar>::solveRefined(const SymmetricMatrixOf<Scalar>& matrix,
                                        const Values& b) const -> Values {
  constexpr int kMostCorrections = 8;
  constexpr double kRoundOff = 1e-14;
  const auto sizeOf = [&](const Values& forces) {
    return forces.cwiseAbs().cwiseProduct(weights_).norm();
  };
  Values x = b;
  solveInPlace(x);
  double previous = kInfinity;
  for (int correction = 0; correction < kMostCorrections; ++correction) {
    Values residual = b - matrix * x;
    const double size = sizeOf(residual);
    if (size <= kRoundOff * sizeOf(b) || size > previous / 2) {
      break;
    }
    previous = size;
    solveInPlace(residual);
    x += residual;
  }
  return x;
}

template class SparseLdltOf<double>;
template class SparseLdltOf<std::complex<double>>;

}  // namespace lamella
