#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "model/load_case.hpp"
#include "model/section.hpp"
#include "model/units.hpp"

namespace lamella {

inline constexpr Index kNodeDofs = 6;
enum Dof : int { kUx, kUy, kUz, kRx, kRy, kRz };
inline constexpr std::array<std::string_view, kNodeDofs> kDofNames = {"ux", "uy", "uz",
                                                                      "rx", "ry", "rz"};

/// Six values for each node, one node after another.
using NodalVector = Vector;

/// Stresses and strains are magnitudes.
struct Concrete {
  double strength;
  double tensileStrength;
  double crushingStrain;
  /// The share of its strength that a new crack still carries, and the strain at which it has none.
  double retainedTension;
  double stiffeningStrain;
  /// The share of the shear stiffness that an open crack keeps.
  double shearRetention;
};

struct Material {
  std::string name;
  double youngsModulus = 0;
  double poissonsRatio = 0.3;
  double density = 0;
  std::optional<double> yieldStress;
  /// The tangent modulus after yield, over E.
  double hardening = 0;
  /// Only shells crack and crush.
  std::optional<Concrete> concrete = {};

  [[nodiscard]] double shearModulus() const { return youngsModulus / (2 * (1 + poissonsRatio)); }
};

struct Node {
  std::string id;
  Vector3 position;
};

/// A buckling-restrained brace is a truss that cannot buckle between its joints.
enum class MemberType { kBeam, kTruss, kBrb };
inline constexpr std::array<std::string_view, 3> kMemberTypeNames = {"beam", "truss", "brb"};

struct Member {
  /// The stiffness between a joint and the member's end, in member axes: six at i, then six at j.
  /// Infinity is a rigid connection and zero a release.
  using EndSprings = Eigen::Matrix<double, 2 * kNodeDofs, 1>;

  std::string id;
  std::array<Index, 2> nodes = {};
  MemberType type = MemberType::kBeam;
  Index section = 0;
  Index material = 0;
  std::optional<Vector3> up = {};
  EndSprings endSprings = EndSprings::Constant(kInfinity);
  std::string group = {};
  /// A linear viscous damper beside the member: force over the speed at which its ends part.
  double dashpot = 0;
};

/// A piece of cladding. It hands area loads to its nodes and has no stiffness.
struct Face {
  std::string id;
  Indices nodes;
  std::vector<std::string> zones;
};

inline constexpr Index kShellNodes = 8;

struct Shell {
  std::string id;
  /// Four corners in order, then the middles of the sides that start at them.
  std::array<Index, kShellNodes> nodes = {};
  Index section = 0;
  Index material = 0;
  /// The top face is the one that looks this way.
  std::optional<Vector3> up = {};
  /// Its x axis is this direction's shadow on it. Without one, x circles the Z axis.
  std::optional<Vector3> along = Vector3::UnitX();
  std::vector<std::string> zones = {};
};

struct Support {
  Index node = 0;
  std::array<bool, kNodeDofs> fixed = {};
  Vector6 springs = Vector6::Zero();
};

/// Ties ux, uy and rz of its nodes to the master's, as a floor that is rigid in its plane.
struct Diaphragm {
  Index master = 0;
  Indices nodes;
};

struct PointMass {
  Index node = 0;
  /// Mass along x, y and z, then rotary inertia about them.
  Vector6 values;
};

/// A structure with its loads, as plain data. References are indices into its lists.
struct Model {
  Units units;
  double gravity = kStandardGravity;
  std::vector<Material> materials;
  std::vector<Section> sections;
  std::vector<Node> nodes;
  std::vector<Member> members;
  std::vector<Shell> shells;
  std::vector<Face> faces;
  /// At most one for each node.
  std::vector<Support> supports;
  std::vector<Diaphragm> diaphragms;
  std::vector<PointMass> masses;
  /// The heights of the ground and of each floor, ascending. It may be empty.
  std::vector<double> levels;
  std::vector<LoadCase> loadCases;
  /// Load cases whose weight is also mass.
  Combination massFrom;

  [[nodiscard]] Index nodeCount() const { return std::ssize(nodes); }
  [[nodiscard]] Index memberCount() const { return std::ssize(members); }

  [[nodiscard]] Index shellCount() const { return std::ssize(shells); }

  [[nodiscard]] double thicknessOf(const Shell& shell) const {
    return sections[shell.section].plate.thickness;
  }

  [[nodiscard]] double massPerArea(const Shell& shell) const {
    return materials[shell.material].density * thicknessOf(shell);
  }

  [[nodiscard]] bool hasConcrete() const {
    return std::any_of(shells.begin(), shells.end(),
                       [&](const Shell& shell) { return materials[shell.material].concrete; });
  }

  [[nodiscard]] Vector3 chordOf(const Member& member) const {
    return nodes[member.nodes[1]].position - nodes[member.nodes[0]].position;
  }

  [[nodiscard]] double massPerLength(const Member& member) const {
    return materials[member.material].density * sections[member.section].area;
  }

  [[nodiscard]] double memberWeight() const {
    double mass = 0;
    for (const Member& member : members) {
      mass += massPerLength(member) * chordOf(member).norm();
    }
    return gravity * mass;
  }

  /// Between pinned ends. Infinite if the section has no inertia.
  [[nodiscard]] double eulerLoadOf(const Member& member) const {
    return square(kPi) * materials[member.material].youngsModulus *
           sections[member.section].leastInertia().value_or(kInfinity) /
           chordOf(member).squaredNorm();
  }

  [[nodiscard]] double axialRigidityOf(const Member& member) const {
    return materials[member.material].youngsModulus * sections[member.section].area;
  }

  [[nodiscard]] bool hasDashpots() const {
    return std::any_of(members.begin(), members.end(),
                       [](const Member& member) { return member.dashpot > 0; });
  }

  /// The corners of the box around all nodes.
  [[nodiscard]] std::pair<Vector3, Vector3> bounds() const {
    Vector3 lowest = nodes.empty() ? Vector3::Zero() : nodes[0].position;
    Vector3 highest = lowest;
    for (const Node& node : nodes) {
      lowest = lowest.cwiseMin(node.position);
      highest = highest.cwiseMax(node.position);
    }
    return {lowest, highest};
  }

  /// The diagonal of that box, and its longest side.
  [[nodiscard]] double extent() const {
    const auto [lowest, highest] = bounds();
    return (highest - lowest).norm();
  }
  [[nodiscard]] double span() const {
    const auto [lowest, highest] = bounds();
    return (highest - lowest).maxCoeff();
  }
};

}  // namespace lamella
