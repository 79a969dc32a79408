#include "analysis/imperfection.hpp"

#include <Eigen/Geometry>

#include "base/random.hpp"

namespace lamella {
namespace {

Imperfection columnOf(const Model& model, const Shapes& shapes, Index column) {
  Imperfection shape(model);
  shape.joints =
      Vector(shapes.nodal.col(column)).reshaped(kNodeDofs, model.nodeCount()).topRows<3>();
  shape.bends = Vector(shapes.bends.col(column).cast<double>())
                    .reshaped<Eigen::RowMajor>(model.memberCount(), 2 * kBendStations);
  return shape;
}

/// The offsets of the joints, then of the members' stations.
Eigen::Matrix3Xd offsetsOf(const System& system, const Imperfection& shape) {
  const Model& model = system.model();
  Eigen::Matrix3Xd offsets(3, model.nodeCount() + kBendStations * model.memberCount());
  offsets.leftCols(model.nodeCount()) = shape.joints;
  Index next = model.nodeCount();
  for (Index member = 0; member < model.memberCount(); ++member) {
    const auto [i, j] = model.members[member].nodes;
    const auto across = system.elements()[member].axes().bottomRows<2>();
    for (Index station = 0; station < kBendStations; ++station) {
      const double xi = placeOfStation(station);
      offsets.col(next++) = (1 - xi) * shape.joints.col(i) + xi * shape.joints.col(j) +
                            (shape.bends.row(member).segment<2>(2 * station) * across).transpose();
    }
  }
  return offsets;
}

double signOf(const Eigen::Matrix3Xd& mode, const Eigen::Matrix3Xd& deflection) {
  const double agreement = mode.cwiseProduct(deflection).sum();
  if (std::abs(agreement) > 0.05 * mode.norm() * deflection.norm()) {
    return std::copysign(1, agreement);
  }
  Index peak = 0;
  mode.colwise().norm().maxCoeff(&peak);
  return mode(2, peak) > 1e-6 * mode.col(peak).norm() ? -1 : 1;
}

Imperfection sumOfModes(const System& system, const std::vector<double>& weights,
                        const Imperfection& deflection, const BucklingSummary& modes) {
  if (!modes.shapes || modes.factors.size() < std::ssize(weights)) {
    throw Problem({"noImperfectionMode", {{"mode", static_cast<double>(weights.size())}}});
  }
  const Eigen::Matrix3Xd deflected = offsetsOf(system, deflection);
  Imperfection sum(system.model());
  for (Index index = 0; index < std::ssize(weights); ++index) {
    const Imperfection mode = columnOf(system.model(), *modes.shapes, index);
    const double weight = weights[index] * signOf(offsetsOf(system, mode), deflected);
    sum.joints += weight * mode.joints;
    sum.bends += weight * mode.bends;
  }
  return sum;
}

/// Each joint on its own, along the roof's normal where it has one. Supports and floors stay.
Imperfection randomField(const System& system, std::uint64_t seed) {
  const Model& model = system.model();
  Eigen::Matrix3Xd normals = Eigen::Matrix3Xd::Zero(3, model.nodeCount());
  for (const Face& face : model.faces) {
    const auto corner = [&](Index k) { return model.nodes[face.nodes[k]].position; };
    const Vector3 normal = (corner(1) - corner(0)).cross(corner(2) - corner(0));
    for (const Index node : face.nodes) {
      normals.col(node) += normal;
    }
  }
  for (const ShellElement& shell : system.shells()) {
    for (Index node = 0; node < kShellNodes; ++node) {
      normals.col(shell.slots()[kNodeDofs * node] / kNodeDofs) +=
          shell.surface().atNode(node).axes.col(2);
    }
  }
  Random random(seed);
  Imperfection field(model);
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const Vector3 draws = Vector3::NullaryExpr([&] { return random.symmetric(); });
    const Vector3 offset =
        normals.col(node).isZero(0) ? draws : draws[0] * normals.col(node).normalized();
    for (const Dof dof : {kUx, kUy, kUz}) {
      field.joints(dof, node) =
          system.dofs().equationOf(slotOf(node, dof)) == kNone ? 0 : offset[dof];
    }
  }
  return field;
}

void addBows(const System& system, double bow, const Imperfection& deflection,
             Imperfection& shape) {
  const Model& model = system.model();
  for (Index member = 0; member < model.memberCount(); ++member) {
    const Section& section = model.sections[model.members[member].section];
    const double length = system.elements()[member].length();
    const double ratio = section.iz.value_or(1) / section.iy.value_or(1);
    const Eigen::RowVector2d weak(ratio < 1.01 ? 1 : 0, ratio > 0.99 ? 1 : 0);
    Eigen::RowVector2d side =
        deflection.bends.row(member).segment<2>(2 * (kBendStations / 2)).cwiseProduct(weak);
    if (side.norm() < 1e-9 * length) {
      side = weak[1] > 0 ? Eigen::RowVector2d(0, -1) : weak;
    }
    for (Index station = 0; station < kBendStations; ++station) {
      const double xi = placeOfStation(station);
      shape.bends.row(member).segment<2>(2 * station) +=
          bow * length * std::sin(kPi * xi) * side.normalized();
    }
  }
}

}  // namespace

Imperfection imperfectionOf(const System& system, const ImperfectionOptions& options,
                            const Shapes& deflection, const BucklingSummary& modes) {
  using Shape = ImperfectionOptions::Shape;
  const Imperfection deflected = columnOf(system.model(), deflection, 0);
  Imperfection shape(system.model());
  if (options.amplitude != 0) {
    if (options.shape == Shape::kModes) {
      shape = sumOfModes(system, options.weights, deflected, modes);
    } else if (options.shape == Shape::kGiven) {
      shape.joints = options.joints;
    } else {
      shape = options.shape == Shape::kRandom ? randomField(system, options.seed) : deflected;
    }
    const double peak = offsetsOf(system, shape).colwise().norm().maxCoeff();
    if (!(peak > 0)) {
      throw Problem({"emptyImperfection"});
    }
    shape.joints *= options.amplitude / peak;
    shape.bends *= options.amplitude / peak;
  }
  addBows(system, options.bow, deflected, shape);
  return shape;
}

}  // namespace lamella
