#include "analysis/response_spectrum.hpp"

#include <algorithm>
#include <cmath>

namespace lamella {
namespace {

void appendColumn(RowMatrix& matrix, const Vector& column) {
  RowMatrix wider(matrix.rows(), matrix.cols() + 1);
  wider << matrix, column;
  matrix.swap(wider);
}

Envelope respondAlong(const Modes& modes, const ExcitedRoots& roots, const SpectrumOptions& options,
                      const Vector3& direction) {
  const DofMap& dofs = modes.system().dofs();
  const ModalCombination combination(options.rule, roots.omegas, options.damping);
  const Vector spectralDisplacements = roots.accelerations.cwiseQuotient(roots.omegas.cwiseAbs2());
  const RowMatrix onEquations =
      combination.decorrelate(roots.shapes * roots.accelerations.asDiagonal());
  IndependentResponses responses{
      dofs.toNodes(combination.decorrelate(roots.shapes * spectralDisplacements.asDiagonal())),
      dofs.toNodes(onEquations), modes.groundForces().transpose() * onEquations};
  if (options.missingMass) {
    addMissingMass(modes, roots.shapes.rowwise().sum(), direction,
                   options.accelerationAt(0, direction), responses);
  }
  return envelopeOf(modes.system(), responses);
}

template <typename Values>
Values overDirections(const std::vector<Envelope>& parts, Values Envelope::*response,
                      DirectionRule rule) {
  Values sum = 0 * (parts[0].*response);
  Values squares = sum;
  Values largest = sum;
  for (const Envelope& part : parts) {
    sum += part.*response;
    squares += (part.*response).cwiseAbs2();
    largest = largest.cwiseMax(part.*response);
  }
  return rule == DirectionRule::kSrss ? Values(squares.cwiseSqrt())
                                      : Values(largest + 0.3 * (sum - largest));
}

Envelope combineDirections(const Model& model, const std::vector<Envelope>& parts,
                           DirectionRule rule) {
  Envelope whole;
  whole.displacements = overDirections(parts, &Envelope::displacements, rule);
  whole.accelerations = overDirections(parts, &Envelope::accelerations, rule);
  whole.memberForces = overDirections(parts, &Envelope::memberForces, rule);
  whole.shells = overDirections(parts, &Envelope::shells, rule);
  whole.baseShear = overDirections(parts, &Envelope::baseShear, rule);
  whole.storeyDrifts = overDirections(parts, &Envelope::storeyDrifts, rule);
  deriveStresses(model, whole);
  return whole;
}

void describeModes(const Modes& modes, Index count, const ExcitedRoots& roots,
                   const SpectrumOptions& options, SpectrumSummary& summary) {
  summary.periods = 2 * kPi * modes.eigenvalues().head(count).cwiseSqrt().cwiseInverse();
  summary.modalAccelerations = summary.periods.unaryExpr(
      [&](double period) { return options.accelerationAt(period, options.direction()); });
  summary.massRatios = summary.strainEnergies = Vector::Zero(count);
  summary.massRatios(roots.firstModes) = roots.masses / modes.freeMass(options.direction());
  summary.strainEnergies(roots.firstModes) = roots.strainEnergies();
}

}  // namespace

ExcitedRoots::ExcitedRoots(const Modes& modes, Index count, const SpectrumOptions& options,
                           const Vector3& direction) {
  // By symmetry, most of a dome's modes take no part. Their response is round-off.
  const double unexcited = 1e-22 * modes.freeMass(direction);
  const Vector participation = modes.participation().topRows(count) * direction;
  const auto partsOf = [&](Index first) {
    return participation.segment(first, endOfRoot(modes.eigenvalues(), first) - first);
  };
  for (Index first = 0; first < count; first += partsOf(first).size()) {
    if (partsOf(first).squaredNorm() > unexcited) {
      firstModes.push_back(first);
    }
  }
  omegas = modes.eigenvalues()(firstModes).cwiseSqrt();
  accelerations = omegas.unaryExpr(
      [&](double omega) { return options.accelerationAt(2 * kPi / omega, direction); });
  shapes.resize(modes.shapes().rows(), omegas.size());
  masses.resize(omegas.size());
  for (Index root = 0; root < omegas.size(); ++root) {
    const Vector parts = partsOf(firstModes[root]);
    shapes.col(root) = modes.shapes().middleCols(firstModes[root], parts.size()) * parts;
    masses[root] = parts.squaredNorm();
    Index leading = 0;
    parts.cwiseAbs().maxCoeff(&leading);
    leadingModes.push_back(firstModes[root] + leading);
  }
}

void addMissingMass(const Modes& modes, const Vector& moved, const Vector3& direction,
                    double ground, IndependentResponses& responses) {
  const System& system = modes.system();
  const Vector3 missed = modes.freeMasses() * direction - modes.groundForces().transpose() * moved;
  appendColumn(responses.shears, ground * missed);
  Vector response = ground * (modes.groundForces() * direction - modes.mass() * moved);
  system.stiffness().factor.solveInPlace(response);
  appendColumn(responses.displacements, system.dofs().toNodes(response));
  // Supports have no equations, but move with the ground too.
  NodalVector absolute = -ground * system.dofs().toNodes(moved);
  absolute.reshaped(kNodeDofs, system.model().nodeCount()).topRows<3>().colwise() +=
      ground * direction;
  appendColumn(responses.accelerations, absolute);
}

Polyline curveOf(const SpectrumOptions& options, double longestPeriod) {
  Polyline curve{options.spectrum.plotPeriods(std::max(2.0, std::ceil(1.2 * longestPeriod))), {}};
  for (const double period : curve.x) {
    curve.y.push_back(options.accelerationAt(period, options.direction()));
  }
  return curve;
}

void warnOfSpectrum(const SpectrumOptions& options, const Vector& periods, double massRatio,
                    Warnings& warnings) {
  constexpr double kCustomaryMass = 0.9;
  if (!options.missingMass && massRatio < kCustomaryMass - 1e-9) {
    warnings.push_back({"lowMass", {{"percent", 100 * massRatio}}});
  }
  const Spectrum& spectrum = options.spectrum;
  const auto [shortest, longest] = spectrum.range();
  for (const double period : periods) {
    if (period < shortest || period > longest) {
      warnings.push_back({spectrum.is<TableSpectrum>() ? "beyondTable" : "beyondCode",
                          {{"name", spectrum.name}, {"period", period}}});
      break;
    }
  }
  const std::vector<Vector3>& directions = options.selection.directions;
  const bool isVertical = std::any_of(directions.begin(), directions.end(),
                                      [](const Vector3& along) { return along.z() != 0; });
  if (isVertical && !spectrum.verticalScale) {
    if (spectrum.is<NotificationSpectrum>() || spectrum.is<AsceSpectrum>()) {
      warnings.push_back({"noVerticalSpectrum", {{"scale", options.scale}}});
    } else if (spectrum.is<ChineseSpectrum>()) {
      warnings.push_back({"verticalUnconfirmed"});
    }
  }
  if (spectrum.is<AsceSpectrum>() && spectrum.correction == DampingCorrection::kNone &&
      options.damping < spectrum.damping) {
    warnings.push_back({"dampingUncorrected", {{"name", spectrum.name}}});
  }
}

SpectrumSummary solveSpectrum(Modes& modes, const SpectrumOptions& options, Progress& progress) {
  const System& system = modes.system();
  for (const Vector3& direction : options.selection.directions) {
    modes.requireMassAlong(direction);
  }
  SpectrumSummary summary;
  Progress search = progress.stage(0, 0.9);
  const Index count = modes.select(options.selection, search, summary.warnings);
  summary.checks = modes.checks(count);
  system.memory().require(6 * sizeof(double) * static_cast<double>(count) *
                          static_cast<double>(modes.lumpedMass().size()));

  std::vector<Envelope> parts;
  for (const Vector3& direction : options.selection.directions) {
    const ExcitedRoots roots(modes, count, options, direction);
    if (parts.empty()) {
      describeModes(modes, count, roots, options, summary);
    }
    summary.massRatio = std::min(summary.massRatio, roots.masses.sum() / modes.freeMass(direction));
    parts.push_back(respondAlong(modes, roots, options, direction));
  }
  static_cast<Envelope&>(summary) = combineDirections(system.model(), parts, options.directionRule);
  summary.curve = curveOf(options, summary.periods[0]);
  warnOfSpectrum(options, summary.periods, summary.massRatio, summary.warnings);
  if (system.model().hasDashpots()) {
    summary.warnings.push_back({"dashpotsIgnored"});
  }
  return summary;
}

}  // namespace lamella
