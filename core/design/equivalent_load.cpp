#include "design/equivalent_load.hpp"

#include "analysis/static.hpp"
#include "design/comparison_loads.hpp"
#include "design/magnitude_fit.hpp"
#include "linalg/index_order.hpp"

namespace lamella {
namespace {

using Selection = EquivalentLoadOptions::Selection;

constexpr Index kMostBasisModes = 60;

SeismicLoad::Agreement agreementOf(const Vector& values, const Vector& reference) {
  const double largest = reference.maxCoeff();
  if (!(largest > 0)) {
    return {};
  }
  const auto counts = reference.array() > largest / 4;
  const auto isNear = (values - reference).array().abs() <= 0.2 * reference.array();
  return {values.maxCoeff() / largest, (values - reference).norm() / reference.norm(),
          static_cast<double>((counts && isNear).count()) / static_cast<double>(counts.count())};
}

Vector axialMagnitudes(const MemberForces& forces, const Indices& members) {
  return forces.col(kN)(members).cwiseAbs();
}

Vector endMoments(const MemberForces& forces, const Indices& members) {
  const Vector atI = forces.middleCols(kMy, 2).rowwise().norm();
  const Vector atJ = forces.rightCols(2).rowwise().norm();
  return atI.cwiseMax(atJ)(members);
}

Vector distancesOf(const NodalVector& nodal) {
  return nodal.reshaped(kNodeDofs, nodal.size() / kNodeDofs).topRows<3>().colwise().norm();
}

SeismicLoad appliedLoad(const Modes& modes, std::string name, NodalVector accelerations,
                        const Envelope& reference, const Indices& members) {
  const System& system = modes.system();
  SeismicLoad load;
  load.name = std::move(name);
  load.loads = modes.lumpedMass().cwiseProduct(accelerations);
  load.accelerations = std::move(accelerations);
  load.baseShear =
      load.loads.reshaped(kNodeDofs, system.model().nodeCount()).topRows<3>().rowwise().sum();
  const NodalVector displacements = system.solve(load.loads);
  load.deformed = shapesOf(system, displacements);
  load.memberForces = memberForcesUnder(system, displacements);

  const Vector forces = axialMagnitudes(load.memberForces, members);
  const Vector targets = axialMagnitudes(reference.memberForces, members);
  load.objective = (forces - targets).cwiseAbs2().mean();
  load.axialForce = agreementOf(forces, targets);
  load.bending = agreementOf(endMoments(load.memberForces, members),
                             endMoments(reference.memberForces, members));
  load.displacement = agreementOf(distancesOf(displacements), distancesOf(reference.displacements));
  return load;
}

/// The roots in the order in which one rule takes them, and their fits.
class Basis {
 public:
  Basis(const Modes& modes, const ExcitedRoots& roots, const EquivalentLoadOptions& options)
      : modes_(modes),
        roots_(roots),
        options_(options),
        massRatios_(roots.masses / modes.freeMass(options.reference.direction())),
        energyRatios_(roots.strainEnergies() / roots.strainEnergies().sum()) {}

  [[nodiscard]] Indices orderBy(Selection selection) const {
    const Vector& sizes = selection == Selection::kEnergy ? energyRatios_ : massRatios_;
    Indices order =
        sortedIndices(sizes.size(), [&](Index a, Index b) { return sizes[a] > sizes[b]; });
    // What only round-off excites would differ from run to run.
    std::erase_if(order, [&](Index root) { return sizes[root] < 1e-12; });
    order.resize(std::min(std::ssize(order), kMostBasisModes));
    return order;
  }

  [[nodiscard]] Index countFor(const Indices& order, Warnings& warnings) const {
    if (options_.basisModes) {
      if (*options_.basisModes > std::ssize(order)) {
        warnings.push_back({"fewerBasisModes", {{"found", static_cast<double>(order.size())}}});
      }
      return std::min(*options_.basisModes, std::ssize(order));
    }
    double mass = 0;
    double energy = 0;
    for (Index count = 1; count <= std::ssize(order); ++count) {
      mass += massRatios_[order[count - 1]];
      energy += energyRatios_[order[count - 1]];
      if (mass >= 0.6 && energy >= 0.8) {
        return count;
      }
    }
    warnings.push_back({"thinBasis", {{"mass", 100 * mass}, {"energy", 100 * energy}}});
    return std::ssize(order);
  }

  /// β φ Sa on the nodes, a column for each root.
  [[nodiscard]] RowMatrix accelerationsOf(const Indices& order) const {
    const Vector ordinates = roots_.accelerations(order);
    return modes_.system().dofs().toNodes<RowMatrix>(roots_.shapes(Eigen::all, order) *
                                                     ordinates.asDiagonal());
  }

