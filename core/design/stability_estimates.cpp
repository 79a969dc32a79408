#include "design/stability_estimates.hpp"

#include <Eigen/Geometry>
#include <Eigen/LU>
#include <set>

#include "system/dof_map.hpp"

namespace lamella {
namespace {

/// Empty if a node lies more than 0.2 % of the radius off the sphere that fits best.
std::optional<double> radiusThrough(const Model& model, const std::set<Index>& nodes) {
  // |x|² = 2 c·x + k is linear in the centre c and in k.
  const double size = model.extent();
  const auto pointOf = [&](Index node) -> Vector3 {
    return (model.nodes[node].position - model.nodes[*nodes.begin()].position) / size;
  };
  Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
  Eigen::Vector4d squares = Eigen::Vector4d::Zero();
  for (const Index node : nodes) {
    const Eigen::Vector4d row = (2 * pointOf(node)).homogeneous();
    normal += row * row.transpose();
    squares += row * pointOf(node).squaredNorm();
  }
  const Eigen::Vector4d fit = normal.inverse() * squares;
  const double radius = std::sqrt(fit[3] + fit.head<3>().squaredNorm());
  const auto fits = [&](Index node) {
    return std::abs((pointOf(node) - fit.head<3>()).norm() - radius) < 2e-3 * std::min(radius, 1.0);
  };
  return std::all_of(nodes.begin(), nodes.end(), fits) ? std::optional(radius * size)
                                                       : std::nullopt;
}

}  // namespace

double modifiedDunkerley(double slenderness) {
  const double margined = 13.0 / 9 * square(slenderness);
  return 2 / (std::sqrt(square(margined) + 4) + margined);
}

double aijColumnCurve(double slenderness) {
  const double squared = square(slenderness);
  return squared <= 1 / 0.6 ? (1 - 0.24 * squared) / (1 + 4 * squared / 15) : 9 / (13 * squared);
}

std::optional<double> continuumFactor(const Model& model, const Loading& loading) {
  std::set<Index> roof;
  double area = 0;
  for (const Face& face : model.faces) {
    if (face.nodes.size() != 3) {
      return std::nullopt;
    }
    const auto corner = [&](Index k) { return model.nodes[face.nodes[k]].position; };
    area += (corner(1) - corner(0)).cross(corner(2) - corner(0)).norm() / 2;
    roof.insert(face.nodes.begin(), face.nodes.end());
  }
  double count = 0;
  double length = 0;
  double axial = 0;
  double bending = 0;
  std::set<Index> propped;
  for (const Member& member : model.members) {
    const auto [i, j] = member.nodes;
    if (roof.contains(i) != roof.contains(j)) {
      propped.insert(roof.contains(i) ? i : j);
    } else if (roof.contains(i)) {
      if (member.type != MemberType::kBeam || member.endSprings.array().isFinite().any()) {
        return std::nullopt;
      }
      const Section& section = model.sections[member.section];
      const Material& material = model.materials[member.material];
      count += 1;
      length += model.chordOf(member).norm();
      axial += material.youngsModulus * section.area;
      bending += 3 * material.youngsModulus * section.iy.value_or(0) +
                 material.shearModulus() * section.torsion.value_or(0);
    }
  }
  const NodalVector forces = loading.lumped(model);
  double weight = 0;
  for (const Index node : roof) {
    weight -= forces[slotOf(node, kUz)];
  }
  const bool isOneLayer = count > 0 && 2 * propped.size() < roof.size();
  const auto radius = isOneLayer && weight > 0 ? radiusThrough(model, roof) : std::nullopt;
  if (!radius) {
    return std::nullopt;
  }
  const double membrane = 2 * axial / (std::sqrt(3) * length);
  const double plate = std::sqrt(3) * bending / (4 * length);
  return 4 * std::sqrt(membrane * plate) / square(*radius) / (weight / area);
}

}  // namespace lamella
