#include "dynamics/linearised_structure.hpp"

#include "linalg/dense_eigen.hpp"
#include "linalg/index_order.hpp"
#include "material/equivalent_linear.hpp"

namespace lamella {
namespace {

ComplexVector stiffnessRatiosOf(const std::vector<Damper>& dampers, const Vector& ductilities) {
  ComplexVector ratios(ductilities.size());
  for (Index index = 0; index < ratios.size(); ++index) {
    ratios[index] = equivalentStiffness(ductilities[index], dampers[index].hardening);
  }
  return ratios;
}

Vector valuesOf(const std::vector<Damper>& dampers, double Damper::*value) {
  Vector values(dampers.size());
  for (Index index = 0; index < values.size(); ++index) {
    values[index] = dampers[index].*value;
  }
  return values;
}

ElementVector stretchRowOf(const PlacedElement& element) {
  ElementVector row = ElementVector::Zero();
  row.head<3>() = -element.axes().row(0);
  row.segment<3>(kNodeDofs) = element.axes().row(0);
  return row;
}

Pole poleOf(const DampedRoot& found, const DampedShaking& shaking) {
  Pole pole{found.root};
  if (pole.swings()) {
    pole.displacement =
        shaking.accelerationAt(2 * kPi / pole.omega(), pole.damping()) / square(pole.omega());
  } else {
    // The white noise that gives the root's own oscillator its spectral displacement.
    const double acceleration =
        shaking.accelerationAt(2 * kPi * std::sqrt(found.massPerStiffness), 1);
    pole.displacement = acceleration * std::sqrt(found.dampingPerStiffness / pole.omega());
  }
  return pole;
}

/// A column for each root: its residue, times a function of the root.
template <typename Factor>
ComplexMatrix residuesOf(const std::vector<DampedRoot>& roots, Index size, const Factor& factorOf) {
  ComplexMatrix residues(size, roots.size());
  for (Index index = 0; index < residues.cols(); ++index) {
    residues.col(index) = roots[index].shape * (roots[index].residue * factorOf(roots[index].root));
  }
  return residues;
}

}  // namespace

std::vector<Damper> dampersOf(const Model& model) {
  std::vector<Damper> dampers;
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const Material& material = model.materials[member.material];
    const double yieldStress =
        member.type == MemberType::kBrb ? material.yieldStress.value_or(kInfinity) : kInfinity;
    if (std::isfinite(yieldStress) || member.dashpot > 0) {
      const double length = model.chordOf(member).norm();
      dampers.push_back({index, model.axialRigidityOf(member) / length,
                         yieldStress / material.youngsModulus * length, material.hardening,
                         member.dashpot});
    }
  }
  return dampers;
}

LinearisedStructure::LinearisedStructure(Modes& elastic, const Vector& ductilities)
    : elastic_(elastic),
      dampers_(dampersOf(elastic.system().model())),
      ratios_(stiffnessRatiosOf(dampers_, ductilities)) {
  if (!(ductilities.array() > 1).any()) {
    return;
  }
  Model& model = ownModel_.emplace(elastic.system().model());
  for (Index index = 0; index < std::ssize(dampers_); ++index) {
    Member& member = model.members[dampers_[index].member];
    Material secant = model.materials[member.material];
    secant.youngsModulus *= ratios_[index].real();
    member.material = std::ssize(model.materials);
    model.materials.push_back(std::move(secant));
  }
  ownModes_.emplace(ownSystem_.emplace(model, elastic.system()));
}

RowMatrix LinearisedStructure::onNodes(const Matrix& reduced) {
  const Matrix onEquations = coordinates_ * reduced;
  return modes().system().dofs().toNodes<RowMatrix>(onEquations);
}

Matrix LinearisedStructure::stretchesOf(const RowMatrix& nodal) {
  RowMatrix stretches(dampers_.size(), nodal.cols());
  for (Index index = 0; index < stretches.rows(); ++index) {
    const PlacedElement& element = modes().system().elements()[dampers_[index].member];
    element.applyTo(stretchRowOf(element).transpose(), nodal, stretches.row(index));
  }
  return stretches;
}

/// Forces in the dampers, a row for each: one at a time if they are few, and else those of the
/// modes that take most part.
Matrix LinearisedStructure::damperPatterns(const RealBasis& basis) {
  constexpr Index kFewDampers = 16;
  const Index count = std::ssize(dampers_);
  if (count <= kFewDampers) {
    return Matrix::Identity(count, count);
  }
  const Vector sizes = basis.participation.cwiseAbs().cwiseQuotient(basis.omegas);
  Indices leading =
      sortedIndices(sizes.size(), [&](Index a, Index b) { return sizes[a] > sizes[b]; });
  std::erase_if(leading, [&](Index mode) { return sizes[mode] < 1e-4 * sizes.maxCoeff(); });
  leading.resize(std::min<std::size_t>(leading.size(), 6));
  const Matrix stretches =
      stretchesOf(modes().system().dofs().toNodes<RowMatrix>(basis.shapes(Eigen::all, leading)));
  const Vector losses = valuesOf(dampers_, &Damper::stiffness).cwiseProduct(ratios_.imag());
  Matrix patterns(count, 2 * stretches.cols());
  patterns << losses.asDiagonal() * stretches,
      valuesOf(dampers_, &Damper::dashpot).asDiagonal() * stretches;
  return patterns;
}

