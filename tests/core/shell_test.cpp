#include "element/shell.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <catch2/catch.hpp>

#include "support.hpp"

namespace lamella::test {
namespace {

using ShellJoints = std::vector<JointMotion>;

/// One curved and distorted shell, with bars.
Model warpedShell(const Material& material) {
  Model model;
  model.materials = {material, {"bars", 2000, 0.3, 0, 3.0, 0.02}};
  model.sections.emplace_back().plate = {0.1, {{1, 0.001, -0.03, 0.4}}};
  const std::array<std::array<double, 2>, kShellNodes> plan = {
      {{0, 0}, {1, 0.1}, {1.2, 0.9}, {-0.1, 1.1}, {0.5, 0}, {1.15, 0.5}, {0.5, 1}, {0, 0.5}}};
  for (const auto& [x, y] : plan) {
    model.nodes.push_back({"", {x, y, 0.2 * x * x - 0.1 * x * y + 0.1 * y * y}});
  }
  model.shells = {{"shell", {0, 1, 2, 3, 4, 5, 6, 7}}};
  return model;
}

ShellJoints shellMovedBy(ShellJoints joints, const ShellVector& change) {
  for (Index node = 0; node < kShellNodes; ++node) {
    const Vector3 turn = change.segment<3>(kNodeDofs * node + kRx);
    const Matrix3 further =
        Eigen::AngleAxisd(turn.norm(), turn.stableNormalized()).toRotationMatrix();
    joints[node].displacement += change.segment<3>(kNodeDofs * node);
    joints[node].rotation = further * joints[node].rotation;
  }
  return joints;
}

ShellJoints shellTurnedFar(const Model& model) {
  const Matrix3 rotation = Eigen::AngleAxisd(2.5, Vector3(1, 2, -2) / 3).toRotationMatrix();
  ShellJoints joints;
  for (const Node& node : model.nodes) {
    joints.push_back(
        {rotation * node.position - node.position + Vector3(3, 1, 2), Vector3::Zero(), rotation});
  }
  return joints;
}

}  // namespace

TEST_CASE("a distorted shell moves rigidly without force, and in no other way") {
  const Model model = warpedShell({"elastic", 300, 0.2, 0, {}, 0});
  const ShellElement shell = shellsOf(model, false)[0];
  ShellState state;
  ShellElement::Tangent tangent;
  shell.respond({}, {shellTurnedFar(model), Geometry::kNonlinear}, state, tangent);
  CHECK(state.forces.norm() < 1e-12);

  const Vector roots = Eigen::SelfAdjointEigenSolver<Matrix>(shell.stiffness()).eigenvalues();
  CHECK(std::abs(roots[5]) < 1e-12 * roots.maxCoeff());
  CHECK(roots[6] > 1e-9 * roots.maxCoeff());
}

TEST_CASE("a shell's tangent is the derivative of its forces") {
  const Material material = GENERATE(
      Material{"elastic", 300, 0.2, 0, {}, 0}, Material{"steel", 300, 0.3, 0, 0.3, 0.02},
      Material{"concrete", 300, 0.2, 0, {}, 0, Concrete{0.3, 0.03, 0.0035, 0.6, 0.002, 0.25}});
  const Model model = warpedShell(material);
  const ShellElement shell = shellsOf(model, true)[0];
  Random random(3);
  ShellJoints joints = shellTurnedFar(model);
  ShellState old;
  ShellElement::Tangent exact;
  for (int step = 0; step < 3; ++step) {
    joints = shellMovedBy(joints, 1e-3 * randomMatrix(kShellDofs, 1, random));
    shell.respond(ShellState(old), {joints, Geometry::kNonlinear}, old, exact);
  }
  joints = shellMovedBy(joints, 1e-3 * randomMatrix(kShellDofs, 1, random));
  ShellState state;
  shell.respond(old, {joints, Geometry::kNonlinear, 0.5}, state, exact);
  CHECK(state.isCracked == material.concrete.has_value());
  CHECK(state.flows);

  // Turns and a following pressure each add a skew part, which the tangent leaves out. So the two
  // are compared as bilinear forms.
  const auto workOf = [&](const ShellVector& one, const ShellVector& other) {
    constexpr double kStep = 1e-8;
    ShellElement::Tangent unused;
    double work = 0;
    for (const double sign : {-1.0, 1.0}) {
      const ShellJoints moved = shellMovedBy(joints, sign * kStep * other);
      shell.respond(old, {moved, Geometry::kNonlinear, 0.5, 0, false}, state, unused);
      work += sign * one.dot(state.forces) / (2 * kStep);
    }
    return work;
  };
  for (int probe = 0; probe < 6; ++probe) {
    const ShellVector one = randomMatrix(kShellDofs, 1, random);
    const ShellVector other = randomMatrix(kShellDofs, 1, random);
    const double difference =
        (workOf(one, other) + workOf(other, one)) / 2 - one.dot(exact.stiffness * other);
    CHECK(std::abs(difference) < 1e-6 * exact.stiffness.norm());
  }
}

}  // namespace lamella::test
