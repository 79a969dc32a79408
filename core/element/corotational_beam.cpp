#include "element/corotational_beam.hpp"

#include <Eigen/Geometry>

#include "model/member_axes.hpp"

namespace lamella {
namespace {

/// Where the displacements of the two joints stand among the nine variables of the kinematics. The
/// displacement of joint i counts negatively.
constexpr std::array<Index, 4> kVariableOf = {0, 3, 0, 6};
constexpr std::array<double, 4> kSignOf = {-1, 1, 1, 1};

FreeTwist freeTwistOf(const Member& member) {
  if (member.endSprings[kRx] == 0) {
    return FreeTwist::kAtI;
  }
  return member.endSprings[kNodeDofs + kRx] == 0 ? FreeTwist::kAtJ : FreeTwist::kNeither;
}

/// The flexibility of torsion, shear and the end springs.
Matrix6 connectionsOf(const Model& model, const Member& member) {
  const Section& section = model.sections[member.section];
  const Material& material = model.materials[member.material];
  const double length = model.chordOf(member).norm();
  const Vector6 atI = member.endSprings.head<kNodeDofs>().cwiseInverse();
  const Vector6 atJ = member.endSprings.tail<kNodeDofs>().cwiseInverse();
  // Without torsion a member spins freely at one end, and any constant keeps its segments in line.
  const double torsion = section.torsion.value_or(0) > 0
                             ? section.torsion.value_or(0)
                             : section.iy.value_or(0) + section.iz.value_or(0);
  const auto sliding = [&](Dof dof, std::optional<double> shearArea) {
    const double shear = length / (material.shearModulus() * shearArea.value_or(kInfinity));
    return Eigen::Matrix2d::Constant((shear + atI[dof] + atJ[dof]) / square(length));
  };
  Matrix6 flexibility = Matrix6::Zero();
  flexibility.block<2, 2>(kYAtI, kYAtI) = sliding(kUz, section.shearAreaZ);
  flexibility.block<2, 2>(kZAtI, kZAtI) = sliding(kUy, section.shearAreaY);
  flexibility.diagonal() += Vector6(
      atI[kUx] + atJ[kUx], length / (material.shearModulus() * torsion) + atI[kRx] + atJ[kRx],
      atI[kRy], atJ[kRy], atI[kRz], atJ[kRz]);
  return flexibility;
}

template <typename Values>
ElementVector onJoints(const Values& onVariables) {
  ElementVector values;
  for (Index part = 0; part < 4; ++part) {
    values.segment<3>(3 * part) =
        kSignOf[part] * onVariables.template segment<3>(kVariableOf[part]);
  }
  return values;
}

}  // namespace

Matrix3 alignedWith(const Matrix3& axes, const Vector3& direction) {
  const Vector3 x = direction.normalized();
  const Vector3 halfway = (axes.col(0) + x).normalized();
  const Vector3 y = axes.col(1) - 2 * axes.col(1).dot(halfway) * halfway;
  return (Matrix3() << x, y, x.cross(y)).finished();
}

CorotationalBeam::CorotationalBeam(const Model& model, const Member& member, const SectionLaw& law,
                                   const Options& options)
    : geometry_(options.geometry),
      chord_(model.chordOf(member)),
      length_(chord_.norm()),
      axes_(memberAxes(model, member).transpose()),
      freeTwist_(freeTwistOf(member)),
      basic_(law, length_, connectionsOf(model, member), options.continues),
      ownRotations_(basic_.ownRotations()),
      straightening_(secondOrderRate(options.crookedness).row(kStretch)) {}

Matrix6 CorotationalBeam::secondOrderRate(const Vector6& rotations) const {
  const double twist = rotations[kTwist] / 6;
  const auto [yI, yJ] = std::pair(rotations[kYAtI], rotations[kYAtJ]);
  const auto [zI, zJ] = std::pair(rotations[kZAtI], rotations[kZAtJ]);
  Matrix6 rate;
  rate.row(kStretch) << 0, 0, 4 * yI - yJ, 4 * yJ - yI, 4 * zI - zJ, 4 * zJ - zI;
  rate.row(kStretch) *= length_ / 30;
  rate.row(kTwist) << 0, 0, zJ, -zI, -yJ, yI;
  rate.row(kYAtI) << 0, (zI - zJ) / 6, 0, 0, twist, -twist;
  rate.row(kZAtI) << 0, (yJ - yI) / 6, -twist, twist, 0, 0;
  rate.row(kYAtJ) = rate.row(kYAtI);
  rate.row(kZAtJ) = rate.row(kZAtI);
  return rate;
}

Matrix6 CorotationalBeam::secondOrderStiffness(const Vector6& forces) const {
  const double axial = forces[kStretch] * length_ / 30;
  const double aboutY = (forces[kYAtI] + forces[kYAtJ]) / 6;
  const double aboutZ = (forces[kZAtI] + forces[kZAtJ]) / 6;
  Matrix6 half = Matrix6::Zero();
  half.row(kTwist) << 0, 0, -aboutZ, aboutZ, aboutY, -aboutY;
  half.diagonal().tail<4>().setConstant(2 * axial);
  half(kYAtI, kYAtJ) = half(kZAtI, kZAtJ) = -axial;
  half(kYAtI, kZAtJ) = forces[kTwist];
  half(kYAtJ, kZAtI) = -forces[kTwist];
  return half + half.transpose();
}

bool CorotationalBeam::respond(const ElementState& old, const Input& input, ElementState& state,
                               Tangent& tangent) const {
  const bool isLarge = geometry_ == Geometry::kNonlinear;
  const Vector3 change = input.atJ.displacement - input.atI.displacement;
  const ChordKinematics chord =
      isLarge ? ChordKinematics(chord_, change, input.atI.rotation * axes_,
                                input.atJ.rotation * axes_, freeTwist_)
              : ChordKinematics(chord_, Vector3::Zero(), axes_, axes_, freeTwist_);
  if (!chord.valid()) {
    return false;
  }
  const ChordKinematics::Gradient gradient = chord.gradient();
  Eigen::Matrix<double, 9, 1> motion;
  motion << change, input.atI.turn, input.atJ.turn;
  const Vector6 measures = isLarge ? chord.measures() : Vector6(gradient * motion);
  state.rotations = ownRotations_ * measures;

  Matrix6 rate = isLarge ? secondOrderRate(state.rotations) : Matrix6::Zero();
  Vector6 deformations = measures + rate * state.rotations / 2;
  deformations[kStretch] += straightening_.dot(state.rotations);
  rate.row(kStretch) += straightening_;

  auto basic =
      basic_.respond(old.history, state.history.get(), deformations, input.load, input.loadRate);
  if (!basic) {
    return false;
  }
  state.history = std::move(basic->history);
  state.flows = basic->flows;
  state.axialForce = basic->forces[kStretch];
  const Vector6 forces =
      basic->forces + ownRotations_.transpose() * (rate.transpose() * basic->forces);
  state.forces = onJoints(gradient.transpose().lazyProduct(forces).eval());
  if (!input.withTangent) {
    return true;
  }

  const Matrix6 chain = Matrix6::Identity() + rate * ownRotations_;
  tangent.forceRate =
      onJoints((gradient.transpose() * (chain.transpose() * basic->forceRate)).eval());

  Matrix6 stiffness = chain.transpose() * basic->tangent * chain;
  ChordKinematics::Hessian hessian = ChordKinematics::Hessian::Zero();
  if (isLarge) {
    stiffness += ownRotations_.transpose() * secondOrderStiffness(basic->forces) * ownRotations_;
    hessian = chord.hessian(forces);
  }
  const ChordKinematics::Gradient weighted = stiffness.lazyProduct(gradient);
  hessian += gradient.transpose().lazyProduct(weighted);
  for (Index column = 0; column < kElementDofs; ++column) {
    tangent.stiffness.col(column) =
        kSignOf[column / 3] * onJoints(hessian.col(kVariableOf[column / 3] + column % 3));
  }
  return true;
}

Matrix3 CorotationalBeam::axesAt(Index end, const JointMotion& atI, const JointMotion& atJ) const {
  if (geometry_ == Geometry::kLinear) {
    return axes_;
  }
  const bool followsJ =
      freeTwist_ == FreeTwist::kNeither ? end == 1 : freeTwist_ == FreeTwist::kAtI;
  return alignedWith((followsJ ? atJ : atI).rotation * axes_,
                     chord_ + atJ.displacement - atI.displacement);
}

auto CorotationalBeam::flowBetween(const ElementState& old, const ElementState& state) const
    -> Flow {
  const Vector3 perStrain = basic_.law().rigidities().cwiseQuotient(basic_.law().capacities());
  Flow flow;
  for (Index section = 0; section < basic_.sectionCount(); ++section) {
    const BasicBeam::SectionState now = basic_.sectionAt(section, *state.history);
    const BasicBeam::SectionState before =
        old.history ? basic_.sectionAt(section, *old.history)
                    : BasicBeam::SectionState{now.forces, Vector3::Zero()};
    const Vector3 change = now.plasticDeformation - before.plasticDeformation;
    flow.work += change.dot(now.forces + before.forces) / 2;
    flow.amount += change.cwiseProduct(perStrain).norm();
    flow.extent += now.plasticDeformation.cwiseProduct(perStrain).norm();
  }
  return flow;
}

std::vector<double> CorotationalBeam::yieldedPlaces(const ElementState& state) const {
  std::vector<double> places;
  for (Index section = 0; state.history && section < basic_.sectionCount(); ++section) {
    if (!state.history->plastic.col(section).isZero(0)) {
      places.push_back(basic_.placeOf(section));
    }
  }
  return places;
}

}  // namespace lamella
