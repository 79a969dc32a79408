#include "design/overall_stability.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Geometry>

#include "analysis/static.hpp"
#include "design/stability_estimates.hpp"

namespace lamella {
namespace {

/// The λ of (λn)ᵖ + λm = 1.
double hingeFactor(double axial, double bending, double power) {
  double low = 0;
  double high = 1 / std::max(axial, bending);
  for (int halving = 0; halving < 50; ++halving) {
    const double middle = (low + high) / 2;
    (std::pow(middle * axial, power) + middle * bending > 1 ? high : low) = middle;
  }
  return high;
}

/// Where the linear forces make the first plastic hinge. By the lower-bound theorem the yield load
/// is no less.
double firstHingeFactor(const System& system, const Equilibrium& state) {
  const Model& model = system.model();
  double least = kInfinity;
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const Section& section = model.sections[member.section];
    const double strength = model.materials[member.material].yieldStress.value_or(kInfinity);
    const SpanForces span = state.along(system, index);
    for (const double xi : span.peakPlaces()) {
      const Vector6 forces = span.at(xi).cwiseAbs() / strength;
      const double axial = forces[kN] / section.area;
      const double aboutY = forces[kMy] / section.wpy.value_or(kInfinity);
      const double aboutZ = forces[kMz] / section.wpz.value_or(kInfinity);
      // A hinge's own surface takes the norm for every shape. The sum is on the safe side of it.
      const double bending = section.isCircular() ? std::hypot(aboutY, aboutZ) : aboutY + aboutZ;
      if ((axial + bending) * least > 1) {
        least = std::min(least, hingeFactor(axial, bending, section.hingePower));
      }
    }
  }
  return least;
}

/// The compressed members' second-order strain over their linear one, weighted by their work, at
/// the worst joint. For a shallow two-bar arch it is half of the deflection over the rise.
double flatteningOf(const System& system, const Equilibrium& state) {
  const Model& model = system.model();
  const NodalVector& moved = state.displacements;
  Vector secondOrder = Vector::Zero(model.nodeCount());
  Vector linear = secondOrder;
  Vector pushes = secondOrder;
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const Vector3 chord = model.chordOf(member);
    const Vector3 apart = moved.segment<3>(slotOf(member.nodes[1], kUx)) -
                          moved.segment<3>(slotOf(member.nodes[0], kUx));
    const double turn = chord.cross(apart).norm() / chord.squaredNorm();
    const double force = std::max(0.0, -state.along(system, index).at(0.5)[kN]);
    for (const Index node : member.nodes) {
      pushes[node] += force * chord.norm();
      secondOrder[node] += force * chord.norm() * square(turn) / 2;
      linear[node] += force * chord.norm() * force / model.axialRigidityOf(member);
    }
  }
  // A joint with little force has any ratio. So one that does next to no second-order work is left
  // out, and the others count with at least the mean strain of those that do it.
  const auto counts = secondOrder.array() > 0.05 * secondOrder.maxCoeff();
  const Vector work = counts.select(secondOrder, 0);
  if (work.isZero(0)) {
    return 0;
  }
  const Vector strains = counts.select(linear.cwiseQuotient(pushes), 0);
  const Vector least = work.dot(strains) / work.sum() * pushes;
  return counts.select(work.cwiseQuotient(linear.cwiseMax(least)), 0).maxCoeff();
}

