#include "linalg/eigensolver.hpp"

#include <algorithm>

#include "linalg/block_lanczos.hpp"
#include "linalg/dense_eigen.hpp"
#include "linalg/index_order.hpp"

namespace lamella {
namespace {

/// Eigenvalues closer than this, relatively, are one repeated root.
constexpr double kRepeated = 1e-6;
/// A Ritz pair has converged when its residual is this small beside its θ.
constexpr double kConverged = 1e-10;
/// θ this far under the largest is round-off.
constexpr double kNoise = 1e-14;
constexpr std::uint64_t kSeed = 1;

Matrix operatorMatrix(const Pencil& pencil) {
  Matrix matrix = Matrix::Identity(pencil.size(), pencil.size());
  for (Index index = 0; index < stripCount(pencil.size()); ++index) {
    storeStrip(pencil.apply(stripOf(matrix, index)), index, matrix);
  }
  return matrix;
}

/// Vectors at which a Lanczos basis restarts.
Index basisCapacity(Index count) { return padToLanes(std::max(3 * count + 16, count + 60)); }

class Eigensolver {
 public:
  Eigensolver(Pencil& pencil, const EigenOptions& options, Progress& progress)
      : pencil_(pencil), options_(options), progress_(progress), random_(kSeed) {}

  EigenSummary solve() {
    wanted_ = std::min(options_.count, pencil_.size());
    if (wanted_ == 0) {
      return {};
    }
    if (!denseIsBetter()) {
      requireSparseMemory();
      if (!moveShiftTowardsFirstRoot()) {
        return {};
      }
    }
    // A search finds four copies of a root for certain, so each round adds what the count misses.
    while (!denseIsBetter()) {
      requireSparseMemory();
      const bool converged = search();
      const Index kept = countToKeep();
      const std::optional<Index> missing = missingUpTo(kept);
      if (!converged || !missing || *missing == 0 || ++rounds_ > kMostRounds) {
        return summarise(kept, missing == 0 && converged);
      }
      if (*missing > options_.mostCopies && isCompleteBelowRoot(kept - 1)) {
        EigenSummary summary = summarise(kept, true);
        summary.copiesLeftOut = *missing;
        return summary;
      }
      wanted_ = values_.size() + std::min(*missing, options_.mostCopies);
      searchingForMissed_ = true;
    }
    solveDensely();
    const Index kept = options_.keepSurplus ? values_.size() : countToKeep();
    // The highest of the surplus may be too inexact to count up to. Their residuals tell.
    return summarise(kept, missingUpTo(kept) == 0 || missingUpTo(countToKeep()) == 0);
  }

 private:
  static constexpr int kMostRounds = 200;

  [[nodiscard]] bool denseIsBetter() const {
    const Index size = pencil_.size();
    const bool basisFits = 2 * basisCapacity(wanted_) <= size;
    if (options_.route == EigenRoute::kAutomatic) {
      return !basisFits || 7 * wanted_ > size;
    }
    return options_.route == EigenRoute::kDense || !basisFits;
  }

  void requireSparseMemory() const {
    const auto vectors = static_cast<double>(basisCapacity(wanted_) + 4 * wanted_ + 32);
    options_.memory.require(sizeof(double) * vectors * static_cast<double>(pencil_.size()));
  }

  /// λ for a θ of the operator, or infinity if it is not wanted.
  [[nodiscard]] double rootOf(double theta, double largestTheta) const {
    const bool positive = theta > kNoise * largestTheta;
    return positive && shift_ + 1 / theta <= options_.ceiling ? shift_ + 1 / theta : kInfinity;
  }

  [[nodiscard]] Vector rootsOf(const Vector& thetas) const {
    const double largest = thetas.cwiseAbs().maxCoeff();
    return thetas.unaryExpr([&](double theta) { return rootOf(theta, largest); });
  }

  void solveDensely() {
    constexpr double kMatricesHeld = 6;
    options_.memory.require(kMatricesHeld * sizeof(double) *
                            square(static_cast<double>(pencil_.size())));
    const Matrix matrix = operatorMatrix(pencil_);
    progress_.report(0.2);
    DenseEigenpairs pairs = denseEigenpairs(matrix);
    progress_.report(0.8);
    const Vector roots = rootsOf(pairs.values);
    values_ = roots.head(roots.array().isFinite().count());
    vectors_ = std::move(pairs.vectors);
    nextRoot_ = kInfinity;
  }

