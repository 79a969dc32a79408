#include "system/area_load.hpp"

#include <Eigen/Geometry>

#include "model/shell_surface.hpp"
#include "system/dof_map.hpp"

namespace lamella {
namespace {

/// The integrals of a triangle's three corner weights over the part where a linear function is
/// positive, as fractions of its area. `levels` holds the function at the corners.
Vector3 sharesWherePositive(const Vector3& levels) {
  const Index inside = (levels.array() > 0).count();
  if (inside == 0) {
    return Vector3::Zero();
  }
  if ((levels.array() >= 0).all()) {
    return Vector3::Constant(1.0 / 3);
  }
  if (inside == 2) {
    return Vector3::Constant(1.0 / 3) - sharesWherePositive(-levels);
  }
  Index tip = 0;
  levels.maxCoeff(&tip);
  Vector3 cornerSum = Vector3::Unit(tip);
  double area = 1;
  for (const Index other : {(tip + 1) % 3, (tip + 2) % 3}) {
    const double reach = levels[tip] / (levels[tip] - levels[other]);
    cornerSum += (1 - reach) * Vector3::Unit(tip) + reach * Vector3::Unit(other);
    area *= reach;
  }
  return area / 3 * cornerSum;
}

/// Midway between the roof's ends in a direction.
double middleAlong(const Model& model, const Vector3& direction) {
  double lowest = kInfinity;
  double highest = -kInfinity;
  const auto include = [&](const auto& parts) {
    for (const auto& part : parts) {
      for (const Index node : part.nodes) {
        lowest = std::min(lowest, direction.dot(model.nodes[node].position));
        highest = std::max(highest, direction.dot(model.nodes[node].position));
      }
    }
  };
  include(model.faces);
  include(model.shells);
  return (lowest + highest) / 2;
}

/// The force of a unit pressure on a triangle. `whole` is the vector area of its face, against
/// which a triangle that folds back, in a concave face, counts as negative.
Vector3 unitForce(AreaLoad::Basis basis, const Vector3& area, const Vector3& whole) {
  if (basis == AreaLoad::Basis::kNormal) {
    return -area;
  }
  if (basis == AreaLoad::Basis::kPlan) {
    return -area.z() * std::copysign(1, whole.z()) * Vector3::UnitZ();
  }
  // In a strongly warped face a triangle can turn away too, but not on plan.
  const bool foldsBack =
      area.dot(whole) < 0 && area.z() * whole.z() <= 1e-12 * area.norm() * whole.norm();
  return (foldsBack ? 1 : -1) * area.norm() * Vector3::UnitZ();
}

}  // namespace

void addShellLoad(const Model& model, const AreaLoad& load, double factor, bool asMass,
                  NodalVector& forces) {
  const double middle = load.half ? middleAlong(model, *load.half) : 0;
  for (const Index index : load.shells) {
    const Shell& shell = model.shells[index];
    const ShellSurface surface(model, shell);
    for (const ShellSurface::Point& point : surface.points()) {
      if (load.half && load.half->dot(point.position) < middle) {
        continue;
      }
      const Vector3 area = point.area * point.axes.col(2);
      const Vector3 force = factor * load.pressure * unitForce(load.basis, area, area);
      const ShellWeights shares = asMass ? surface.lumpedShares() : point.shape;
      for (Index node = 0; node < kShellNodes; ++node) {
        forces.segment<3>(slotOf(shell.nodes[node], kUx)) += shares[node] * force;
      }
    }
  }
}

void addAreaLoad(const Model& model, const AreaLoad& load, double factor, NodalVector& forces) {
  const double middle = load.half ? middleAlong(model, *load.half) : 0;
  const auto levelOf = [&](const Vector3& point) {
    return load.half ? load.half->dot(point) - middle : 1;
  };
  for (const Index index : load.faces) {
    const Indices& nodes = model.faces[index].nodes;
    const Index count = std::ssize(nodes);
    const auto corner = [&](Index k) { return model.nodes[nodes[k % count]].position; };
    Vector3 centre = Vector3::Zero();
    for (Index k = 0; k < count; ++k) {
      centre += corner(k) / static_cast<double>(count);
    }
    const auto areaOf = [&](Index k) -> Vector3 {
      return (corner(k) - centre).cross(corner(k + 1) - centre) / 2;
    };
    Vector3 whole = Vector3::Zero();
    for (Index k = 0; k < count; ++k) {
      whole += areaOf(k);
    }

    Vector3 atCentre = Vector3::Zero();
    for (Index k = 0; k < count; ++k) {
      const Vector3 force = factor * load.pressure * unitForce(load.basis, areaOf(k), whole);
      const Vector3 shares =
          sharesWherePositive({levelOf(corner(k)), levelOf(corner(k + 1)), levelOf(centre)});
      forces.segment<3>(slotOf(nodes[k], kUx)) += shares[0] * force;
      forces.segment<3>(slotOf(nodes[(k + 1) % count], kUx)) += shares[1] * force;
      atCentre += shares[2] * force;
    }
    for (const Index node : nodes) {
      forces.segment<3>(slotOf(node, kUx)) += atCentre / static_cast<double>(count);
    }
  }
}

}  // namespace lamella
