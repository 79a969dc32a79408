#include "linalg/sparse_ldlt.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>

#include "linalg/dense_eigen.hpp"
#include "linalg/ordering.hpp"
#include "support.hpp"

namespace lamella::test {
namespace {

/// A random symmetric matrix on blocks of 0 to 6 equations, held both sparse and dense.
struct RandomSystem {
  RandomSystem(Index side, std::uint64_t seed)
      : random(seed),
        sizes(randomSizes(side * side, random)),
        pattern(Graph(side * side, gridEdges(side)), sizes),
        sparse(pattern),
        dense(Matrix::Zero(pattern.size(), pattern.size())) {
    for (const auto& edge : gridEdges(side)) {
      Indices equations;
      for (const Index block : {edge.first, edge.second}) {
        for (Index index = 0; index < sizes[block]; ++index) {
          equations.push_back(pattern.firstEquation(block) + index);
        }
      }
      const Matrix half = randomMatrix(std::ssize(equations), std::ssize(equations), random);
      add(equations, half + half.transpose());
    }
  }

  static Indices randomSizes(Index count, Random& source) {
    Indices result(count);
    for (Index& size : result) {
      size = std::min<Index>(6, static_cast<Index>(5 + 5 * source.symmetric()));
    }
    return result;
  }

  void add(const Indices& equations, const Matrix& part) {
    sparse.add(equations, part);
    dense(equations, equations) += part;
  }

  void setDiagonal(double value) {
    for (Index equation = 0; equation < pattern.size(); ++equation) {
      add({equation}, Matrix::Constant(1, 1, value - dense(equation, equation)));
    }
  }

  Random random;
  Indices sizes;
  SparsePattern pattern;
  SymmetricMatrix sparse;
  Matrix dense;
};

}  // namespace

TEST_CASE("a positive definite system is solved for one vector and for a block") {
  RandomSystem system(GENERATE(2, 5, 13), 7);
  system.setDiagonal(40);
  SparseLdlt factor(system.pattern, Vector::Ones(system.pattern.size()));
  REQUIRE(factor.factorise(system.sparse).positiveDefinite());

  const Strip expected = randomMatrix(system.pattern.size(), kLanes, system.random);
  Strip block = system.sparse * expected;
  Vector single = system.dense * expected.col(0);
  CHECK((block.col(0) - single).norm() < 1e-10);
  factor.solveInPlace(block);
  factor.solveInPlace(single);
  CHECK((block - expected).norm() < 1e-12);
  CHECK((single - expected.col(0)).norm() < 1e-12);
}

TEST_CASE("an indefinite system gives its inertia and its solution, even with a zero diagonal") {
  RandomSystem system(6, GENERATE(1, 2, 3, 4));
  system.setDiagonal(GENERATE(0.0, 2.5));
  for (const Index corner : {5, 30}) {
    for (Index index = 0; index < system.sizes[corner]; ++index) {
      system.add({system.pattern.firstEquation(corner) + index}, Matrix::Ones(1, 1));
    }
  }
  const Vector eigenvalues = denseEigenpairs(system.dense).values;
  SparseLdlt factor(system.pattern, Vector::Ones(system.pattern.size()));
  CHECK(factor.factorise(system.sparse).negative == (eigenvalues.array() < 0).count());

  const Vector expected = randomMatrix(system.pattern.size(), 1, system.random);
  CHECK((factor.solveRefined(system.sparse, system.dense * expected) - expected).norm() < 1e-8);
}

TEST_CASE("the inertia steps by two across a dome's double root") {
  const Document dome = smallDome(4);
  const System system(dome.model);
  Modes modes(system, EigenRoute::kDense);
  Progress progress;
  Warnings warnings;
  modes.select({.count = 1, .directions = {}}, progress, warnings);
  const Vector& roots = modes.eigenvalues();
  Index first = 0;
  while (endOfRoot(roots, first) != first + 2) {
    ++first;
  }
  for (const double side : {-1e-9, 1e-9}) {
    SymmetricMatrix shifted = system.stiffness().matrix;
    modes.mass().addTo(shifted, -roots[first] * (1 + side));
    CHECK(system.stiffness().factor.inertiaOf(shifted).negative == first + (side > 0 ? 2 : 0));
  }
}

TEST_CASE("a singular system names its zero pivot") {
  const std::vector<Graph::Edge> edges = {{0, 1}};
  const SparsePattern pattern(Graph(2, edges), Indices{1, 1});
  SymmetricMatrix spring(pattern);
  spring.add(Indices{0, 1}, Eigen::Matrix2d({{1, -1}, {-1, 1}}));
  CHECK(SparseLdlt(pattern, Vector::Ones(2)).factorise(spring).zero == Indices{1});
}

TEST_CASE("a complex symmetric system is solved") {
  using Complex = std::complex<double>;
  RandomSystem system(7, 11);
  system.setDiagonal(1);
  SymmetricMatrixOf<Complex> matrix(system.pattern);
  matrix.values() = Complex(1, 0.3) * system.sparse.values();
  for (Index equation = 0; equation < system.pattern.size(); ++equation) {
    matrix.add(Indices{equation}, [](Index, Index) { return Complex(0, 0.5); });
  }
  const Matrix parts = randomMatrix(system.pattern.size(), 2, system.random);
  const Eigen::VectorXcd expected = parts.col(0) + Complex(0, 1) * parts.col(1);
  const Matrix products = system.dense * parts;
  const Eigen::VectorXcd load =
      Complex(1, 0.3) * (products.col(0) + Complex(0, 1) * products.col(1)) +
      Complex(0, 0.5) * expected;

  SparseLdltOf<Complex> factor(system.pattern, Vector::Ones(system.pattern.size()));
  REQUIRE(factor.factorise(matrix).zero.empty());
  CHECK((factor.solveRefined(matrix, load) - expected).norm() < 1e-10);
  StripOf<Complex> block = load.replicate<1, kLanes>();
  factor.solveInPlace(block);
  CHECK((block.col(3) - expected).norm() < 1e-8);
}

TEST_CASE("a large grid is ordered within George's bound for nested dissection") {
  constexpr Index kSide = 64;
  const Graph graph(kSide * kSide, gridEdges(kSide));
  const Indices sizes(graph.size(), 6);
  Indices order = fillReducingOrder(graph, sizes);
  std::sort(order.begin(), order.end());
  Indices all(graph.size());
  std::iota(all.begin(), all.end(), 0);
  CHECK(order == all);
  // 829/84 n³ multiplications on an n × n grid, each with an addition, on 6 × 6 blocks.
  CHECK(SparsePattern(graph, sizes).plan().operations < 2 * 216 * 829.0 / 84 * std::pow(kSide, 3));
}

}  // namespace lamella::test
