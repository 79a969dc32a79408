#pragma once

#include <functional>

#include "base/random.hpp"
#include "linalg/types.hpp"

namespace lamella {

/// A point of the unit cube, with what is to be minimised there.
struct Candidate {
  Vector position;
  Vector objectives = {};
  /// Zero within the limits.
  double violation = 0;

  /// Of two that break limits the lesser breach wins, whatever the objectives.
  [[nodiscard]] bool dominates(const Candidate& other) const {
    if (violation > 0 || other.violation > 0) {
      return violation < other.violation;
    }
    return (objectives.array() <= other.objectives.array()).all() && objectives != other.objectives;
  }
};

/// Sets the objectives and violations of a batch, whose members are independent.
using Evaluate = std::function<void(std::vector<Candidate>&)>;

/// The best candidates so far, of which none dominates another. One objective leaves just one.
class ParetoFront {
 public:
  explicit ParetoFront(std::size_t capacity) : capacity_(capacity) {}

  void offer(const Candidate& candidate);

  /// Ascending in the first objective.
  [[nodiscard]] const std::vector<Candidate>& members() const { return members_; }

  /// At most `count` members, spread evenly, with both ends.
  [[nodiscard]] std::vector<Candidate> spread(std::size_t count) const;

  /// For each member, how likely it is to lead: more where the front is sparse (Coello's grid).
  [[nodiscard]] Vector leadingChances() const;

 private:
  std::size_t capacity_;
  std::vector<Candidate> members_;
};

struct SwarmOptions {
  Index particles = 40;
  Index iterations = 25;
  std::uint64_t seed = 1;
  double inertia = 0.4;
  /// c₁ and c₂.
  double attraction = 1.7;
  /// The first particles start here instead of at random.
  std::vector<Vector> starts = {};
};

/// Particle swarm optimisation with Coello's archive of leaders and fading mutation. It evaluates
/// `iterations` batches. A longer search repeats a shorter one's batches first.
void flySwarm(Index dimension, const SwarmOptions& options, const Evaluate& evaluate,
              ParetoFront& front);

/// From several places on the front, takes quasi-Newton steps down a weighted sum of the
/// objectives, with gradients from finite differences.
void polishFront(Index steps, const Evaluate& evaluate, ParetoFront& front);

}  // namespace lamella
