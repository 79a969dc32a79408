#include "system/loading.hpp"

#include "element/truss.hpp"
#include "model/member_axes.hpp"
#include "system/area_load.hpp"
#include "system/dof_map.hpp"

namespace lamella {
namespace {

void addMemberLoad(const Model& model, const MemberLoad& load, double factor, Index index,
                   SpanLoads& span) {
  const Matrix3 axes = memberAxes(model, model.members[index]);
  Vector3 force = factor * load.force;
  if (load.axes != MemberLoad::Axes::kMember) {
    force = axes * force;
  }
  if (load.at) {
    span.points.push_back({*load.at, force});
  } else {
    span.uniform +=
        force * (load.axes == MemberLoad::Axes::kPlan ? axes.row(0).head<2>().norm() : 1);
  }
}

void moveToEnds(const Model& model, const Member& member, const SpanLoads& span,
                NodalVector& nodal) {
  const ElementVector ends = leverRule(span, model.chordOf(member).norm());
  const Matrix3 toGlobal = memberAxes(model, member).transpose();
  nodal.segment<3>(slotOf(member.nodes[0], kUx)) += toGlobal * ends.head<3>();
  nodal.segment<3>(slotOf(member.nodes[1], kUx)) += toGlobal * ends.segment<3>(kNodeDofs);
}

/// Takes the transverse parts out of `span`, and returns them.
SpanLoads takeTransverse(SpanLoads& span) {
  SpanLoads transverse = span;
  transverse.uniform.x() = 0;
  span.uniform.tail<2>().setZero();
  for (Index index = 0; index < std::ssize(span.points); ++index) {
    transverse.points[index].force.x() = 0;
    span.points[index].force.tail<2>().setZero();
  }
  return transverse;
}

}  // namespace

Loading::Loading(const Model& model, const Combination& combination, Use use)
    : nodal(NodalVector::Zero(kNodeDofs * model.nodeCount())),
      spans(model.members.size()),
      pressures(Vector::Zero(model.shellCount())) {
  double gravity = 0;
  for (const auto& [index, factor] : combination.terms) {
    const LoadCase& loadCase = model.loadCases[index];
    gravity += factor * loadCase.selfWeight * model.gravity;
    for (const NodalLoad& load : loadCase.nodal) {
      for (const Index node : load.nodes) {
        nodal.segment<kNodeDofs>(slotOf(node, kUx)) += factor * load.action;
      }
    }
    for (const MemberLoad& load : loadCase.member) {
      for (const Index member : load.members) {
        addMemberLoad(model, load, factor, member, spans[member]);
      }
    }
    for (const AreaLoad& load : loadCase.area) {
      addAreaLoad(model, load, factor, nodal);
      addShellLoad(model, load, factor, use == Use::kMass, nodal);
      for (const Index shell : load.shells) {
        pressures[shell] += load.follows ? factor * load.pressure : 0;
      }
    }
  }

  const bool weighs = gravity != 0 && use == Use::kForce;
  bool hasMass = false;
  const Material* massless = nullptr;
  const auto noteMass = [&](double mass, Index material) {
    hasMass = hasMass || mass > 0;
    massless = mass > 0 ? massless : &model.materials[material];
  };
  for (Index index = 0; weighs && index < model.shellCount(); ++index) {
    const double mass = model.massPerArea(model.shells[index]);
    addShellLoad(model, {.pressure = mass, .half = {}, .shells = {index}}, gravity, false, nodal);
    noteMass(mass, model.shells[index].material);
  }
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    SpanLoads& span = spans[index];
    const bool truss = member.type != MemberType::kBeam;
    if (truss && !span.empty() && warnings.empty()) {
      warnings.push_back({"loadOnTruss", {{"member", member.id}}});
    }
    if (weighs) {
      noteMass(model.massPerLength(member), member.material);
      span.uniform -= gravity * model.massPerLength(member) * memberAxes(model, member).col(2);
    }
    if (truss && !span.empty()) {
      moveToEnds(model, member, takeTransverse(span), nodal);
    }
  }
  if (weighs && !hasMass) {
    warnings.push_back({"weightless", {{"name", combination.name}}});
  } else if (massless != nullptr) {
    warnings.push_back(
        {"partlyWeightless", {{"name", combination.name}, {"material", massless->name}}});
  }
}

NodalVector Loading::lumped(const Model& model) const {
  NodalVector total = nodal;
  for (Index index = 0; index < model.memberCount(); ++index) {
    if (!spans[index].empty()) {
      moveToEnds(model, model.members[index], spans[index], total);
    }
  }
  return total;
}

}  // namespace lamella
