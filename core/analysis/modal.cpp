#include "analysis/modal.hpp"

#include "linalg/vibration_pencil.hpp"
#include "system/mass.hpp"

namespace lamella {
namespace {

Vector3 inverseOrZero(const Vector3& values) {
  return (values.array() > 0).select(values.cwiseInverse(), 0);
}

Vector axialEnergies(const System& system, const RowMatrix& nodal) {
  const Model& model = system.model();
  Eigen::RowVectorXd energies = Eigen::RowVectorXd::Zero(nodal.cols());
  Eigen::RowVectorXd forces(nodal.cols());
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const PlacedElement& element = system.elements()[index];
    const double rigidity = model.axialRigidityOf(member);
    element.applyTo(element.sectionForceMatrix().row(kN).eval(), nodal, forces);
    energies += element.length() / (2 * rigidity) * forces.cwiseAbs2();
  }
  for (const ShellElement& shell : system.shells()) {
    const Matrix own = nodal(shell.slots(), Eigen::all);
    energies += Matrix(shell.stretchFactor() * own).colwise().squaredNorm() / 2;
  }
  return energies;
}

}  // namespace

Modes::Modes(const System& system, EigenRoute route)
    : system_(system),
      route_(route),
      lumped_(lamella::lumpedMass(system.model())),
      mass_(massFactorOf(system, lumped_, system.dofs())),
      groundForces_(groundForcesOf(system.dofs(), lumped_)),
      weightedInfluence_(mass_.unspread(groundForces_)) {
  if (mass_.rank() == 0) {
    throw Problem({"noMass"});
  }
}

double Modes::freeMass(const Vector3& direction) const {
  return (weightedInfluence_ * direction).squaredNorm();
}

void Modes::requireMassAlong(const Vector3& direction) const {
  if (freeMass(direction) <= 1e-20 * lumped_.sum()) {
    throw Problem({"noMassInDirection"});
  }
}

void Modes::solve(Index count, Progress& progress) {
  if (exhausted_ || found_.values.size() >= count) {
    return;
  }
  found_ = {};
  VibrationPencil pencil(system_.stiffness(), mass_);
  const EigenOptions options{
      .count = count, .keepSurplus = true, .route = route_, .memory = system_.memory()};
  found_ = lowestEigenpairs(pencil, options, progress);
  const Index found = found_.values.size();
  if (found == 0) {
    throw Problem({"notFinite"});
  }
  exhausted_ = found < count || found == mass_.rank();

  Matrix weightedProbes(mass_.rank(), 5);
  weightedProbes << weightedInfluence_, mass_.collect(irregularProbes(system_, 2));
  for (auto probe : weightedProbes.colwise()) {
    probe.normalize();
  }
  Matrix responses(found, weightedProbes.cols());
  for (Index mode = 0; mode < found; ++mode) {
    const Vector weighted = mass_.collect<Vector>(found_.vectors.col(mode));
    found_.vectors.col(mode) /= weighted.norm();
    responses.row(mode) = weighted.normalized().transpose() * weightedProbes;
  }
  alignRoots(found_.values, responses, found_.vectors);
  participation_ = found_.vectors.transpose() * groundForces_;
}

std::optional<Index> Modes::countReaching(const ModeSelection& selection) const {
  Index count = 1;
  for (const Vector3& direction : selection.directions) {
    double missing = (selection.massTarget - 1e-9) * freeMass(direction);
    Index taken = 0;
    for (; missing > 0 && taken < found_.values.size(); ++taken) {
      missing -= square(participation_.row(taken).dot(direction));
    }
    if (missing > 0) {
      return std::nullopt;
    }
    count = std::max(count, taken);
  }
  return count;
}

/// A light roof on a heavy structure has next to no effective mass in its own modes.
Index Modes::countInResonance(const ModeSelection& selection, Index count) const {
  constexpr double kDominant = 0.7;
  constexpr double kFrequencyRatio = 3;
  double sway = 0;
  for (Index first = 0; first < count; first = endOfRoot(found_.values, first)) {
    const auto root = participation_.middleRows(first, endOfRoot(found_.values, first) - first);
    for (const Vector3& direction : selection.directions) {
      if (root.lazyProduct(direction).squaredNorm() > kDominant * freeMass(direction)) {
        sway = found_.values[first];
      }
    }
  }
  if (sway == 0) {
    return 0;
  }
  return std::min(countBelow(square(kFrequencyRatio) * sway), selection.mostModes);
}

