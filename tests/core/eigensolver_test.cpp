#include <catch2/catch.hpp>

#include "linalg/dense_eigen.hpp"
#include "support.hpp"

namespace lamella::test {

TEST_CASE("dense eigenpairs are orthonormal and meet their equation") {
  Random random(3);
  const Index size = GENERATE(1, 2, 9, 70);
  const Index rank = GENERATE(1, 70);
  const Matrix half = randomMatrix(size, rank, random);
  const Matrix matrix = half * half.transpose() - Matrix::Identity(size, size);
  const DenseEigenpairs pairs = denseEigenpairs(matrix);
  CHECK((matrix * pairs.vectors - pairs.vectors * pairs.values.asDiagonal()).norm() < 1e-11);
  CHECK((pairs.vectors.transpose() * pairs.vectors - Matrix::Identity(size, size)).norm() < 1e-12);
  CHECK(std::is_sorted(pairs.values.begin(), pairs.values.end(), std::greater<>()));
}

TEST_CASE("the dense and the sparse route find the same vibration modes") {
  const Document dome = smallDome(5);
  const System system(dome.model);
  const auto solve = [&](EigenRoute route) {
    Modes modes(system, route);
    Progress progress;
    return solveModes(modes, {{.count = 7, .directions = {}}, true}, progress);
  };
  const ModalSummary dense = solve(EigenRoute::kDense);
  const ModalSummary sparse = solve(EigenRoute::kSparse);
  REQUIRE(dense.periods.size() == sparse.periods.size());
  CHECK((dense.periods - sparse.periods).norm() < 1e-11);
  CHECK(dense.shapes.value().nodal.isApprox(sparse.shapes.value().nodal, 1e-6));
  CHECK(std::max(dense.checks.residual, sparse.checks.residual) < 1e-8);
  CHECK((dense.checks.complete && sparse.checks.complete));
}

TEST_CASE("the dense and the sparse route find the same buckling factors") {
  const Document dome = smallDome(2, GENERATE("rigid", "pinned"));
  const System system(dome.model);
  const auto solve = [&](EigenRoute route) {
    Progress progress;
    return solveBuckling(system, {dome.loads[0], 2, true, route}, progress);
  };
  const BucklingSummary dense = solve(EigenRoute::kDense);
  const BucklingSummary sparse = solve(EigenRoute::kSparse);
  REQUIRE(dense.factors.size() == sparse.factors.size());
  CHECK(dense.factors.isApprox(sparse.factors, 1e-9));
  CHECK(std::max(dense.checks.residual, sparse.checks.residual) < 1e-7);
  CHECK((dense.checks.complete && sparse.checks.complete));
}

TEST_CASE("decorrelated responses give the CQC double sum") {
  Random random(5);
  const Vector omegas = Vector::LinSpaced(40, 10, 11);
  const RowMatrix modal = randomMatrix(6, 40, random);
  const Matrix rho = Matrix::NullaryExpr(
      40, 40, [&](Index i, Index j) { return cqcCoefficient(omegas[i], 0.02, omegas[j], 0.02); });
  const Vector expected = (modal * rho * modal.transpose()).diagonal();
  const ModalCombination combination(CombinationRule::kCqc, omegas, 0.02);
  CHECK(combination.decorrelate(modal).rowwise().squaredNorm().isApprox(expected, 1e-12));
  CHECK(cqcCoefficient(1, 0.02, 0.8, 0.10) == Approx(0.1536).margin(5e-5));
}

}  // namespace lamella::test
