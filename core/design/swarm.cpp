#include "design/swarm.hpp"

#include <algorithm>
#include <map>

namespace lamella {
namespace {

double uniform(Random& random) { return (1 + random.symmetric()) / 2; }

Vector rangesOf(const std::vector<Candidate>& members) {
  return (members.back().objectives - members.front().objectives).cwiseAbs().cwiseMax(1e-300);
}

/// Drops the inner member whose neighbours lie closest together.
void dropMostCrowded(std::vector<Candidate>& members) {
  const Vector ranges = rangesOf(members);
  std::size_t crowded = members.size() - 1;
  double least = kInfinity;
  for (std::size_t index = 1; index + 1 < members.size(); ++index) {
    const double gap = (members[index + 1].objectives - members[index - 1].objectives)
                           .cwiseQuotient(ranges)
                           .norm();
    if (gap < least) {
      least = gap;
      crowded = index;
    }
  }
  members.erase(members.begin() + static_cast<Index>(crowded));
}

Index drawFrom(const Vector& chances, Random& random) {
  double left = uniform(random) * chances.sum();
  Index index = 0;
  while (index + 1 < chances.size() && (left -= chances[index]) > 0) {
    ++index;
  }
  return index;
}

struct Particle {
  Vector velocity;
  Candidate best;
};

void fly(Particle& particle, Vector& position, const Vector& leader, const SwarmOptions& options,
         Random& random) {
  constexpr double kTopSpeed = 0.5;
  // One draw for all coordinates, so that a particle can follow a valley that lies askew.
  const double ownShare = uniform(random);
  const double leaderShare = uniform(random);
  for (Index axis = 0; axis < position.size(); ++axis) {
    const double towardsBest = ownShare * (particle.best.position[axis] - position[axis]);
    const double towardsLeader = leaderShare * (leader[axis] - position[axis]);
    double& speed = particle.velocity[axis];
    speed = std::clamp(options.inertia * speed + options.attraction * (towardsBest + towardsLeader),
                       -kTopSpeed, kTopSpeed);
    const double free = position[axis] + speed;
    position[axis] = std::clamp(free, 0.0, 1.0);
    // The best shapes often lie on a bound, so a particle keeps pressing on it for a while.
    speed = position[axis] == free ? speed : speed / 2;
  }
}

/// One coordinate of some particles jumps, less often and less far as the search goes on.
void mutate(Vector& position, Index iteration, Random& random) {
  const double reach = 0.1 + 4 / (5 + static_cast<double>(iteration));
  if (uniform(random) < reach) {
    double& coordinate = position[drawFrom(Vector::Ones(position.size()), random)];
    coordinate = std::clamp(coordinate + reach * random.symmetric(), 0.0, 1.0);
  }
}

}  // namespace

void ParetoFront::offer(const Candidate& candidate) {
  const auto isNoWorse = [&](const Candidate& member) {
    return member.dominates(candidate) ||
           (member.violation == candidate.violation &&
            (member.violation > 0 || member.objectives == candidate.objectives));
  };
  if (std::any_of(members_.begin(), members_.end(), isNoWorse)) {
    return;
  }
  std::erase_if(members_, [&](const Candidate& member) { return candidate.dominates(member); });
  const auto after = std::find_if(members_.begin(), members_.end(), [&](const Candidate& member) {
    return member.objectives[0] > candidate.objectives[0];
  });
  members_.insert(after, candidate);
  if (members_.size() > capacity_) {
    dropMostCrowded(members_);
  }
}

std::vector<Candidate> ParetoFront::spread(std::size_t count) const {
  std::vector<Candidate> kept = members_;
  while (kept.size() > count) {
    dropMostCrowded(kept);
  }
  return kept;
}

Vector ParetoFront::leadingChances() const {
  constexpr double kDivisions = 30;
  const Vector ranges = rangesOf(members_);
  std::vector<std::pair<int, int>> cells;
  std::map<std::pair<int, int>, double> counts;
  for (const Candidate& member : members_) {
    const Vector place =
        kDivisions * (member.objectives - members_[0].objectives).cwiseQuotient(ranges);
    cells.emplace_back(static_cast<int>(place[0]), static_cast<int>(place[place.size() - 1]));
    ++counts[cells.back()];
  }
  // A cell is drawn in inverse proportion to its count, and then one of its members.
  Vector chances(cells.size());
  for (Index index = 0; index < chances.size(); ++index) {
    chances[index] = 1 / square(counts[cells[index]]);
  }
  return chances;
}

void flySwarm(Index dimension, const SwarmOptions& options, const Evaluate& evaluate,
              ParetoFront& front) {
  Random random(options.seed);
  std::vector<Candidate> places;
  for (Index index = 0; index < options.particles; ++index) {
    Vector position(dimension);
    for (double& coordinate : position) {
      coordinate = uniform(random);
    }
    places.push_back({index < std::ssize(options.starts) ? options.starts[index] : position});
  }
  std::vector<Particle> particles;
  for (Index iteration = 0; iteration < options.iterations; ++iteration) {
    const Vector chances = iteration > 0 ? front.leadingChances() : Vector();
    for (Index index = 0; index < std::ssize(particles); ++index) {
      const Vector& leader = front.members()[drawFrom(chances, random)].position;
      fly(particles[index], places[index].position, leader, options, random);
      mutate(places[index].position, iteration, random);
    }
    evaluate(places);
    for (Index index = 0; index < options.particles; ++index) {
      const Candidate& place = places[index];
      front.offer(place);
      if (iteration == 0) {
        particles.push_back({Vector::Zero(dimension), place});
      }
      if (Candidate& best = particles[index].best; !best.dominates(place)) {
        best = place;
      }
    }
  }
}

}  // namespace lamella
