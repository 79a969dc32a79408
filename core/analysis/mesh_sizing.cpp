#include "analysis/mesh_sizing.hpp"

namespace lamella {
namespace {

constexpr Index kMostDivisions = 64;
/// A mesh is only made again when a segment is this far over its aim.
constexpr double kSlack = 1.4;

/// An even number keeps a node at mid-length.
Index evenCount(double wanted) {
  return std::clamp<Index>(2 * static_cast<Index>(std::ceil(std::min(wanted, 1e3) / 2)), 2,
                           kMostDivisions);
}

/// The twist of a segment is linear, so lateral-torsional buckling needs a phase of 0.2 or less.
double tippingIn(const Model& model, const Member& member, double moment) {
  const Section& section = model.sections[member.section];
  const Material& material = model.materials[member.material];
  const auto [weak, strong] = std::minmax({section.iy.value_or(0), section.iz.value_or(0)});
  const double rigidities =
      material.youngsModulus * weak * material.shearModulus() * section.torsion.value_or(0);
  return rigidities > 0 ? model.chordOf(member).norm() * moment * (1 - weak / strong) /
                              std::sqrt(rigidities) / 0.2
                        : 0;
}

}  // namespace

/// The phase kL of a cubic costs (kL)⁴/720 of the buckling load. Its sections see moments that are
/// (kL)²/12 out, so it must be shorter if it yields.
double MeshSizing::wavesIn(const Model& model, const Member& member, double axialForce) const {
  if (member.type != MemberType::kBeam || options_.geometry == Geometry::kLinear) {
    return 0;
  }
  const double rigidity = model.materials[member.material].youngsModulus *
                          model.sections[member.section].leastInertia().value_or(kInfinity);
  // A released end has no rotation of its own to adjust.
  const std::array<Index, 4> bending = {kRy, kRz, kNodeDofs + kRy, kNodeDofs + kRz};
  const bool isHinged = member.endSprings(bending).array().isFinite().any();
  const double allowed = isHinged ? 0.75 : 1.1;
  const double inCompression =
      std::min(allowed, options_.plasticity == Plasticity::kElastic ? 1.1 : 0.9);
  const double phase = model.chordOf(member).norm() * std::sqrt(std::abs(axialForce) / rigidity);
  // A taut beam bends only near its ends, which matters little to the rest.
  return axialForce < 0 ? phase / inCompression : std::min(phase / 3, 1.0);
}

MeshSizing::MeshSizing(const System& system, const NonlinearSystem::Options& options,
                       const MemberForces& forces, double factor)
    : options_(options), excess_(Vector::Zero(forces.rows())) {
  const Model& model = system.model();
  for (Index member = 0; member < model.memberCount(); ++member) {
    const double least = std::min(forces(member, kN), forces(member, kNodeDofs + kN));
    // One segment is exact for a beam that stays linear.
    const bool isLinear =
        options.geometry == Geometry::kLinear && options.plasticity == Plasticity::kElastic;
    divisions_.push_back(
        isLinear ? 1 : evenCount(wavesIn(model, model.members[member], factor * least)));
  }
}

void MeshSizing::observe(const NonlinearSystem& system, const State& state, bool stable) {
  constexpr double kTurn = 0.08;
  constexpr double kLoadMoment = 0.06;
  const Mesh& mesh = system.mesh();
  for (Index index = 0; index < std::ssize(mesh.segments); ++index) {
    const Member& piece = mesh.model.members[index];
    if (piece.type != MemberType::kBeam) {
      continue;
    }
    const ElementState& element = state.elements[index];
    const Vector3 load = system.uniformLoadAt(index, state.factor);
    const Vector3& capacities = system.lawOf(piece).capacities();
    const double loadMoment = mesh.model.chordOf(piece).squaredNorm() / 8 *
                              std::hypot(load.z() / capacities[1], load.y() / capacities[2]);
    double& excess = excess_[mesh.segments[index].member];
    excess = std::max(excess, std::sqrt(loadMoment / kLoadMoment));
    if (options_.geometry == Geometry::kNonlinear) {
      const double moment =
          std::max(element.forces.segment<3>(kRx).norm(), element.forces.tail<3>().norm());
      // A dozen segments follow any tipping, and no number of them straightens a plastic hinge.
      const double toDozen = 12 / static_cast<double>(divisions_[mesh.segments[index].member]);
      const double tipping = std::min(toDozen, tippingIn(mesh.model, piece, moment));
      const double waves = std::max(wavesIn(mesh.model, piece, element.axialForce), tipping);
      const double turn = element.rotations.cwiseAbs().maxCoeff() / kTurn;
      excess = std::max(
          {excess, element.hasYielded() ? std::min(turn, toDozen) : turn, stable ? waves : 0});
    }
  }
}

Index MeshSizing::coarsest() const {
  Index member = kNone;
  return excess_.size() > 0 && excess_.maxCoeff(&member) > kSlack ? member : kNone;
}

bool MeshSizing::refine() {
  if (coarsest() == kNone) {
    return false;
  }
  const Indices before = divisions_;
  for (Index member = 0; member < excess_.size(); ++member) {
    if (excess_[member] > 1) {
      divisions_[member] = evenCount(excess_[member] * static_cast<double>(divisions_[member]));
    }
  }
  if (divisions_ == before) {
    return false;
  }
  excess_.setZero();
  return true;
}

}  // namespace lamella
