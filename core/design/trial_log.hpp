#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/progress.hpp"
#include "base/share.hpp"
#include "linalg/types.hpp"

namespace lamella {

/// The outcomes of a search's trials in the order in which it asks for them, so that it can be
/// replayed without doing them again. Each is stored after the number of its stage.
class TrialLog {
 public:
  using Outcome = std::vector<double>;
  using Entries = std::vector<std::optional<Outcome>>;

  /// Thrown when a worker has done its share of a round, and must wait for the others.
  struct RoundOver {};

  TrialLog(Entries known, const Share& share, double expectedWork, Progress& progress)
      : entries_(std::move(known)),
        share_(share),
        expectedWork_(expectedWork),
        progress_(progress) {}

  /// Forgets every trial, unless the first passes a test.
  void dropUnless(const std::function<bool(const Outcome&)>& fits);

  /// The outcomes of the next `count` trials, each of which is `cost` of the work.
  std::vector<Outcome> round(int stage, Index count, double cost,
                             const std::function<Outcome(Index)>& perform);

  Entries release() { return std::move(entries_); }

 private:
  Entries entries_;
  Share share_;
  double expectedWork_;
  Progress& progress_;
  Index next_ = 0;
  double work_ = 0;
};

}  // namespace lamella
