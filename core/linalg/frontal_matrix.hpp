#pragma once

#include <algorithm>

#include "linalg/dense_congruence.hpp"
#include "linalg/symmetric_matrix.hpp"

namespace lamella {

/// The dense working matrix of the multifrontal method, with the stack of updates that wait for
/// their parent. Only its upper triangle is meaningful. It is stored by rows, with a margin so that
/// whole tiles can run over its edge.
template <typename Scalar>
class FrontalMatrix {
 public:
  explicit FrontalMatrix(const SparsePattern& pattern)
      : entries_(square(pattern.plan().largestFront + 2 * kLanes)),
        stack_(static_cast<Index>(pattern.plan().stackEntries)),
        unscaled_(padToLanes(pattern.plan().largestFront) * Panel::kWidest + kLanes * kLanes),
        positions_(pattern.size()),
        congruence_(Panel::kWidest) {}

  /// Fills the front with its own rows of the matrix and its children's updates.
  void assemble(const Front& front, const SymmetricMatrixOf<Scalar>& matrix) {
    size_ = front.size();
    stride_ = size_ + kLanes - 1;
    for (Index row = 0; row < stride_; ++row) {
      const Index first = std::max<Index>(0, row - kLanes + 1);
      std::fill(rowAt(row) + first, rowAt(row) + stride_, Scalar(0));
    }
    for (Index pivot = 0; pivot < front.pivots; ++pivot) {
      positions_[front.firstEquation + pivot] = pivot;
    }
    for (Index index = 0; index < std::ssize(front.updated); ++index) {
      positions_[front.updated[index]] = front.pivots + index;
    }
    for (Index index = front.firstBlock; index < front.endBlock; ++index) {
      const auto& block = matrix.pattern().blocks()[index];
      for (Index row = 0; row < block.size; ++row) {
        const Scalar* source = matrix.rowOf(block, row);
        Scalar* target = rowAt(positions_[block.firstEquation + row]);
        for (Index column = row; column < std::ssize(block.columns); ++column) {
          target[positions_[block.columns[column]]] = source[column];
        }
      }
    }
    for (Index child = 0; child < front.children; ++child) {
      addNewestUpdate();
    }
  }

  /// Eliminates one panel, and writes its W and L to `factor` as strips of columns of Wᵀ and Lᵀ.
  const DenseCongruence<Scalar>& eliminate(Index first, const Panel& panel, const double* weights,
                                           const PivotRule& rule, Scalar* factor) {
    congruence_.compute(rowAt(first) + first, stride_, panel.width, weights, rule);
    const auto transform = congruence_.transform();
    Scalar* packed = factor;
    for (Index row = 0; row < panel.width; row += kLanes) {
      for (Index column = 0; column < panel.width; ++column) {
        for (Index lane = row; lane < row + kLanes; ++lane) {
          *packed++ = lane < panel.width ? transform(lane, column) : Scalar(0);
        }
      }
    }
    transformRows(first, panel, factor);
    updateRest(first + panel.width, panel, factor + panel.diagonalEntries());
    return congruence_;
  }

  /// Stacks what remains after the front's pivots, for its parent.
  void stackUpdate(const Front& front) {
    if (front.updated.empty()) {
      return;
    }
    waiting_.push_back({&front, stackTop_});
    Scalar* target = stack_.data() + stackTop_;
    for (Index row = front.pivots; row < size_; ++row) {
      target = std::copy(rowAt(row) + row, rowAt(row) + size_, target);
    }
    stackTop_ = target - stack_.data();
  }

 private:
  using Buffer = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;

  struct Waiting {
    const Front* front;
    Index start;
  };

  /// Rows of a child's update, up to `end`, that lie side by side in the parent, `shift` further
  /// on.
  struct Run {
    Index end;
    Index shift;
  };

  static Index square(Index count) { return count * count; }

  Scalar* rowAt(Index row) { return entries_.data() + row * stride_; }

  void addNewestUpdate() {
    const Indices& equations = waiting_.back().front->updated;
    stackTop_ = waiting_.back().start;
    waiting_.pop_back();

    runs_.clear();
    for (Index index = 0; index < std::ssize(equations); ++index) {
      const Index shift = positions_[equations[index]] - index;
      if (runs_.empty() || runs_.back().shift != shift) {
        runs_.push_back({index, shift});
      }
      ++runs_.back().end;
    }

    const Scalar* source = stack_.data() + stackTop_;
    auto ownRun = runs_.begin();
    for (Index row = 0; row < std::ssize(equations); ++row) {
      if (row == ownRun->end) {
        ++ownRun;
      }
      Scalar* target = rowAt(row + ownRun->shift);
      Index column = row;
      for (auto run = ownRun; run != runs_.end(); ++run) {
        addRange(target + run->shift + column, source, run->end - column);
        source += run->end - column;
        column = run->end;
      }
    }
  }

  static EIGEN_ALWAYS_INLINE void addRange(Scalar* __restrict target,
                                           const Scalar* __restrict source, Index count) {
    for (Index index = 0; index < count; ++index) {
      target[index] += source[index];
    }
  }

  /// U = W A₁₂ goes to `unscaled_`, and Lᵀ = D⁻¹ U to the factor.
  void transformRows(Index first, const Panel& panel, Scalar* factor) {
    const Index width = panel.width;
    std::array<Scalar, Panel::kWidest> inverses;
    for (Index row = 0; row < width; ++row) {
      inverses[row] = Scalar(1) / congruence_.pivot(row);
    }
    std::array<Scalar, Panel::kWidest * kLanes> gathered;
    for (Index column = 0; column < panel.below; column += kLanes) {
      for (Index row = 0; row < width; ++row) {
        quadAt(&gathered[row * kLanes]) = quadAt(rowAt(first + row) + first + width + column);
      }
      Scalar* unscaled = unscaled_.data() + column * width;
      for (Index row = 0; row < width; row += kLanes) {
        const Index depth = congruence_.triangular() ? std::min(width, row + kLanes) : width;
        const Tile<Scalar> tile = transposedProduct(factor + row * width, gathered.data(), depth);
        for (Index lane = 0; lane < kLanes; ++lane) {
          quadAt(unscaled + (row + lane) * kLanes) = tile[lane];
        }
      }
      Scalar* scaled = factor + panel.diagonalEntries() + column * width;
      for (Index row = 0; row < width; ++row) {
        quadAt(scaled + row * kLanes) = inverses[row] * quadAt(unscaled + row * kLanes);
      }
    }
  }

  /// A₂₂ −= L U, on the tiles that touch the upper triangle.
  void updateRest(Index first, const Panel& panel, const Scalar* scaled) {
    const Index width = panel.width;
    const Index stride = stride_;
    for (Index row = 0; row < panel.below; row += kLanes) {
      const Scalar* left = scaled + row * width;
      const Scalar* right = unscaled_.data() + row * width;
      Scalar* target = rowAt(first + row) + first + row;
      for (Index column = row; column < panel.below; column += kLanes) {
        const Tile<Scalar> tile = transposedProduct(left, right, width);
        for (Index lane = 0; lane < kLanes; ++lane) {
          quadAt(target + lane * stride) -= tile[lane];
        }
        right += kLanes * width;
        target += kLanes;
      }
    }
  }

  Buffer entries_;
  Buffer stack_;
  Buffer unscaled_;
  /// Where each equation of the current front lies in it.
  Indices positions_;
  DenseCongruence<Scalar> congruence_;
  std::vector<Waiting> waiting_;
  std::vector<Run> runs_;
  Index size_ = 0;
  Index stride_ = 0;
  Index stackTop_ = 0;
};

}  // namespace lamella