  /// A dome's roots crowd just above the first, and negative buckling factors can dwarf the
  /// positive ones. A shift near the first root cures both. Returns false if there is no root to
  /// find.
  bool moveShiftTowardsFirstRoot() {
    constexpr int kMostMoves = 12;
    constexpr Index kTrialVectors = 6 * kLanes;
    for (int move = 0; move < kMostMoves; ++move) {
      lanczos_.emplace(pencil_, locked_, random_);
      lanczos_->expandTo(kTrialVectors);
      const RitzPairs pairs = lanczos_->ritzPairs();
      if (!(pairs.values.cwiseAbs().maxCoeff() > 0)) {
        return false;
      }
      if (move == 0 && !std::isfinite(rootsOf(pairs.values)[0]) &&
          std::isfinite(options_.ceiling) && pencil_.countBelow(options_.ceiling) == 0) {
        return false;
      }
      const std::optional<double> better = betterShift(pairs);
      if (!better) {
        return true;
      }
      lanczos_.reset();
      shiftTo(*better);
    }
    return true;
  }

  [[nodiscard]] std::optional<double> betterShift(const RitzPairs& pairs) const {
    const double top = pairs.values[0];
    const double bottom = pairs.values[pairs.values.size() - 1];
    if (-bottom > 4 * top) {
      const double distance = top > 0 ? 0.5 / (top + pairs.residuals[0]) : -20 / bottom;
      return std::min(shift_ + distance, (shift_ + firstRootAtMost_) / 2);
    }
    // Early Ritz values are sparse, so this one lies beyond the wanted roots.
    const Index rank = std::clamp<Index>(wanted_, kLanes + 1, 3 * kLanes);
    const double first = 1 / top;
    const double spread = (pairs.values[rank] > 0 ? 1 / pairs.values[rank] : kInfinity) - first;
    const double reach = spread * std::max(1.0, static_cast<double>(wanted_) / (6 * kLanes));
    const double margin =
        std::max({first - 1 / (top + pairs.residuals[0]), 0.1 * reach, 1e-3 * (shift_ + first)});
    if (reach > first || margin > first / 2) {
      return std::nullopt;
    }
    return shift_ + first - margin;
  }

  /// Moves the shift as near to `target` as stays under the first root.
  void shiftTo(double target) {
    constexpr int kMostRetreats = 30;
    target = std::min(target, options_.ceiling);
    for (int retreat = 0; retreat < kMostRetreats; ++retreat) {
      if (pencil_.setShift(target)) {
        shift_ = target;
        return;
      }
      firstRootAtMost_ = target;
      target = shift_ + (target - shift_) * (retreat == 0 ? 0.8 : 0.4);
    }
    pencil_.setShift(shift_);
  }

  /// Runs Lanczos until the roots still wanted have converged, and locks them.
  bool search() {
    constexpr int kMostRestarts = 300;
    if (!lanczos_) {
      lanczos_.emplace(pencil_, locked_, random_);
    }
    const Index needed = wanted_ - values_.size();
    const Index capacity = basisCapacity(needed);
    Index size = std::max(lanczos_->size(), padToLanes(2 * needed) + 4 * kLanes);
    for (int restarts = 0;;) {
      lanczos_->expandTo(std::min(size, capacity));
      const RitzPairs pairs = lanczos_->ritzPairs();
      const Vector roots = rootsOf(pairs.values);
      const Index converged = convergedCount(pairs, roots);
      const Index target = std::min(endOfRoot(roots, needed - 1), roots.array().isFinite().count());
      progress_.report(0.9 * static_cast<double>(values_.size() + converged) /
                       static_cast<double>(wanted_));

      // After a count has shown a root to be missing, finding nothing is not an answer.
      const bool done = converged >= std::max<Index>(target, searchingForMissed_ ? 1 : 0);
      if (done || restarts == kMostRestarts) {
        lock(pairs, roots, converged);
        return done;
      }
      if (lanczos_->size() >= capacity) {
        lanczos_->restart(pairs, needed + (capacity - needed) / 3);
        ++restarts;
      }
      size = lanczos_->size() + std::max(2 * kLanes, lanczos_->size() / 6);
    }
  }

  static Index convergedCount(const RitzPairs& pairs, const Vector& roots) {
    const double floor = kNoise * pairs.values.cwiseAbs().maxCoeff();
    Index count = 0;
    while (count + 1 < roots.size() && std::isfinite(roots[count]) &&
           pairs.residuals[count] <= std::max(kConverged * pairs.values[count], floor)) {
      ++count;
    }
    return count;
  }

