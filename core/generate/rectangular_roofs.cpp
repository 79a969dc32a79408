#include "generate/rectangular_roofs.hpp"

#include <Eigen/Geometry>
#include <functional>

#include "generate/spherical_cap.hpp"

namespace lamella {
namespace {

struct GridGroups {
  const char* across;
  const char* along;
  const char* gables;
};

/// Its bearing lines are the two sides along Y, then the two gables.
Lattice gridOn(const RectangularPlan& plan, const Surface& surface, const GridGroups& groups) {
  Lattice roof;
  roof.bearingLines.resize(4);
  const Index row = plan.divisions + 1;
  for (Index bay = 0; bay <= plan.bays; ++bay) {
    for (Index division = 0; division <= plan.divisions; ++division) {
      const double u = shareOf(division, plan.divisions);
      const double v = shareOf(bay, plan.bays);
      const Index joint = roof.addJoint(placeId({{'x', division}, {'y', bay}}), surface(u, v),
                                        normalOf(surface, u, v));
      const bool onSide = division == 0 || division == plan.divisions;
      const bool onGable = bay == 0 || bay == plan.bays;
      if (division > 0) {
        roof.addBar(joint - 1, joint, onGable ? groups.gables : groups.across);
      }
      if (bay > 0) {
        roof.addBar(joint - row, joint, onSide ? "edge" : groups.along);
      }
      if (division > 0 && bay > 0) {
        roof.panels.push_back({joint - row - 1, joint - row, joint, joint - 1});
      }
      if (onSide) {
        roof.bearingLines[division == 0 ? 0 : 1].push_back(joint);
      }
      if (onGable) {
        roof.bearingLines[bay == 0 ? 2 : 3].push_back(joint);
      }
    }
  }
  return roof;
}

Surface surfaceOver(const RectangularPlan& plan, std::function<double(double, double)> height) {
  return [plan, height = std::move(height)](double u, double v) {
    return Vector3((u - 0.5) * plan.span, (v - 0.5) * plan.length, height(u, v));
  };
}

}  // namespace

Vector3 normalOf(const Surface& surface, double u, double v) {
  constexpr double kStep = 1e-5;
  const Vector3 alongU = surface(u + kStep, v) - surface(u - kStep, v);
  return alongU.cross(surface(u, v + kStep) - surface(u, v - kStep)).normalized();
}

Surface vaultSurface(const RectangularPlan& plan, double rise) {
  return [plan, arch = SphericalCap(plan.span, rise)](double u, double v) -> Vector3 {
    return arch.pointAt(2 * u - 1, 0) + (v - 0.5) * plan.length * Vector3::UnitY();
  };
}

Surface hyparSurface(const RectangularPlan& plan, double rise, bool straightEdges) {
  return surfaceOver(plan, [=](double u, double v) {
    const double x = 2 * u - 1;
    const double y = 2 * v - 1;
    return rise / 2 * (1 + (straightEdges ? x * y : y * y - x * x));
  });
}

Surface freeFormSurface(const RectangularPlan& plan, const NurbsSurface& nurbs) {
  return surfaceOver(plan, [nurbs](double u, double v) { return nurbs.heightAt(u, v); });
}

Lattice barrelVault(const RectangularPlan& plan, const Surface& surface, bool gablesBear) {
  Lattice roof = gridOn(plan, surface, {"arches", "purlins", "arches"});
  roof.bearingLines.resize(gablesBear ? 4 : 2);
  return roof;
}

Lattice gridshell(const RectangularPlan& plan, const Surface& surface) {
  return gridOn(plan, surface, {"grid", "grid", "edge"});
}
}  // namespace lamella