Index Modes::countBelow(double eigenvalue) const {
  SymmetricMatrix shifted = system_.stiffness().matrix;
  mass_.addTo(shifted, -eigenvalue);
  return system_.stiffness().factor.inertiaOf(shifted).negative;
}
Index Modes::select(const ModeSelection& selection, Progress& progress, Warnings& warnings) {
  Index count = selection.count.value_or(0);
  if (selection.count) {
    solve(count, progress);
    if (found_.values.size() < count) {
      warnings.push_back({"fewerModes",
                          {{"found", static_cast<double>(found_.values.size())},
                           {"asked", static_cast<double>(count)}}});
    }
  } else {
    constexpr Index kFirstTry = 12;
    constexpr Index kGrowth = 4;
    const auto most = static_cast<double>(std::min(selection.mostModes, mass_.rank()));
    while (found_.values.size() == 0 || (!countReaching(selection) && !exhausted_ &&
                                         found_.values.size() < selection.mostModes)) {
      const Index before = found_.values.size();
      const Index next = std::min(std::max(kFirstTry, kGrowth * before), selection.mostModes);
      Progress stage = progress.stage(static_cast<double>(before) / most,
                                      std::min(1.0, static_cast<double>(next) / most));
      solve(next, stage);
    }
    count = countReaching(selection).value_or(selection.mostModes + 1);
    if (count > selection.mostModes) {
      count = std::min(selection.mostModes, found_.values.size());
      warnings.push_back(
          {"massTargetMissed",
           {{"percent", 100 * selection.massTarget}, {"modes", static_cast<double>(count)}}});
    } else if (selection.coversResonance) {
      count = std::max(count, countInResonance(selection, count));
      Progress unheard;
      solve(count, unheard);
    }
  }
  count = endOfRoot(found_.values, std::min(count, found_.values.size()) - 1);
  checks(count).warn(warnings);
  return count;
}

ModalSummary solveModes(Modes& modes, const ModalOptions& options, Progress& progress) {
  const System& system = modes.system();
  ModalSummary summary;
  const Index count = modes.select(options.selection, progress, summary.warnings);
  const Vector eigenvalues = modes.eigenvalues().head(count);
  summary.checks = modes.checks(count);
  summary.periods = 2 * kPi * eigenvalues.cwiseSqrt().cwiseInverse();

  summary.totalMass = modes.lumpedMass()
                          .reshaped(kNodeDofs, system.model().nodeCount())
                          .topRows<3>()
                          .rowwise()
                          .sum();
  for (Index axis = 0; axis < 3; ++axis) {
    summary.freeMass[axis] = modes.freeMass(Vector3::Unit(axis));
  }
  summary.participation = modes.participation().topRows(count);
  summary.effectiveMasses = summary.participation.cwiseAbs2();
  summary.massRatios = summary.effectiveMasses * inverseOrZero(summary.freeMass).asDiagonal();

  // Round-off in a direction that none of these modes excites must not be scaled up to 100 %.
  const ByDirection excited = (summary.massRatios.array() > 1e-14).select(summary.massRatios, 0);
  const ByDirection energies = eigenvalues.cwiseInverse().asDiagonal() * excited;
  summary.strainEnergyRatios = energies * inverseOrZero(energies.colwise().sum()).asDiagonal();

  const double values = static_cast<double>(count) * static_cast<double>(modes.lumpedMass().size());
  system.memory().require(sizeof(double) * values * (options.withShapes ? 7 : 3));
  RowMatrix nodal = system.dofs().toNodes<RowMatrix>(modes.shapes().leftCols(count));
  summary.axialEnergyRatios = 2 * axialEnergies(system, nodal).cwiseQuotient(eigenvalues);
  if (options.withShapes) {
    summary.shapes = shapesOf(system, std::move(nodal));
  }
  return summary;
}

}  // namespace lamella