  /// Merges the first `count` Ritz pairs into the found ones, in ascending order.
  void lock(const RitzPairs& pairs, const Vector& roots, Index count) {
    std::vector<Strip> strips = lanczos_->vectors(pairs, count);
    lanczos_.reset();
    Matrix added(pencil_.size(), count);
    for (Index index = 0; index < std::ssize(strips); ++index) {
      storeStrip(strips[index], index, added);
      locked_.push_back(std::move(strips[index]));
    }

    const Index before = values_.size();
    Vector values(before + count);
    values << values_, roots.head(count);
    const Indices order =
        sortedIndices(values.size(), [&](Index a, Index b) { return values[a] < values[b]; });
    Matrix vectors(pencil_.size(), values.size());
    for (Index column = 0; column < values.size(); ++column) {
      const Index source = order[column];
      vectors.col(column) = source < before ? vectors_.col(source) : added.col(source - before);
    }
    values_ = values(order);
    vectors_ = std::move(vectors);
    nextRoot_ = roots[count];
  }

  [[nodiscard]] Index countToKeep() const {
    return values_.size() <= options_.count ? values_.size()
                                            : endOfRoot(values_, options_.count - 1);
  }

  /// Roots that a Sturm count just past the first `kept` finds, but that the search has not.
  [[nodiscard]] std::optional<Index> missingUpTo(Index kept) const {
    if (kept == pencil_.size()) {
      return 0;
    }
    const bool exhausted = kept < options_.count && std::isfinite(options_.ceiling);
    if (kept == 0 && !exhausted) {
      return std::nullopt;
    }
    const double last = exhausted ? options_.ceiling : values_[kept - 1];
    const double next = kept < values_.size() && !exhausted ? values_[kept] : nextRoot_;
    const double margin = std::clamp((next / last - 1) / 2, kRepeated / 2, 100 * kRepeated);
    // A count that fails, or finds too few, has met a nearly singular panel: try another value.
    for (const double stretch : {1.0, 1.3, 1.7}) {
      const double probe = exhausted ? last / stretch : last * (1 + margin * stretch);
      const Index found = (values_.array() < probe).count();
      const std::optional<Index> counted = pencil_.countBelow(probe);
      if (counted && *counted >= found) {
        return *counted - found;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool isCompleteBelowRoot(Index index) const {
    if (index + 1 < options_.count) {
      return false;
    }
    const double probe = values_[index] * (1 - 10 * kRepeated);
    return pencil_.countBelow(probe) == (values_.array() < probe).count();
  }

  EigenSummary summarise(Index count, bool complete) {
    locked_.clear();
    vectors_.conservativeResize(Eigen::NoChange, count);
    EigenSummary summary{values_.head(count), {}, Vector(count), complete};
    for (Index index = 0; index < stripCount(count); ++index) {
      const Strip recovered = pencil_.recover(stripOf(vectors_, index));
      if (index == 0) {
        options_.memory.require(sizeof(double) * static_cast<double>(count) *
                                static_cast<double>(recovered.rows() + vectors_.rows()));
        summary.vectors.resize(recovered.rows(), count);
      }
      storeStrip(recovered, index, summary.vectors);
      const Index width = std::min(kLanes, count - index * kLanes);
      Quad<double> values = Quad<double>::Zero();
      values.head(width) = values_.segment(index * kLanes, width);
      summary.residuals.segment(index * kLanes, width) =
          pencil_.residuals(recovered, values).head(width);
    }
    return summary;
  }

  Pencil& pencil_;
  const EigenOptions& options_;
  Progress& progress_;
  Random random_;
  std::optional<BlockLanczos> lanczos_;
  double shift_ = 0;
  double firstRootAtMost_ = kInfinity;
  Index wanted_ = 0;
  int rounds_ = 0;
  bool searchingForMissed_ = false;
  /// The pairs found so far, ascending, and the same vectors as strips.
  Vector values_;
  Matrix vectors_;
  std::vector<Strip> locked_;
  /// An upper bound on the first root that has not been found.
  double nextRoot_ = kInfinity;
};

}  // namespace

EigenSummary lowestEigenpairs(Pencil& pencil, const EigenOptions& options, Progress& progress) {
  return Eigensolver(pencil, options, progress).solve();
}

double eigenvalueBound(const Pencil& pencil, Index count) {
  if (count > pencil.size()) {
    return kInfinity;
  }
  const Index vectors = padToLanes(2 * count) + 4 * kLanes;
  double theta = 0;
  if (2 * vectors > pencil.size()) {
    theta = denseEigenpairs(operatorMatrix(pencil)).values[count - 1];
  } else {
    Random random(kSeed);
    BlockLanczos lanczos(pencil, {}, random);
    lanczos.expandTo(vectors);
    theta = lanczos.ritzPairs().values[count - 1];
  }
  return theta > 0 ? 1 / theta : kInfinity;
}

Index endOfRoot(const Vector& values, Index index) {
  Index end = index + 1;
  while (end < values.size() && values[end] - values[end - 1] <= kRepeated * values[end - 1]) {
    ++end;
  }
  return end;
}

}  // namespace lamella
