#include <Eigen/Geometry>
#include <catch2/catch.hpp>

#include "element/bending_plane.hpp"
#include "element/legendre.hpp"
#include "support.hpp"

namespace lamella::test {
namespace {

constexpr double kLength = 3;

Model oneMember(MemberType type) {
  Model model;
  model.materials = {{"m", 1000, 0.3, 0, {}}};
  model.sections = {rectangleSection(0.3, 0.2)};
  model.nodes = {{"a", {0, 0, 0}}, {"b", {kLength, 0, 0}}};
  model.members = {{.id = "m", .nodes = {0, 1}, .type = type}};
  return model;
}

Matrix3 rotationBy(const Vector3& vector) {
  return Eigen::AngleAxisd(vector.norm(), vector.normalized()).toRotationMatrix();
}

/// The work of fixed section forces on the exact finite-rotation strains of Reissner and Simo, for
/// a beam that takes Hermite's cubics between its end displacements.
double sectionWork(const SpanForces& forces, const ElementVector& ends) {
  const auto rotationVectorAt = [&](double xi) {
    const auto slope = [&](double di, double ri, double dj, double rj) {
      return 6 * xi * (1 - xi) * (dj - di) / kLength + (1 - xi) * (1 - 3 * xi) * ri +
             xi * (3 * xi - 2) * rj;
    };
    return Vector3((1 - xi) * ends[3] + xi * ends[9], -slope(ends[2], -ends[4], ends[8], -ends[10]),
                   slope(ends[1], ends[5], ends[7], ends[11]));
  };
  constexpr double kStep = 1e-3;
  double work = 0;
  for (const GaussPoint& point : gaussRule(12)) {
    const Vector3 theta = rotationVectorAt(point.xi);
    const Vector3 tangent(1 + (ends[6] - ends[0]) / kLength, theta.z(), -theta.y());
    const Matrix3 back = rotationBy(theta).transpose();
    const Matrix3 spin = back *
                         (rotationBy(rotationVectorAt(point.xi + kStep)) -
                          rotationBy(rotationVectorAt(point.xi - kStep))) /
                         (2 * kStep * kLength);
    Vector6 strains;
    strains << back * tangent - Vector3::UnitX(), (spin(2, 1) - spin(1, 2)) / 2,
        (spin(0, 2) - spin(2, 0)) / 2, (spin(1, 0) - spin(0, 1)) / 2;
    work += point.weight * kLength * forces.at(point.xi).dot(strains);
  }
  return work;
}

template <typename Energy>
ElementMatrix secondDifferences(const Energy& energy) {
  constexpr double kStep = 1e-3;
  return ElementMatrix::NullaryExpr([&](Index i, Index j) {
    const ElementVector a = kStep * ElementVector::Unit(i);
    const ElementVector b = kStep * ElementVector::Unit(j);
    return (energy(a + b) - energy(a - b) - energy(b - a) + energy(-a - b)) / (4 * kStep * kStep);
  });
}

}  // namespace

TEST_CASE("a beam's geometric stiffness is the second derivative of its section forces' work") {
  const Model model = oneMember(MemberType::kBeam);
  const SpanLoads loads{{0.3, -0.5, 0.4}, {}};
  const SpanForces forces(kLength, Vector6(1.0, -0.7, 0.9, 1.3, -2.0, 1.6), loads);
  const ElementMatrix expected =
      secondDifferences([&](const ElementVector& ends) { return sectionWork(forces, ends); });
  const Matrix found = makeElement(model, model.members[0])->geometricStiffness(forces, {});
  CHECK((found - expected).norm() < 1e-5 * expected.norm());
}

TEST_CASE("a truss's tangent is the second derivative of its strain energy") {
  const Model model = oneMember(MemberType::kTruss);
  const double stiffness = 1000 * model.sections[0].area / kLength;
  const double force = -7;
  const ElementMatrix expected = secondDifferences([&](const ElementVector& ends) {
    const Vector3 chord = Vector3(kLength, 0, 0) + ends.segment<3>(6) - ends.head<3>();
    return stiffness / 2 * square(chord.norm() - kLength + force / stiffness);
  });
  const SpanLoads none;
  const auto truss = makeElement(model, model.members[0]);
  const Matrix found = truss->stiffness() +
                       truss->geometricStiffness({kLength, force * Vector6::Unit(kN), none}, {});
  CHECK((found - expected).norm() < 1e-5 * expected.norm());
}

TEST_CASE("a rigid rotation only turns the end forces, whatever the releases and springs") {
  Model model = oneMember(MemberType::kBeam);
  model.sections[0].shearAreaY = 0.01;
  Member& member = model.members[0];
  member.endSprings[GENERATE(kUx, kUz, kRx, kRy)] = GENERATE(0.0, 2.0);
  member.endSprings[kNodeDofs + kRz] = 0.5;
  const auto beam = makeElement(model, member);

  Random random(9);
  const ElementVector onBeam = beam->stiffness() * randomMatrix(kElementDofs, 1, random);
  const SpanLoads none;
  const Matrix geometric = beam->geometricStiffness({kLength, -onBeam.head<6>(), none}, {3, 2, 2});
  const Vector3 turn(0.3, -0.8, 0.5);
  Vector rigid = Vector::Zero(geometric.rows());
  rigid.head<kElementDofs>() << Vector3::Zero(), turn, turn.cross(Vector3(kLength, 0, 0)), turn;
  CHECK((beam->stiffness() * rigid.head<kElementDofs>()).norm() < 1e-12);

  // A moment that is conjugate to a rotation vector turns by half the angle.
  Vector expected = Vector::Zero(geometric.rows());
  for (Index first = 0; first < kElementDofs; first += 3) {
    expected.segment<3>(first) = (first % 6 == 0 ? 1 : 0.5) * turn.cross(onBeam.segment<3>(first));
  }
  CHECK((geometric * rigid - expected).norm() < 1e-10 * expected.norm());
}

TEST_CASE("inner shapes have unit stiffness, and none in common with the end shapes") {
  const BendingPlane plane{kLength, 5, GENERATE(0.0, 0.2)};
  constexpr Index kOrder = 5;
  const Index size = BendingPlane::kEndShapes + plane.innerCount(kOrder);
  Matrix energy = Matrix::Zero(size, size);
  for (const GaussPoint& point : gaussRule(20)) {
    const BendingPlane::Shapes shapes = plane.shapesAt(point.xi, kOrder);
    const Vector curvature = shapes.curvature;
    const Vector shear = shapes.slope - shapes.rotation;
    const double shearRigidity = plane.shearFlexibility > 0 ? 1 / plane.shearFlexibility : 0;
    energy += point.weight * kLength *
              (plane.rigidity * curvature * curvature.transpose() +
               shearRigidity * shear * shear.transpose());

    constexpr double kStep = 1e-6;
    const BendingPlane::Shapes ahead = plane.shapesAt(point.xi + kStep, kOrder);
    const BendingPlane::Shapes behind = plane.shapesAt(point.xi - kStep, kOrder);
    CHECK(shapes.slope.isApprox((ahead.deflection - behind.deflection) / (2 * kStep * kLength),
                                1e-7));
    CHECK(curvature.isApprox((ahead.rotation - behind.rotation) / (2 * kStep * kLength), 1e-7));
  }
  Matrix expected = Matrix::Identity(size, size);
  expected.topLeftCorner<4, 4>() = plane.stiffness();
  CHECK((energy - expected).norm() < 1e-11);
}

}  // namespace lamella::test
