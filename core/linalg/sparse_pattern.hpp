#pragma once

#include <span>

#include "linalg/elimination_plan.hpp"

namespace lamella {

/// Where a symmetric matrix on blocks of equations can be non-zero, and how to factorise it.
///
/// The pattern numbers the equations itself, in the order of elimination, so nothing is ever
/// permuted. One pattern serves every matrix and every factorisation of a model.
class SparsePattern {
 public:
  /// The equations of one block, with their part of the upper triangle.
  struct Block {
    Index firstEquation = 0;
    Index size = 0;
    /// The block's own equations, then the later ones coupled to it, ascending.
    Indices columns;
    /// Where its size × columns values start. They are stored by rows.
    Index firstValue = 0;
  };

  /// `graph` joins the blocks that are coupled. A block may have no equations.
  SparsePattern(const Graph& graph, std::span<const Index> blockSizes);

  [[nodiscard]] Index size() const { return std::ssize(blockOfEquation_); }
  [[nodiscard]] Index valueCount() const { return valueCount_; }
  /// The first equation of the block that is `vertex` in the constructor's graph.
  [[nodiscard]] Index firstEquation(Index vertex) const { return firstEquations_[vertex]; }
  [[nodiscard]] const std::vector<Block>& blocks() const { return blocks_; }
  [[nodiscard]] const Block& blockOf(Index equation) const {
    return blocks_[blockOfEquation_[equation]];
  }
  [[nodiscard]] const EliminationPlan& plan() const { return plan_; }

 private:
  Indices firstEquations_;
  Indices blockOfEquation_;
  std::vector<Block> blocks_;
  Index valueCount_ = 0;
  EliminationPlan plan_;
};

}  // namespace lamella
