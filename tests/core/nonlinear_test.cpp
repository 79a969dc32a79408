#include <Eigen/Geometry>
#include <catch2/catch.hpp>

#include "analysis/path.hpp"
#include "element/corotational_beam.hpp"
#include "element/corotational_truss.hpp"
#include "support.hpp"

namespace lamella::test {
namespace {

using Joints = std::array<JointMotion, 2>;

Model skewBar(const Section& section) {
  Model model;
  model.materials = {{"steel", 200, 0.3, 0, 4.0, 0.02}};
  model.sections = {section};
  model.nodes = {{"i", {0.1, 0.2, 0.3}}, {"j", {1.1, -0.5, 0.9}}};
  model.members = {{"bar", {0, 1}}};
  return model;
}

Joints movedBy(Joints joints, const ElementVector& change) {
  for (const Index end : {0, 1}) {
    const Vector3 turn = change.segment<3>(kNodeDofs * end + kRx);
    joints[end].displacement += change.segment<3>(kNodeDofs * end);
    joints[end].turn += turn;
    const Matrix3 further =
        Eigen::AngleAxisd(turn.norm(), turn.stableNormalized()).toRotationMatrix();
    joints[end].rotation = further * joints[end].rotation;
  }
  return joints;
}

/// A large rigid rotation of the bar.
Joints turnedFar(const Model& model) {
  const Matrix3 rotation = Eigen::AngleAxisd(2.5, Vector3(1, 2, -2) / 3).toRotationMatrix();
  const auto jointOf = [&](const Node& node) {
    return JointMotion{rotation * node.position - node.position, Vector3::Zero(), rotation};
  };
  return {jointOf(model.nodes[0]), jointOf(model.nodes[1])};
}

void checkTangent(const NonlinearElement& element, const ElementState& old, const Joints& joints,
                  bool mustFlow) {
  const Vector3 load(0.01, -0.02, 0.03);
  const auto forcesAt = [&](const ElementVector& change, double factor,
                            NonlinearElement::Tangent& tangent) {
    const Joints moved = movedBy(joints, change);
    ElementState state;
    REQUIRE(element.respond(old, {moved[0], moved[1], factor * load, load}, state, tangent));
    CHECK(state.flows == mustFlow);
    // Moments work on spins. On a further rotation vector θ they give m − θ × m/2.
    for (const Index first : {Index{kRx}, kNodeDofs + kRx}) {
      const Vector3 shift = change.segment<3>(first).cross(state.forces.segment<3>(first)) / 2;
      state.forces.segment<3>(first) -= shift;
    }
    return state.forces;
  };
  constexpr double kStep = 1e-6;
  NonlinearElement::Tangent exact;
  NonlinearElement::Tangent unused;
  forcesAt(ElementVector::Zero(), 1, exact);
  ElementMatrix differences;
  for (Index column = 0; column < kElementDofs; ++column) {
    const ElementVector change = kStep * ElementVector::Unit(column);
    differences.col(column) =
        (forcesAt(change, 1, unused) - forcesAt(-change, 1, unused)) / (2 * kStep);
  }
  CHECK((differences - exact.stiffness).norm() < 2e-5 * exact.stiffness.norm());
  const ElementVector rate = (forcesAt(ElementVector::Zero(), 1 + 1e-3, unused) -
                              forcesAt(ElementVector::Zero(), 1 - 1e-3, unused)) /
                             2e-3;
  CHECK((rate - exact.forceRate).norm() < 1e-6);
}

TEST_CASE("a corotational beam's tangent matches finite differences") {
  const auto plasticity = GENERATE(Plasticity::kElastic, Plasticity::kHinge, Plasticity::kFibre);
  const int kind = GENERATE(range(0, 4));
  CAPTURE(plasticity, kind);
  Model model =
      skewBar(kind % 2 == 0 ? pipeSection(0.5, 0.03) : hSection(0.6, 0.4, 0.03, 0.05, 0.02));
  Member& member = model.members[0];
  if (kind == 1) {
    model.sections[0].shearAreaY = 0.01;
    member.endSprings[kRy] = 2;
  } else if (kind > 1) {
    member.endSprings[kind == 2 ? kRx : kNodeDofs + kRx] = 0;
    member.endSprings[kNodeDofs + kRz] = 0;
  }
  const SectionLaw law(model.sections[0], model.materials[0], plasticity);
  const CorotationalBeam beam(model, member, law,
                              {.crookedness = Vector6(0, 0, 0.01, -0.02, 0.03, 0)});

  Random random(kind + 1);
  const ElementVector strain = 0.04 * randomMatrix(kElementDofs, 1, random);
  const Joints first = movedBy(turnedFar(model), strain);
  ElementState strained;
  NonlinearElement::Tangent tangent;
  REQUIRE(
      beam.respond({}, {first[0], first[1], Vector3::Zero(), Vector3::Zero()}, strained, tangent));
  checkTangent(beam, strained, movedBy(first, 2 * strain), plasticity != Plasticity::kElastic);

  const Joints rigid = turnedFar(model);
  ElementState unstrained;
  REQUIRE(beam.respond({}, {rigid[0], rigid[1], Vector3::Zero(), Vector3::Zero()}, unstrained,
                       tangent));
  CHECK(unstrained.forces.norm() < 1e-12);
}

TEST_CASE("a corotational truss's tangent matches finite differences") {
  const bool yields = GENERATE(false, true);
  const Model model = skewBar(roundSection(0.3));
  Joints joints = turnedFar(model);
  joints[1].displacement += 0.1 * joints[1].rotation * model.chordOf(model.members[0]);
  checkTangent(CorotationalTruss(model, model.members[0], Geometry::kNonlinear, yields), {}, joints,
               yields);
}

TEST_CASE("steel rejoins its curve after a small reversal, and dissipates 4 Fy (u - uy) a cycle") {
  const Steel hardening{1, 1, 0.05};
  double plastic = 0;
  for (const double strain : {5.0, 4.99}) {
    plastic = hardening.respond(plastic, strain).plasticStrain;
  }
  CHECK(hardening.respond(plastic, 4.995).stress == Approx(1.2 - 0.005));
  CHECK(hardening.respond(plastic, 6).stress == Approx(1 + 0.05 * 5));

  const Steel perfect{1, 1, 0};
  Steel::Response last = perfect.respond(0, 3);
  double work = 0;
  for (int step = 1; step <= 48; ++step) {
    const Steel::Response next = perfect.respond(last.plasticStrain, std::abs(6 - step / 4.0) - 3);
    work += (step <= 24 ? -0.25 : 0.25) * (last.stress + next.stress) / 2;
    last = next;
  }
  CHECK(work == Approx(4 * (3 - 1)));
}

TEST_CASE("the tangent of a mesh with a turning diaphragm matches finite differences") {
  Json json = exampleJson("kiewitt-50");
  json["generator"].update(
      {{"rings", 1},
       {"sectors", 3},
       {"substructure",
        {{"type", "frame"}, {"storeys", {{{"height", 4}, {"rigidFloor", true}}}}}}});
  const Document document = readDocument(json.dump());
  const Model& model = document.model;
  const System drawn(model);
  const Loading loading(model, document.loads[0]);
  const Mesh mesh(model, Indices(model.members.size(), 2), Imperfection(model), {});
  NonlinearSystem system(drawn, mesh, {});
  system.setLoads(mesh.loadOf(model, loading), mesh.loadOf(model, loading));

  Random random(3);
  const State rest = system.atRest();
  State state = rest;
  system.move(state, 0.01 * randomMatrix(system.dofs().size(), 1, random));
  const Vector direction = randomMatrix(system.dofs().size(), 1, random);
  const auto workAt = [&](double step) {
    State moved = state;
    system.move(moved, step * direction);
    REQUIRE(system.evaluate(rest, moved));
    return direction.dot(system.residual());
  };
  const double difference = (workAt(-1e-6) - workAt(1e-6)) / 2e-6;
  workAt(0);
  CHECK(direction.dot(system.tangent() * direction) == Approx(difference).epsilon(1e-8));
}

TEST_CASE("a yielding, imperfect dome is traced past its maximum") {
  const Document document = smallDome(1);
  const System system(document.model);
  Progress progress;
  const PathSummary path = solvePath(system,
                                     {.load = document.loads[0],
                                      .model = {.plasticity = Plasticity::kHinge},
                                      .imperfection = {.amplitude = 0.05, .bow = 1e-3},
                                      .withShapes = true},
                                     progress);
  CHECK(path.firstYieldFactor.value_or(kInfinity) <= path.limitFactor.value_or(0));
  CHECK(path.imbalance < 1e-6);
  CHECK(path.frames.back().step + 1 == std::ssize(path.curve));
}

}  // namespace
}  // namespace lamella::test
