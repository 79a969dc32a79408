#include "element/corotational_truss.hpp"

#include "model/member_axes.hpp"

namespace lamella {
namespace {

Steel steelOf(const Material& material, bool yields) {
  // A mechanism of yielded bars keeps a trace of stiffness, so that its motion is unique.
  constexpr double kLeastBarHardening = 1e-6;
  return {material.youngsModulus, yields ? material.yieldStress.value_or(kInfinity) : kInfinity,
          std::max(material.hardening, kLeastBarHardening)};
}

}  // namespace

CorotationalTruss::CorotationalTruss(const Model& model, const Member& member, Geometry geometry,
                                     bool yields)
    : geometry_(geometry),
      chord_(model.chordOf(member)),
      axes_(memberAxes(model, member).transpose()),
      area_(model.sections[member.section].area),
      steel_(steelOf(model.materials[member.material], yields)) {}

bool CorotationalTruss::respond(const ElementState& old, const Input& input, ElementState& state,
                                Tangent& tangent) const {
  const Vector3 change = input.atJ.displacement - input.atI.displacement;
  const Vector3 chord = geometry_ == Geometry::kNonlinear ? chord_ + change : chord_;
  const double length = chord.norm();
  const Vector3 direction = chord / length;
  const double stretch = change.dot(chord_ + chord) / (length + chord_.norm());
  const Steel::Response steel = steel_.respond(old.plasticStrain, stretch / chord_.norm());
  state.plasticStrain = steel.plasticStrain;
  state.flows = steel.plasticStrain != old.plasticStrain;
  state.axialForce = area_ * steel.stress;
  state.forces.head<3>() = -state.axialForce * direction;
  state.forces.segment<3>(kNodeDofs) = state.axialForce * direction;

  // Beyond this the strain has no meaning, and the bar could pass through itself.
  const bool valid = length > chord_.norm() / 2;
  if (!input.withTangent) {
    return valid;
  }
  const Matrix3 along = direction * direction.transpose();
  Matrix3 block = area_ * steel.tangent / chord_.norm() * along;
  if (geometry_ == Geometry::kNonlinear) {
    block += state.axialForce / length * (Matrix3::Identity() - along);
  }
  tangent.forceRate.setZero();
  tangent.stiffness.setZero();
  for (const Index row : {Index{0}, kNodeDofs}) {
    tangent.stiffness.block<3, 3>(row, row) = block;
    tangent.stiffness.block<3, 3>(row, kNodeDofs - row) = -block;
  }
  return valid;
}

Matrix3 CorotationalTruss::axesAt(Index /*end*/, const JointMotion& atI,
                                  const JointMotion& atJ) const {
  return geometry_ == Geometry::kLinear
             ? axes_
             : alignedWith(axes_, chord_ + atJ.displacement - atI.displacement);
}

auto CorotationalTruss::flowBetween(const ElementState& old, const ElementState& state) const
    -> Flow {
  const double perStrain = chord_.norm() * steel_.youngsModulus / steel_.yieldStress;
  const double change = std::abs(state.plasticStrain - old.plasticStrain);
  const double work = (1 - steel_.hardening) * steel_.yieldStress * area_ * chord_.norm() * change;
  return {work, perStrain * change, perStrain * std::abs(state.plasticStrain)};
}

std::vector<double> CorotationalTruss::yieldedPlaces(const ElementState& state) const {
  return state.hasYielded() ? std::vector{0.5} : std::vector<double>{};
}

}  // namespace lamella
