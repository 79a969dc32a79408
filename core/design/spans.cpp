#include "design/spans.hpp"

namespace lamella {
namespace {

double widthAlong(const Eigen::Matrix2Xd& plan, const Eigen::Vector2d& direction) {
  const Vector places = plan.transpose() * direction;
  return places.maxCoeff() - places.minCoeff();
}

/// The least width of the plan. For a structure that stands on one line or point, its size.
double shorterSideOf(const Model& model) {
  Eigen::Matrix2Xd plan(2, 2 * model.memberCount());
  for (Index end = 0; end < plan.cols(); ++end) {
    plan.col(end) = model.nodes[model.members[end / 2].nodes[end % 2]].position.head<2>();
  }
  plan.colwise() -= Eigen::Vector2d(plan.col(0));
  Index furthest = 0;
  if (plan.colwise().norm().maxCoeff(&furthest) < 1e-3 * model.span()) {
    return model.span();
  }
  const Eigen::Vector2d along = plan.col(furthest).normalized();
  const double length = widthAlong(plan, along);
  if (widthAlong(plan, {-along.y(), along.x()}) < 1e-2 * length) {
    return length;
  }
  constexpr int kDirections = 720;
  double least = kInfinity;
  for (int step = 0; step < kDirections; ++step) {
    const double angle = kPi * step / kDirections;
    least = std::min(least, widthAlong(plan, {std::cos(angle), std::sin(angle)}));
  }
  return least;
}

/// The furthest that the end or the middle of a member is from a vertical support, on plan.
double reachFromSupports(const Model& model) {
  double reach = 0;
  for (const Member& member : model.members) {
    for (const double xi : {0.0, 0.5, 1.0}) {
      const Vector3 point = model.nodes[member.nodes[0]].position + xi * model.chordOf(member);
      double nearest = kInfinity;
      for (const Support& support : model.supports) {
        if (support.fixed[kUz] || support.springs[kUz] > 0) {
          const Vector3 apart = model.nodes[support.node].position - point;
          nearest = std::min(nearest, apart.head<2>().norm());
        }
      }
      reach = std::max(reach, nearest);
    }
  }
  return reach;
}

/// For each node, 1 along each axis in which a support or a floor holds it.
Eigen::Matrix3Xd heldAxesOf(const Model& model) {
  Eigen::Matrix3Xd held = Eigen::Matrix3Xd::Zero(3, model.nodeCount());
  for (const Support& support : model.supports) {
    for (Index axis = 0; axis < 3; ++axis) {
      held(axis, support.node) += support.fixed[axis] ? 1 : 0;
    }
  }
  for (const Diaphragm& diaphragm : model.diaphragms) {
    for (const Index node : diaphragm.nodes) {
      held.col(node).head<2>().setOnes();
    }
  }
  return held;
}

/// Whether each member leads only to a free end, so that it can brace nothing.
std::vector<bool> danglingMembers(const Model& model, std::vector<Indices> meeting,
                                  const Eigen::Matrix3Xd& held) {
  std::vector<bool> dangles(model.members.size(), false);
  for (Index start = 0; start < model.nodeCount(); ++start) {
    for (Index node = start; meeting[node].size() == 1 && held.col(node).isZero();) {
      const Index member = meeting[node].front();
      const auto& ends = model.members[member].nodes;
      dangles[member] = true;
      meeting[node].clear();
      node = ends[ends[0] == node ? 1 : 0];
      std::erase(meeting[node], member);
    }
  }
  return dangles;
}

}  // namespace

double checkedSpanOf(const Model& model) {
  const double side = shorterSideOf(model);
  const double between = 2 * reachFromSupports(model);
  // No joint need lie at the very middle of a single span.
  return between > 1e-6 * side && between < 0.95 * side ? between : side;
}

std::vector<double> freeLengthsOf(const Model& model) {
  std::vector<Indices> meeting(model.nodes.size());
  for (Index index = 0; index < model.memberCount(); ++index) {
    for (const Index node : model.members[index].nodes) {
      meeting[node].push_back(index);
    }
  }
  const Eigen::Matrix3Xd held = heldAxesOf(model);
  const std::vector<bool> dangles = danglingMembers(model, meeting, held);
  const auto axisOf = [&](Index index) { return model.chordOf(model.members[index]).normalized(); };
  const auto nextAfter = [&](Index index, Index node) {
    constexpr double kCosineOfStraight = 0.9998;
    const Vector3 axis = axisOf(index);
    const double directionsHeld = held.col(node).dot(Vector3::Ones() - axis.cwiseAbs2());
    bool isBraced = directionsHeld > 1.5;
    Index next = kNone;
    for (const Index other : meeting[node]) {
      if (std::abs(axis.dot(axisOf(other))) <= kCosineOfStraight) {
        isBraced = isBraced || !dangles[other];
      } else if (other != index) {
        next = other;
      }
    }
    return isBraced ? kNone : next;
  };
  std::vector<double> lengths(model.members.size(), 0);
  for (Index first = 0; first < model.memberCount(); ++first) {
    if (lengths[first] > 0) {
      continue;
    }
    Indices run = {first};
    double length = 0;
    for (std::size_t done = 0; done < run.size(); ++done) {
      const Member& member = model.members[run[done]];
      lengths[run[done]] = model.chordOf(member).norm();
      length += lengths[run[done]];
      for (const Index node : member.nodes) {
        const Index next = nextAfter(run[done], node);
        if (next != kNone && lengths[next] == 0) {
          lengths[next] = kInfinity;
          run.push_back(next);
        }
      }
    }
    for (const Index index : run) {
      lengths[index] = length;
    }
  }
  return lengths;
}

}  // namespace lamella
