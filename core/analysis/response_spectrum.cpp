#include "analysis/response_spectrum.hpp"

namespace lamella {
namespace {

/// The distinct roots that the ground motion excites. Each has the shape Σ β φ over its modes,
/// which is the same in any basis of a repeated root.
struct ExcitedRoots {
  Matrix shapes;
  Vector omegas;
  Vector accelerations;
};

ExcitedRoots exciteRoots(const Modes& modes, Index count, const SpectrumOptions& options,
                         SpectrumSummary& summary) {
  // By symmetry, most of a dome's modes take no part. Their response is round-off.
  constexpr double kUnexcited = 1e-22;
  const Vector omegas = modes.eigenvalues().head(count).cwiseSqrt();
  const Vector participation = modes.participation().topRows(count) * options.direction;
  summary.periods = 2 * kPi * omegas.cwiseInverse();
  summary.modalAccelerations =
      summary.periods.unaryExpr([&](double period) { return options.accelerationAt(period); });

  Vector masses = Vector::Zero(count);
  const double freeMass = modes.freeMass(options.direction);
  Indices excited;
  for (Index first = 0; first < count; first = endOfRoot(modes.eigenvalues(), first)) {
    masses[first] =
        participation.segment(first, endOfRoot(modes.eigenvalues(), first) - first).squaredNorm();
    if (masses[first] > kUnexcited * freeMass) {
      excited.push_back(first);
    }
  }
  summary.massRatios = masses / freeMass;
  summary.strainEnergies =
      masses.cwiseProduct(summary.modalAccelerations.cwiseQuotient(omegas).cwiseAbs2()) / 2;

  ExcitedRoots roots{Matrix(modes.shapes().rows(), std::ssize(excited)), omegas(excited),
                     summary.modalAccelerations(excited)};
  for (Index root = 0; root < std::ssize(excited); ++root) {
    const Index first = excited[root];
    const Index size = endOfRoot(modes.eigenvalues(), first) - first;
    roots.shapes.col(root) =
        modes.shapes().middleCols(first, size) * participation.segment(first, size);
  }
  return roots;
}

void appendColumn(RowMatrix& matrix, const Vector& column) {
  RowMatrix wider(matrix.rows(), matrix.cols() + 1);
  wider << matrix, column;
  matrix.swap(wider);
}

void combineMemberForces(const System& system, const RowMatrix& displacements,
                         SpectrumSummary& summary) {
  const Model& model = system.model();
  summary.memberForces.resize(model.memberCount(), kElementDofs);
  summary.stresses.resize(model.memberCount());
  summary.peakMoments.resize(model.memberCount());
  RowMatrix atStart(kNodeDofs, displacements.cols());
  for (Index member = 0; member < model.memberCount(); ++member) {
    const PlacedElement& element = system.elements()[member];
    element.applyTo(element.sectionForceMatrix().topRows<kNodeDofs>().eval(), displacements,
                    atStart);
    // With no load on the span, only the moments differ at end j.
    const Vector6 start = atStart.rowwise().norm();
    Vector6 end = start;
    end[kMy] = (atStart.row(kMy) + element.length() * atStart.row(kVz)).norm();
    end[kMz] = (atStart.row(kMz) - element.length() * atStart.row(kVy)).norm();
    summary.memberForces.row(member) << start.transpose(), end.transpose();
    summary.peakMoments[member] = std::max(start.tail<2>().norm(), end.tail<2>().norm());

    const Section& section = model.sections[model.members[member].section];
    const auto bendingAtStart = section.bendingStress(start[kMy], start[kMz]);
    const auto bendingAtEnd = section.bendingStress(end[kMy], end[kMz]);
    summary.stresses[member] =
        bendingAtStart && bendingAtEnd
            ? start[kN] / section.area + std::max(*bendingAtStart, *bendingAtEnd)
            : std::numeric_limits<double>::quiet_NaN();
  }
}

void warnOfAssumptions(const SpectrumOptions& options, SpectrumSummary& summary) {
  constexpr double kCustomaryMass = 0.9;
  const double mass = summary.massRatios.sum();
  if (!options.missingMass && mass < kCustomaryMass - 1e-9) {
    summary.warnings.push_back({"lowMass", {{"percent", 100 * mass}}});
  }
  for (const double period : summary.periods) {
    if (!options.spectrum.covers(period)) {
      summary.warnings.push_back(
          {"beyondTable", {{"name", options.spectrum.name}, {"period", period}}});
      break;
    }
  }
  if (options.direction.z() != 0 &&
      std::holds_alternative<NotificationSpectrum>(options.spectrum.shape)) {
    summary.warnings.push_back({"verticalNotification", {{"scale", options.scale}}});
  }
}

}  // namespace

SpectrumSummary solveSpectrum(Modes& modes, const SpectrumOptions& options, Progress& progress) {
  const System& system = modes.system();
  const DofMap& dofs = system.dofs();
  if (modes.freeMass(options.direction) <= 1e-20 * modes.lumpedMass().sum()) {
    throw Problem({"noMassInDirection"});
  }
  SpectrumSummary summary;
  Progress search = progress.stage(0, 0.9);
  const Index count = modes.select(options.selection, search, summary.warnings);
  summary.checks = modes.checks(count);
  system.memory().require(6 * sizeof(double) * static_cast<double>(count) *
                          static_cast<double>(modes.lumpedMass().size()));

  const ExcitedRoots roots = exciteRoots(modes, count, options, summary);
  const ModalCombination combination(options.rule, roots.omegas, options.damping);
  const Vector spectralDisplacements = roots.accelerations.cwiseQuotient(roots.omegas.cwiseAbs2());
  RowMatrix displacements =
      dofs.toNodes(combination.decorrelate(roots.shapes * spectralDisplacements.asDiagonal()));
  const RowMatrix onEquations =
      combination.decorrelate(roots.shapes * roots.accelerations.asDiagonal());
  RowMatrix accelerations = dofs.toNodes(onEquations);
  RowMatrix shears = modes.groundForces().transpose() * onEquations;

  if (options.missingMass) {
    const double ground = options.accelerationAt(0);
    const Vector moved = roots.shapes.rowwise().sum();
    const Vector3 missed =
        modes.freeMasses() * options.direction - modes.groundForces().transpose() * moved;
    appendColumn(shears, ground * missed);
    Vector response = ground * (modes.groundForces() * options.direction -
                                modes.mass().spread(modes.mass().collect(moved)));
    system.stiffness().factor.solveInPlace(response);
    appendColumn(displacements, dofs.toNodes(response));
    // Supports have no equations, but move with the ground too.
    NodalVector absolute = -ground * dofs.toNodes(moved);
    absolute.reshaped(kNodeDofs, system.model().nodeCount()).topRows<3>().colwise() +=
        ground * options.direction;
    appendColumn(accelerations, absolute);
  }

  summary.baseShear = shears.rowwise().norm();
  summary.displacements = displacements.rowwise().norm();
  summary.accelerations = accelerations.rowwise().norm();
  combineMemberForces(system, displacements, summary);

  summary.curvePeriods =
      options.spectrum.plotPeriods(std::max(2.0, std::ceil(1.2 * summary.periods[0])));
  for (const double period : summary.curvePeriods) {
    summary.curveAccelerations.push_back(options.accelerationAt(period));
  }
  warnOfAssumptions(options, summary);
  return summary;
}

}  // namespace lamella
