#include "linalg/block_lanczos.hpp"

#include <Eigen/Cholesky>

#include "linalg/dense_eigen.hpp"

namespace lamella {
namespace {

Strip removeParts(std::span<const Strip> basis, Strip& block) {
  Strip parts = project(basis, block);
  addCombination(basis, -parts, block);
  return parts;
}

TileMatrix gramOf(const Strip& block) { return project({&block, 1}, block); }

/// Block = Q R by Cholesky's method, done twice. Empty if the columns are too close to dependent.
std::optional<TileMatrix> quickOrthonormalise(Strip& block, double noise) {
  TileMatrix total = TileMatrix::Identity();
  for (int pass = 0; pass < 2; ++pass) {
    const TileMatrix gram = gramOf(block);
    const Eigen::LLT<TileMatrix> cholesky(gram);
    const TileMatrix upper = cholesky.matrixU();
    const double shortest = std::max(noise, 1e-3 * std::sqrt(gram.diagonal().maxCoeff()));
    if (pass == 0 &&
        (cholesky.info() != Eigen::Success || upper.diagonal().minCoeff() <= shortest)) {
      return std::nullopt;
    }
    const TileMatrix inverse = upper.triangularView<Eigen::Upper>().solve(TileMatrix::Identity());
    Strip scaled = Strip::Zero(block.rows(), kLanes);
    addTileProduct(scaled.data(), block.data(), inverse.data(), block.rows());
    block.swap(scaled);
    total = upper * total;
  }
  return total;
}

}  // namespace

BlockLanczos::BlockLanczos(const Pencil& pencil, std::span<const Strip> locked, Random& random)
    : pencil_(pencil), locked_(locked), random_(random), next_(pencil.size(), kLanes) {
  std::generate_n(next_.data(), next_.size(), [&] { return random_.symmetric(); });
  orthogonalise(next_);
  coupling_ = orthonormalise(next_, 0);
}

void BlockLanczos::expandTo(Index vectors) {
  while (size() < vectors) {
    step();
  }
}

void BlockLanczos::step() {
  basis_.push_back(std::move(next_));
  next_ = pencil_.apply(basis_.back());
  const double noise = 1e-14 * next_.norm();

  // The recurrence takes out the large parts, so that one pass over the whole basis is enough.
  const Index recent = std::min<Index>(2, std::ssize(basis_));
  const Strip nearParts = removeParts(std::span(basis_).last(recent), next_);
  Strip parts = orthogonalise(next_);
  parts.bottomRows(nearParts.rows()) += nearParts;

  const Index size = parts.rows();
  projected_.conservativeResize(size, size);
  projected_.rightCols(kLanes) = parts;
  projected_.bottomRows(kLanes) = parts.transpose();
  coupling_ = orthonormalise(next_, noise);
}

Strip BlockLanczos::orthogonalise(Strip& block) const {
  // Kahan's test: a pass that removes most of a vector leaves round-off worth a second pass.
  Strip parts = Strip::Zero(std::ssize(basis_) * kLanes, kLanes);
  for (int pass = 0; pass < 2; ++pass) {
    const Quad<double> before = gramOf(block).diagonal();
    removeParts(locked_, block);
    parts += removeParts(basis_, block);
    if ((gramOf(block).diagonal().array() >= 0.25 * before).all()) {
      break;
    }
  }
  return parts;
}

TileMatrix BlockLanczos::orthonormalise(Strip& block, double noise) {
  if (const auto upper = quickOrthonormalise(block, noise)) {
    return *upper;
  }
  TileMatrix upper = TileMatrix::Zero();
  Strip done = Strip::Zero(block.rows(), kLanes);
  const auto isolate = [&](Strip& single) {
    Eigen::Vector4d parts = Eigen::Vector4d::Zero();
    for (int pass = 0; pass < 2; ++pass) {
      parts += removeParts({&done, 1}, single).col(0);
      orthogonalise(single);
    }
    return parts;
  };
  for (Index column = 0; column < kLanes; ++column) {
    Strip single = Strip::Zero(block.rows(), kLanes);
    single.col(0) = block.col(column);
    upper.col(column) = isolate(single);
    if (single.norm() > noise) {
      upper(column, column) = single.norm();
    } else {
      for (Index row = 0; row < single.rows(); ++row) {
        single(row, 0) = random_.symmetric();
      }
      isolate(single);
    }
    done.col(column) = single.col(0).normalized();
  }
  block.swap(done);
  return upper;
}

RitzPairs BlockLanczos::ritzPairs() const {
  DenseEigenpairs pairs = denseEigenpairs(projected_);
  Vector residuals = (coupling_ * pairs.vectors.bottomRows<kLanes>()).colwise().norm();
  return {std::move(pairs.values), std::move(residuals), std::move(pairs.vectors)};
}

std::vector<Strip> BlockLanczos::vectors(const RitzPairs& pairs, Index count) const {
  return combine(basis_, pairs.coordinates.leftCols(count));
}

void BlockLanczos::restart(const RitzPairs& pairs, Index count) {
  const Index kept = padToLanes(count);
  basis_ = vectors(pairs, kept);
  projected_ = pairs.values.head(kept).asDiagonal();
}

}  // namespace lamella