/// False if the estimate would pass a structure so shallow that it may snap through.
bool estimateCapacity(const System& system, const Combination& load, double safetyFactor,
                      const StabilityRules& rules, StabilityOutcome& outcome) {
  const Equilibrium state(system, load);
  const double yield = firstHingeFactor(system, state);
  if (!outcome.linearFactor || !std::isfinite(yield)) {
    return true;
  }
  Calculation sheet{"stabilityEstimate"};
  const double linear = sheet.note("Plin", *outcome.linearFactor);
  const double elastic = sheet.note("Pel", sheet.note("alpha0", rules.knockDown) * linear);
  sheet.note("Ppl", yield);
  const double slenderness = sheet.note("LambdaS", std::sqrt(yield / elastic));
  const double capacity = sheet.note("Pcr", yield * modifiedDunkerley(slenderness));
  // A pinned arch snaps at 0.096, where its linear deflection is 0.19 of its rise.
  constexpr double kSafeFlattening = 0.075;
  Calculation shallow{"flattening"};
  const double flattening = shallow.note("flattening", flatteningOf(system, state));
  const double clear = shallow.note("Pflat", kSafeFlattening / flattening);
  if (clear < safetyFactor && capacity >= safetyFactor) {
    return false;
  }
  outcome.capacity = std::min(capacity, clear);
  outcome.calculations.push_back(std::move(clear < capacity ? shallow : sheet));
  return true;
}

bool isRigidAt(const Member& member, Index end) {
  return member.type == MemberType::kBeam && std::isinf(member.endSprings[kNodeDofs * end + kRy]) &&
         std::isinf(member.endSprings[kNodeDofs * end + kRz]);
}

/// The first mode of loosely joined beams may be one member's bow, which leaves the joints where
/// they are. This is the shape that the joints take with those members kept straight. It is
/// nothing if there are none.
std::optional<ImperfectionOptions> jointImperfection(const System& system, const Combination& load,
                                                     ImperfectionOptions options) {
  Model straight = system.model();
  bool hasLooseBeam = false;
  for (Member& member : straight.members) {
    if (member.type == MemberType::kBeam && !isRigidAt(member, 0) && !isRigidAt(member, 1)) {
      hasLooseBeam = true;
      member.type = MemberType::kTruss;
      member.endSprings.setConstant(kInfinity);
    }
  }
  if (!hasLooseBeam) {
    return std::nullopt;
  }
  try {
    const System truss(straight, system.memory());
    Progress unheard;
    const BucklingSummary modes =
        solveBuckling(truss, {load, options.modesNeeded(), true}, unheard);
    const Shapes deflection = solveStatic(truss, {load}).deformed;
    options.joints = imperfectionOf(truss, options, deflection, modes).joints;
    options.shape = ImperfectionOptions::Shape::kGiven;
  } catch (const Problem&) {
    // As a truss it is a mechanism, or has no mode.
    options.shape = ImperfectionOptions::Shape::kDeflection;
  }
  return options;
}

void traceCapacity(const System& system, const Combination& load, double ceiling,
                   const StabilityRules& rules, Progress& progress, StabilityOutcome& outcome) {
  std::vector<ImperfectionOptions> shapes = {rules.imperfection};
  if (rules.imperfection.modesNeeded() > 0 && !outcome.linearFactor) {
    // A pin-jointed structure may have no linear mode, and still snap through.
    shapes[0].shape = ImperfectionOptions::Shape::kDeflection;
  } else if (rules.imperfection.modesNeeded() > 0 && shallowHingeOf(system.model()) != kNone) {
    if (auto joints = jointImperfection(system, load, rules.imperfection)) {
      shapes.insert(shapes.begin(), std::move(*joints));
    }
  }
  if (rules.imperfection.amplitude != 0 || rules.imperfection.bow != 0) {
    // An imperfection can hide a bifurcation, so the perfect structure bounds the capacity.
    shapes.emplace_back();
  }
  double capacity = kInfinity;
  double amplitude = rules.imperfection.amplitude;
  bool isCritical = false;
  const auto count = static_cast<double>(shapes.size());
  double done = 0;
  for (const ImperfectionOptions& shape : shapes) {
    Progress stage = progress.stage(done / count, (done + 1) / count);
    const PathSummary path = solvePath(system,
                                       {.load = load,
                                        .model = {.plasticity = Plasticity::kFibre},
                                        .imperfection = shape,
                                        .untilFactor = std::min(ceiling, capacity),
                                        .stopWhenUnstable = true},
                                       stage);
    ++done;
    outcome.warnings.insert(outcome.warnings.end(), path.warnings.begin(), path.warnings.end());
    outcome.interruption = path.interruption;
    if (path.interruption) {
      return;
    }
    isCritical = isCritical || path.criticalFactor.has_value();
    if (path.criticalFactor.value_or(kInfinity) < capacity) {
      amplitude = shape.amplitude;
    }
    capacity = std::min(capacity, path.criticalFactor.value_or(path.curve.back().factor));
    const double straightUpTo = outcome.truss ? outcome.truss->factor : kInfinity;
    if (path.truss && path.truss->factor < std::min(straightUpTo, capacity)) {
      outcome.truss = path.truss;
    }
  }
  Calculation sheet{"stabilityPath"};
  sheet.note("w0", amplitude);
  outcome.capacity = sheet.note(isCritical ? "Pcr" : "Pstable", capacity);
  outcome.calculations.push_back(std::move(sheet));
}

}  // namespace