  [[nodiscard]] std::vector<MagnitudeFit> fit(const Indices& order, const Vector& targets) const {
    const Vector flexibilities = roots_.omegas(order).array().square().inverse();
    const RowMatrix displacements = accelerationsOf(order) * flexibilities.asDiagonal();
    RowMatrix forces(targets.size(), displacements.cols());
    for (Index row = 0; row < forces.rows(); ++row) {
      const PlacedElement& element = modes_.system().elements()[options_.members[row]];
      element.applyTo(element.sectionForceMatrix().row(kN).eval(), displacements, forces.row(row));
    }
    return fitMagnitudes(forces, targets);
  }

  void describe(const Indices& order, EquivalentLoadSummary& summary) const {
    for (const Index root : order) {
      summary.modes.push_back(roots_.leadingModes[root]);
    }
    summary.periods = 2 * kPi * roots_.omegas(order).cwiseInverse();
    summary.massRatios = massRatios_(order);
    summary.energyRatios = energyRatios_(order);
  }

 private:
  const Modes& modes_;
  const ExcitedRoots& roots_;
  const EquivalentLoadOptions& options_;
  Vector massRatios_;
  Vector energyRatios_;
};

}  // namespace

bool fitEquivalentLoad(const Modes& modes, const EquivalentLoadOptions& options,
                       EquivalentLoadSummary& summary) {
  // The chart of the objective runs at least this far.
  constexpr Index kCharted = 8;
  const Vector3& direction = options.reference.direction();
  const ExcitedRoots roots(modes, summary.reference.periods.size(), options.reference, direction);
  const Vector targets = axialMagnitudes(summary.reference.memberForces, options.members);
  const double bending = summary.reference.memberForces.cwiseAbs().maxCoeff();
  if (roots.omegas.size() == 0 || !(targets.maxCoeff() > 1e-12 * bending)) {
    return false;
  }
  const Basis basis(modes, roots, options);
  const Index count = basis.countFor(basis.orderBy(options.selection), summary.warnings);
  for (const Selection selection : {Selection::kEnergy, Selection::kMass}) {
    const bool isChosen = selection == options.selection;
    Indices order = basis.orderBy(selection);
    order.resize(std::min(std::ssize(order), isChosen ? std::max(count, kCharted) : kCharted));
    const std::vector<MagnitudeFit> fits = basis.fit(order, targets);
    for (const MagnitudeFit& fit : fits) {
      summary.objectives[static_cast<std::size_t>(selection)].push_back(fit.objective);
    }
    if (isChosen) {
      order.resize(count);
      basis.describe(order, summary);
      // Either sign fits as well. The one given pushes along the direction.
      const Vector shears = roots.masses(order).cwiseProduct(roots.accelerations(order));
      summary.weights =
          (shears.dot(fits[count - 1].weights) < 0 ? -1 : 1) * fits[count - 1].weights;
      summary.fitted = appliedLoad(modes, "fitted", basis.accelerationsOf(order) * summary.weights,
                                   summary.reference, options.members);
    }
  }
  return true;
}

EquivalentLoadSummary solveEquivalentLoad(Modes& modes, const EquivalentLoadOptions& options,
                                          Progress& progress) {
  const System& system = modes.system();
  if (options.members.empty()) {
    throw Problem({"noAxialForce"});
  }
  EquivalentLoadSummary summary;
  Progress combining = progress.stage(0, options.motion ? 0.3 : 0.85);
  summary.reference = solveSpectrum(modes, options.reference, combining);
  summary.warnings = summary.reference.warnings;
  if (!fitEquivalentLoad(modes, options, summary)) {
    throw Problem({"noAxialForce"});
  }
  if (const double ratio = summary.fitted.axialForce.peakRatio; ratio < 0.8) {
    summary.warnings.push_back({"poorFit", {{"percent", 100 * ratio}}});
  }

  const auto compare = [&](const char* name, NodalVector accelerations) {
    summary.comparisons.push_back(
        appliedLoad(modes, name, std::move(accelerations), summary.reference, options.members));
  };
  const bool isHorizontal = options.reference.direction().z() == 0;
  if (isHorizontal) {
    compare("A", signedPeakAccelerations(system.model(), options, summary.reference));
  }
  if (options.motion) {
    Progress shaking = progress.stage(0.35, 1);
    compare("B", accelerationsAtWorstInstant(modes, options, shaking));
  }
  if (isHorizontal) {
    compare("C", amplifiedAccelerations(system.model(), options));
  }
  if (options.deadLoad) {
    summary.deadAxialForces = Equilibrium(system, *options.deadLoad).memberForces.col(kN);
  }
  return summary;
}

}  // namespace lamella