Matrix LinearisedStructure::givingShapes(const RealBasis& basis) {
  const System& system = modes().system();
  const Matrix patterns = damperPatterns(basis);
  Matrix nodal = Matrix::Zero(system.dofs().slotCount(), patterns.cols());
  for (Index index = 0; index < patterns.rows(); ++index) {
    const PlacedElement& element = system.elements()[dampers_[index].member];
    const ElementVector row = stretchRowOf(element);
    for (Index dof = 0; dof < kElementDofs; ++dof) {
      nodal.row(element.slot(dof)) += row[dof] * patterns.row(index);
    }
  }
  Matrix forces = system.dofs().toEquations(nodal);
  Matrix shapes = forces;
  for (Index column = 0; column < shapes.cols(); ++column) {
    Vector shape = forces.col(column);
    if (!shape.isZero(0)) {
      system.stiffness().factor.solveInPlace(shape);
      const double size = std::sqrt(shape.dot(forces.col(column)));
      shapes.col(column) = shape / size;
      forces.col(column) /= size;
    }
  }
  // What the basis holds already is taken out, and the rest is made orthonormal in the stiffness.
  const Matrix held = coordinates_.transpose() * forces;
  shapes -= coordinates_ * held;
  const DenseEigenpairs rest = denseEigenpairs(forces.transpose() * shapes);
  const Index count = (rest.values.array() > 1e-7).count();
  const Matrix mixing = rest.vectors.leftCols(count) *
                        rest.values.head(count).cwiseSqrt().cwiseInverse().asDiagonal();
  return shapes * mixing;
}

void LinearisedStructure::reduceTo(const RealBasis& basis) {
  const Index count = basis.omegas.size();
  coordinates_ = basis.shapes * basis.omegas.cwiseInverse().asDiagonal();
  moved_ = basis.shapes * basis.participation;
  if (!dampers_.empty()) {
    const Matrix giving = givingShapes(basis);
    coordinates_.conservativeResize(Eigen::NoChange, count + giving.cols());
    coordinates_.rightCols(giving.cols()) = giving;
  }
  rootMasses_ = load_ = Vector::Zero(coordinates_.cols());
  rootMasses_.head(count) = basis.omegas.cwiseInverse();
  load_.head(count) = basis.participation.cwiseQuotient(basis.omegas);
  stretches_ = dampers_.empty()
                   ? Matrix(0, load_.size())
                   : stretchesOf(modes().system().dofs().toNodes<RowMatrix>(coordinates_));
}

DampedProblem LinearisedStructure::problemFor(const Damping& damping,
                                              const Vector& ductilities) const {
  const auto throughDampers = [&](const Vector& coefficients) -> Matrix {
    const Matrix forces = coefficients.asDiagonal() * stretches_;
    return stretches_.transpose() * forces;
  };
  const Vector stiffnesses = valuesOf(dampers_, &Damper::stiffness);
  const ComplexVector ratios = stiffnessRatiosOf(dampers_, ductilities);
  // Rayleigh's part follows the braces' elastic stiffness, or else their secant one.
  const Vector damped = damping.onTangent ? Vector(ratios.real()) : Vector::Ones(ratios.size());
  DampedProblem problem{
      rootMasses_,
      throughDampers(valuesOf(dampers_, &Damper::dashpot) +
                     damping.stiffness * stiffnesses.cwiseProduct(damped - ratios_.real())),
      throughDampers(stiffnesses.cwiseProduct((ratios - ratios_).real())),
      throughDampers(stiffnesses.cwiseProduct(ratios.imag())), load_};
  problem.stiffness.diagonal().array() += 1;
  problem.damping.diagonal().array() +=
      damping.stiffness +
      rootMasses_.array() * (2 * damping.uniform + damping.mass * rootMasses_.array());
  return problem;
}

DampedResponse LinearisedStructure::respond(const DampedShaking& shaking, const Vector& ductilities,
                                            bool complete) {
  const Vector3& direction = shaking.spectrum.direction();
  DampedResponse response;
  response.roots = dampedRootsOf(problemFor(shaking.damping, ductilities), !complete);
  response.massRatios.resize(std::ssize(response.roots));
  std::vector<Pole> poles;
  for (const DampedRoot& found : response.roots) {
    const Pole pole = poleOf(found, shaking);
    const Complex moved =
        found.residue * Complex(load_.dot(found.shape.real()), load_.dot(found.shape.imag()));
    response.massRatios[std::ssize(poles)] = (pole.swings() ? -2 : -1) *
                                             (std::conj(found.root) * moved).real() /
                                             modes().freeMass(direction);
    poles.push_back(pole);
  }
  const ComplexCombination combination(std::move(poles), shaking.rule);
  const auto combined = [&](const auto& factorOf) {
    return combination.decorrelate(residuesOf(response.roots, load_.size(), factorOf));
  };

  IndependentResponses& responses = response.responses;
  responses.displacements = onNodes(combined([](Complex) { return 1.0; }));
  // Pseudo-accelerations, as in an ordinary spectrum analysis.
  const Matrix accelerations =
      complete ? combined([](Complex root) { return std::norm(root); }) : Matrix(load_.size(), 0);
  responses.accelerations = onNodes(accelerations);
  const Matrix inertias = modes().groundForces().transpose() * coordinates_;
  responses.shears = inertias * accelerations;
  if (shaking.spectrum.missingMass) {
    addMissingMass(modes(), moved_, direction, shaking.spectrum.accelerationAt(0, direction),
                   responses);
  }
  response.ductilities = stretchesOf(responses.displacements)
                             .rowwise()
                             .norm()
                             .cwiseQuotient(valuesOf(dampers_, &Damper::yieldStretch));
  if (complete) {
    const Matrix speeds = stretches_ * combined([](Complex root) { return root; });
    response.damperForces =
        speeds.rowwise().norm().cwiseProduct(valuesOf(dampers_, &Damper::dashpot));
  }
  return response;
}

}  // namespace lamella