Index shallowHingeOf(const Model& model) {
  struct Joint {
    /// Σ e eᵀ over the directions in which something holds it.
    Matrix3 spread = Matrix3::Zero();
    /// EA/L of its stiffest member.
    double stiffness = 0;
    int rigidEnds = 0;
    int looseEnds = 0;
  };
  std::vector<Joint> joints(model.nodes.size());
  for (const Member& member : model.members) {
    const Vector3 axis = model.chordOf(member).normalized();
    const double stiffness = model.axialRigidityOf(member) / model.chordOf(member).norm();
    for (Index end = 0; end < 2; ++end) {
      Joint& joint = joints[member.nodes[end]];
      joint.stiffness = std::max(joint.stiffness, stiffness);
      joint.spread += axis * axis.transpose();
      ++(isRigidAt(member, end) ? joint.rigidEnds : joint.looseEnds);
    }
  }
  for (const Support& support : model.supports) {
    for (Index axis = 0; axis < 3; ++axis) {
      Joint& joint = joints[support.node];
      const bool isHeld = support.fixed[axis] || support.springs[axis] >= joint.stiffness;
      joint.spread(axis, axis) += isHeld ? 1 : support.springs[axis] / joint.stiffness;
    }
  }
  for (const Diaphragm& diaphragm : model.diaphragms) {
    for (const Index node : diaphragm.nodes) {
      joints[node].spread.diagonal().head<2>().array() += 1;
    }
  }
  // Three members that slope at 18° give this much across their plane.
  constexpr double kShallow = 0.28;
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const Joint& joint = joints[node];
    const Eigen::LLT<Matrix3> surplus(joint.spread - kShallow * Matrix3::Identity());
    const bool isDeep = surplus.info() == Eigen::Success;
    if (joint.looseEnds > 0 && joint.rigidEnds < 2 && !isDeep) {
      return node;
    }
  }
  return kNone;
}

StabilityOutcome checkStability(const System& system, const Combination& load, double safetyFactor,
                                const StabilityRules& rules, Progress& progress) {
  Progress unheard;
  const BucklingSummary linear = solveBuckling(system, {load, 1}, unheard);
  StabilityOutcome outcome{.truss = linear.truss, .warnings = linear.warnings};
  if (linear.factors.size() > 0) {
    outcome.linearFactor = linear.factors[0];
  }
  const bool isEstimated = rules.method == StabilityRules::Method::kEstimate;
  if (!isEstimated || !estimateCapacity(system, load, safetyFactor, rules, outcome)) {
    if (isEstimated) {
      outcome.warnings.push_back({"tooShallowToEstimate", {{"name", load.name}}});
    }
    traceCapacity(system, load, rules.reach * safetyFactor, rules, progress, outcome);
  }
  if (outcome.truss) {
    Calculation sheet{.rule = "trussEuler", .member = outcome.truss->member};
    sheet.note("PE", outcome.truss->factor);
    outcome.calculations.push_back(std::move(sheet));
  }
  for (Calculation& sheet : outcome.calculations) {
    const double capacity = sheet.values.back().second;
    sheet.ratio = sheet.note("safetyFactor", safetyFactor) / capacity;
  }
  return outcome;
}

}  // namespace lamella
