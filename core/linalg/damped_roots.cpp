#include "linalg/damped_roots.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>

#include "base/message.hpp"

namespace lamella {
namespace {

using ComplexNumber = std::complex<double>;

std::vector<Indices> coupledSets(const DampedProblem& problem) {
  constexpr double kUncoupled = 1e-7;
  const Index size = problem.load.size();
  const auto areCoupled = [&](Index i, Index j) {
    const double viscous = std::sqrt(problem.damping(i, i) * problem.damping(j, j));
    return std::abs(problem.stiffness(i, j)) + std::abs(problem.losses(i, j)) > kUncoupled ||
           std::abs(problem.damping(i, j)) >
               kUncoupled * std::max({viscous, problem.rootMasses[i], problem.rootMasses[j]});
  };
  std::vector<Indices> sets;
  std::vector<bool> taken(size, false);
  for (Index first = 0; first < size; ++first) {
    if (taken[first]) {
      continue;
    }
    Indices& set = sets.emplace_back(1, first);
    for (std::size_t next = 0; next < set.size(); ++next) {
      for (Index other = first + 1; other < size; ++other) {
        if (!taken[other] && areCoupled(set[next], other)) {
          taken[other] = true;
          set.push_back(other);
        }
      }
    }
  }
  return sets;
}

DampedProblem partOf(const DampedProblem& whole, const Indices& set) {
  return {whole.rootMasses(set), whole.damping(set, set), whole.stiffness(set, set),
          whole.losses(set, set), whole.load(set)};
}

/// [A | b] for z = (x, sLx), which obeys z − sAz = b. The eigenvalues of A are 1/λ, so a massless
/// coordinate does no harm.
Eigen::MatrixXcd firstOrderForm(const DampedProblem& problem) {
  const Index size = problem.load.size();
  const Index states = size + (problem.rootMasses.array() > 0).count();
  Matrix real = Matrix::Zero(states, states + 1);
  real.topLeftCorner(size, size) = -problem.damping;
  real.col(states).head(size) = problem.load;
  for (Index index = 0, state = size; index < size; ++index) {
    if (problem.rootMasses[index] > 0) {
      real(index, state) = -problem.rootMasses[index];
      real(state++, index) = problem.rootMasses[index];
    }
  }
  Eigen::MatrixXcd stiffness(size, size);
  stiffness.real() = problem.stiffness;
  stiffness.imag() = problem.losses;
  Eigen::MatrixXcd form = real.cast<ComplexNumber>();
  const Eigen::MatrixXcd upper = form.topRows(size);
  const Eigen::MatrixXcd solved = stiffness.partialPivLu().solve(upper);
  form.topRows(size) = solved;
  return form;
}

ComplexNumber bilinear(const Matrix& matrix, const Eigen::VectorXcd& x) {
  const Vector real = x.real();
  const Vector imaginary = x.imag();
  const Vector product = matrix * imaginary;
  return {real.dot(matrix * real) - imaginary.dot(product), 2 * real.dot(product)};
}

/// A complex stiffness has no conjugate root. Taking its loss as viscous at the root's own
/// frequency gives the residue that an oscillator with this root has.
ComplexNumber viscousCorrection(const DampedProblem& problem, const DampedRoot& found) {
  const ComplexNumber loss = bilinear(problem.losses, found.shape) / std::abs(found.root);
  const ComplexNumber slope =
      2.0 * found.root * bilinear(problem.rootMasses.cwiseAbs2().asDiagonal(), found.shape) +
      bilinear(problem.damping, found.shape);
  return loss == 0.0 ? 1.0 : slope / (slope + loss);
}

std::vector<DampedRoot> rootsOfCoupled(const DampedProblem& problem) {
  const Eigen::MatrixXcd form = firstOrderForm(problem);
  const Eigen::MatrixXcd matrix = form.leftCols(form.rows());
  const Eigen::ComplexEigenSolver<Eigen::MatrixXcd> solver(matrix);
  if (solver.info() != Eigen::Success) {
    throw Problem({"notFinite"});
  }
  // Solving for the shares needs no orthogonality, which the vectors of a repeated root lack.
  const Eigen::MatrixXcd load = form.rightCols(1);
  const Eigen::MatrixXcd shares = solver.eigenvectors().partialPivLu().solve(load);
  const double instant = 1e-7 * solver.eigenvalues().cwiseAbs().maxCoeff();
  // Losses tilt a real root off its axis.
  const double nearlyReal = problem.losses.isZero(0) ? 1e-6 : 0.3;

  std::vector<DampedRoot> roots;
  for (Index index = 0; index < matrix.rows(); ++index) {
    if (std::abs(solver.eigenvalues()[index]) <= instant) {
      continue;
    }
    const ComplexNumber root = 1.0 / solver.eigenvalues()[index];
    DampedRoot found{root, solver.eigenvectors().col(index).head(problem.load.size()),
                     -root * shares(index, 0)};
    if (std::abs(root.imag()) <= nearlyReal * std::abs(root)) {
      found.root = -std::abs(root);
      const double stiffness = std::abs(bilinear(problem.stiffness, found.shape));
      found.massPerStiffness =
          std::abs(bilinear(problem.rootMasses.cwiseAbs2().asDiagonal(), found.shape)) / stiffness;
      found.dampingPerStiffness = std::abs(bilinear(problem.damping, found.shape)) / stiffness;
      roots.push_back(std::move(found));
    } else if (root.imag() > 0) {
      found.residue *= viscousCorrection(problem, found);
      roots.push_back(std::move(found));
    }
  }
  return roots;
}

}  // namespace

std::vector<DampedRoot> dampedRootsOf(const DampedProblem& problem, bool loadedOnly) {
  std::vector<DampedRoot> roots;
  for (const Indices& set : coupledSets(problem)) {
    const DampedProblem part = partOf(problem, set);
    if (part.rootMasses.isZero(0) ||
        (loadedOnly && part.load.norm() <= 1e-9 * problem.load.norm())) {
      continue;
    }
    for (DampedRoot& found : rootsOfCoupled(part)) {
      Eigen::VectorXcd shape = Eigen::VectorXcd::Zero(problem.load.size());
      for (Index index = 0; index < std::ssize(set); ++index) {
        shape[set[index]] = found.shape[index];
      }
      found.shape = std::move(shape);
      roots.push_back(std::move(found));
    }
  }
  std::stable_sort(roots.begin(), roots.end(), [](const DampedRoot& a, const DampedRoot& b) {
    return std::abs(a.root) < std::abs(b.root);
  });
  return roots;
}

}  // namespace lamella
