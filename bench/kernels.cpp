/// The linear algebra on the stiffness of six-sector Kiewitt domes. The argument is the ring count.
/// Each factorisation reports fᵀK⁻¹f for one load as `answer`, so that they can be compared.
#include <benchmark/benchmark.h>

#include <Eigen/SparseCholesky>
#include <map>
#ifdef WITH_CHOLMOD
#include <Eigen/CholmodSupport>
#endif

#include "json/document.hpp"
#include "linalg/dense_eigen.hpp"

namespace lamella {
namespace {

using EigenSparse = Eigen::SparseMatrix<double>;

Document domeDocument(std::int64_t rings) {
  Json model = Json::parse(R"({"format": 1, "units": {"length": "m", "force": "kN"},
    "materials": {"steel": {"E": 2.05e8}},
    "sections": {"tube": {"shape": "pipe", "D": 0.1652, "t": 0.006}},
    "generator": {"type": "kiewitt", "span": 100, "rise": 18, "section": "tube", "material": "steel"}})");
  model["generator"]["rings"] = rings;
  return readDocument(model.dump());
}

struct Dome {
  explicit Dome(std::int64_t rings)
      : document(domeDocument(rings)),
        system(document.model),
        load(system.dofs().toEquations<Vector>(
            Vector::Ones(kNodeDofs * document.model.nodeCount()))) {}

  [[nodiscard]] EigenSparse lowerTriangle() const {
    const SymmetricMatrix& matrix = system.stiffness().matrix;
    std::vector<Eigen::Triplet<double, Index>> entries;
    for (const auto& block : matrix.pattern().blocks()) {
      for (Index row = 0; row < block.size; ++row) {
        for (Index column = row; column < std::ssize(block.columns); ++column) {
          entries.emplace_back(block.columns[column], block.firstEquation + row,
                               matrix.rowOf(block, row)[column]);
        }
      }
    }
    EigenSparse lower(matrix.size(), matrix.size());
    lower.setFromTriplets(entries.begin(), entries.end());
    return lower;
  }

  Document document;
  System system;
  Vector load;
};

const Dome& domeOf(const benchmark::State& state) {
  static std::map<std::int64_t, Dome> domes;
  return domes.try_emplace(state.range(0), state.range(0)).first->second;
}

void symbolic(benchmark::State& state) {
  const Model& model = domeOf(state).document.model;
  const std::vector<bool> stiffened(kNodeDofs * model.nodes.size(), true);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(DofMap(model, stiffened).size());
  }
}

void assemble(benchmark::State& state) {
  const System& system = domeOf(state).system;
  SymmetricMatrix matrix(system.dofs().pattern());
  while (state.KeepRunning()) {
    for (const PlacedElement& element : system.elements()) {
      ElementEquations(element, system.dofs())
          .assemble(element.toGlobal(element->stiffness()), matrix);
    }
  }
}

void factorise(benchmark::State& state) {
  const Dome& dome = domeOf(state);
  const FactoredStiffness stiffness = dome.system.stiffness();
  SparseLdlt factor(stiffness.matrix.pattern(), stiffness.scales);
  while (state.KeepRunning()) {
    factor.factorise(stiffness.matrix);
  }
  Vector solution = dome.load;
  factor.solveInPlace(solution);
  state.counters["answer"] = solution.dot(dome.load);
  state.counters["operations"] = stiffness.matrix.pattern().plan().operations;
}

template <typename Sides>
void solve(benchmark::State& state) {
  const Dome& dome = domeOf(state);
  while (state.KeepRunning()) {
    Sides sides = dome.load.replicate(1, Sides::ColsAtCompileTime);
    dome.system.stiffness().factor.solveInPlace(sides);
  }
}

/// Times the numerical factorisation alone, as for Lamella's.
template <typename Solver>
void factoriseWith(benchmark::State& state, Solver& solver) {
  const Dome& dome = domeOf(state);
  const EigenSparse matrix = dome.lowerTriangle();
  solver.analyzePattern(matrix);
  while (state.KeepRunning()) {
    solver.factorize(matrix);
  }
  state.counters["answer"] = solver.solve(dome.load).dot(dome.load);
}

/// With its own ordering, or with the equations in Lamella's order.
template <typename Ordering>
void eigenLdlt(benchmark::State& state) {
  Eigen::SimplicialLDLT<EigenSparse, Eigen::Lower, Ordering> solver;
  factoriseWith(state, solver);
}

void denseEigen(benchmark::State& state) {
  const Matrix half = Matrix::Random(state.range(0), state.range(0));
  const Matrix matrix = half + half.transpose();
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(denseEigenpairs(matrix).values[0]);
  }
}

void domeSizes(benchmark::internal::Benchmark* kernel) {
  kernel->Arg(10)->Arg(30)->Arg(60)->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK(symbolic)->Apply(domeSizes);
BENCHMARK(assemble)->Apply(domeSizes);
BENCHMARK(factorise)->Apply(domeSizes);
BENCHMARK(solve<Vector>)->Name("solveOne")->Apply(domeSizes);
BENCHMARK(solve<Strip>)->Name("solveFour")->Apply(domeSizes);
BENCHMARK(eigenLdlt<Eigen::AMDOrdering<int>>)->Name("eigenLdlt")->Apply(domeSizes);
BENCHMARK(eigenLdlt<Eigen::NaturalOrdering<int>>)->Name("eigenLdltInOurOrder")->Apply(domeSizes);
BENCHMARK(denseEigen)->Arg(813)->Unit(benchmark::kMillisecond)->UseRealTime();

#ifdef WITH_CHOLMOD
void cholmod(benchmark::State& state) {
  Eigen::CholmodSupernodalLLT<EigenSparse, Eigen::Lower> solver;
  // It tries each of its orderings, METIS among them, and keeps the best.
  solver.cholmod().nmethods = CHOLMOD_MAXMETHODS;
  factoriseWith(state, solver);
  state.counters["operations"] = solver.cholmod().fl;
}
BENCHMARK(cholmod)->Apply(domeSizes);
#endif

}  // namespace
}  // namespace lamella

BENCHMARK_MAIN();
