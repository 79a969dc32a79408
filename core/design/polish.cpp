#include <array>

#include "design/swarm.hpp"

namespace lamella {
namespace {

constexpr double kDifference = 1e-3;
constexpr std::array kStepShares = {0.1, 0.35, 1.0, 2.5};

/// BFGS within the unit cube, on one weighted sum.
class Descent {
 public:
  Descent(Candidate start, Vector weights)
      : here_(std::move(start)), weights_(std::move(weights)) {}

  void addNeighbours(std::vector<Candidate>& batch) const {
    for (Index axis = 0; axis < here_.position.size(); ++axis) {
      batch.push_back({here_.position});
      batch.back().position[axis] += here_.position[axis] < 0.5 ? kDifference : -kDifference;
    }
  }

  /// Takes the gradient from those neighbours, and adds trial steps against it.
  void addSteps(const Candidate* neighbours, std::vector<Candidate>& batch) {
    const Vector& position = here_.position;
    Vector gradient(position.size());
    Vector free(position.size());
    for (Index axis = 0; axis < gradient.size(); ++axis) {
      gradient[axis] = (valueOf(neighbours[axis]) - valueOf(here_)) /
                       (neighbours[axis].position[axis] - position[axis]);
      const bool isHeld = position[axis] == (gradient[axis] > 0 ? 0 : 1);
      free[axis] = isHeld ? 0 : 1;
    }
    learnCurvature(gradient);
    const Vector direction = -free.cwiseProduct(inverseHessian_ * free.cwiseProduct(gradient));
    for (const double share : kStepShares) {
      batch.push_back({(position + share * direction).cwiseMax(0).cwiseMin(1)});
    }
  }

  void takeBest(const Candidate* steps) {
    const Vector before = here_.position;
    for (std::size_t index = 0; index < kStepShares.size(); ++index) {
      if (steps[index].violation <= here_.violation && valueOf(steps[index]) < valueOf(here_)) {
        here_ = steps[index];
      }
    }
    moved_ = here_.position - before;
    if (moved_.isZero(0)) {
      inverseHessian_ /= 30;
    }
  }

 private:
  [[nodiscard]] double valueOf(const Candidate& candidate) const {
    return weights_.dot(candidate.objectives) + 10 * candidate.violation;
  }

  void learnCurvature(const Vector& gradient) {
    const Matrix identity = Matrix::Identity(gradient.size(), gradient.size());
    if (gradient_.size() == 0) {
      inverseHessian_ = 0.05 / std::max(gradient.norm(), 1e-9) * identity;
    } else if (const double curvature = moved_.dot(gradient - gradient_); curvature > 1e-14) {
      const Matrix turn = identity - moved_ * (gradient - gradient_).transpose() / curvature;
      const Matrix half = turn * inverseHessian_;
      inverseHessian_ = half * turn.transpose() + moved_ * moved_.transpose() / curvature;
    }
    gradient_ = gradient;
  }

  Candidate here_;
  Vector weights_;
  Vector gradient_;
  Vector moved_;
  Matrix inverseHessian_;
};

/// Each inner one goes at right angles to the front, and each end for its own objective.
std::vector<Descent> descentsFrom(const ParetoFront& front) {
  constexpr std::size_t kStarts = 7;
  const std::vector<Candidate> starts = front.spread(kStarts);
  std::vector<Descent> descents;
  for (std::size_t index = 0; index < starts.size(); ++index) {
    const Index count = starts[index].objectives.size();
    Vector weights = Vector::Unit(count, index == 0 ? 0 : count - 1);
    if (index > 0 && index + 1 < starts.size()) {
      weights = (starts[index + 1].objectives - starts[index - 1].objectives).cwiseAbs().reverse();
    }
    descents.emplace_back(starts[index], weights / weights.sum());
  }
  return descents;
}

}  // namespace

void polishFront(Index steps, const Evaluate& evaluate, ParetoFront& front) {
  std::vector<Descent> descents = descentsFrom(front);
  for (Index step = 0; step < steps; ++step) {
    std::vector<Candidate> neighbours;
    for (const Descent& descent : descents) {
      descent.addNeighbours(neighbours);
    }
    evaluate(neighbours);
    std::vector<Candidate> trials;
    for (std::size_t index = 0; index < descents.size(); ++index) {
      descents[index].addSteps(&neighbours[index * neighbours.size() / descents.size()], trials);
    }
    evaluate(trials);
    for (std::size_t index = 0; index < descents.size(); ++index) {
      descents[index].takeBest(&trials[index * kStepShares.size()]);
    }
    for (const Candidate& trial : trials) {
      front.offer(trial);
    }
  }
}

}  // namespace lamella
