#include <catch2/catch.hpp>

#include "design/swarm.hpp"
#include "material/equivalent_linear.hpp"
#include "model/curvature.hpp"
#include "seismic/modal_combination.hpp"
#include "seismic/synthetic_motion.hpp"

namespace lamella {

TEST_CASE("the three correlations of CQC have their check values") {
  const auto [ratio, dampingI, dampingJ, displacements, velocities, mixed] =
      GENERATE(table<double, double, double, double, double, double>(
          {{0.9, 0.02, 0.02, 0.1257, 0.1257, 0.3492},
           {0.9, 0.05, 0.05, 0.4730, 0.4730, 0.5256},
           {0.8, 0.02, 0.10, 0.1536, 0.1781, 0.3455}}));
  CHECK(cqcCoefficient(1, dampingI, ratio, dampingJ) == Approx(displacements).margin(5e-5));
  CHECK(velocityCorrelation(1, dampingI, ratio, dampingJ) == Approx(velocities).margin(5e-5));
  CHECK(crossCorrelation(1, dampingI, ratio, dampingJ) == Approx(mixed).margin(5e-5));
}

TEST_CASE("the average damping is the mean of the loops' own") {
  const double hardening = GENERATE(0.0, 0.02, 0.5);
  double integral = 0;
  for (int step = 0; step < 3000; ++step) {
    const double ductility = 1.0005 + step * 1e-3;
    integral += 2e-3 * (1 - hardening) * (ductility - 1) /
                (kPi * ductility * (1 + hardening * (ductility - 1)));
  }
  CHECK(averageDamping(4, hardening) == Approx(integral / 4).epsilon(1e-6));
}

TEST_CASE("the envelope of a long motion has its check values") {
  CHECK(jenningsEnvelope(2.5, 120) == Approx(0.25));
  CHECK(jenningsEnvelope(60, 120) == Approx(0.508).margin(5e-4));
  CHECK(jenningsEnvelope(120, 120) == Approx(0.1));
}

TEST_CASE("a quadric has its Gaussian curvature") {
  const double sign = GENERATE(1.0, -1.0);
  Model model;
  for (const double y : {-0.1, 0.0, 0.1}) {
    for (const double x : {-0.1, 0.0, 0.1}) {
      model.nodes.push_back({"", {x, y, x * x / 4 + sign * y * y / 6}});
    }
  }
  for (const Index first : {0, 1, 3, 4}) {
    model.faces.push_back({"", {first, first + 1, first + 4, first + 3}, {}});
  }
  const Vector curvatures = gaussianCurvatures(model);
  CHECK(curvatures[4] == Approx(sign / 6).epsilon(0.01));
  CHECK(curvatures.array().isNaN().count() == 8);
}

TEST_CASE("the swarm reaches the fronts of ZDT1 and ZDT2") {
  const double power = GENERATE(0.5, 2.0);
  const Evaluate zdt = [&](std::vector<Candidate>& batch) {
    for (Candidate& candidate : batch) {
      const double first = candidate.position[0];
      const double g = 1 + 9 * candidate.position.tail(29).mean();
      candidate.objectives = Eigen::Vector2d(first, g * (1 - std::pow(first / g, power)));
    }
  };
  ParetoFront front(40);
  flySwarm(30, {.particles = 50, .iterations = 200}, zdt, front);
  double last = 0;
  for (const Candidate& member : front.members()) {
    CHECK(member.objectives[1] == Approx(1 - std::pow(member.objectives[0], power)).margin(0.01));
    CHECK(member.objectives[0] - last < 0.1);
    last = member.objectives[0];
  }
  CHECK(last > 0.95);
}

TEST_CASE("the polish goes down a narrow valley to its end") {
  const Evaluate valley = [](std::vector<Candidate>& batch) {
    for (Candidate& candidate : batch) {
      const Vector& x = candidate.position;
      candidate.objectives =
          Vector::Constant(1, square(x[0] + x[1] - 1) + 20 * square(x[0] - x[1] - 0.2) + x[2]);
    }
  };
  std::vector<Candidate> start = {{Vector3(0.1, 0.3, 0.4)}};
  valley(start);
  ParetoFront front(1);
  front.offer(start[0]);
  polishFront(25, valley, front);
  CHECK((front.members()[0].position - Vector3(0.6, 0.4, 0)).norm() < 0.02);
}

}  // namespace lamella
