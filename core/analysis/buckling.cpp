#include "analysis/buckling.hpp"

#include "linalg/buckling_pencil.hpp"

namespace lamella {
namespace {

/// The factor at which the median loaded member's strain would reach 100 %. A root beyond it has no
/// meaning. The median, because one soft dummy member must not hide the roots of the others.
double meaningfulCeiling(const System& system, const Equilibrium& state) {
  const Model& model = system.model();
  Vector strains = Vector::Zero(model.memberCount());
  Vector loads = strains;
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    const Section& section = model.sections[member.section];
    const SpanForces span = state.along(system, index);
    for (const double xi : span.peakPlaces()) {
      // Bending is taken at the radius of gyration, which every section has.
      const Vector6 forces = span.at(xi).cwiseAbs();
      const double stress =
          forces[kN] / section.area +
          (forces[kT] + forces[kMy]) / std::sqrt(section.area * section.iy.value_or(kInfinity)) +
          forces[kMz] / std::sqrt(section.area * section.iz.value_or(kInfinity));
      const double load = forces[kN] + forces.tail<3>().sum() / system.elements()[index].length();
      strains[index] =
          std::max(strains[index], stress / model.materials[member.material].youngsModulus);
      loads[index] = std::max(loads[index], load);
    }
  }
  const double negligible = 1e-3 * loads.lpNorm<Eigen::Infinity>();
  std::vector<double> loaded;
  for (Index index = 0; index < model.memberCount(); ++index) {
    if (loads[index] > negligible) {
      loaded.push_back(strains[index]);
    }
  }
  const ShellValues shells = shellValuesUnder(system, state.displacements);
  const double slightest = 1e-3 * shells.rightCols<6>().lpNorm<Eigen::Infinity>();
  for (Index index = 0; index < model.shellCount(); ++index) {
    const double stress =
        shells.block<kShellPoints, 6>(kShellPoints * index, kFaceStresses).cwiseAbs().maxCoeff();
    if (stress > slightest) {
      loaded.push_back(stress / model.materials[model.shells[index].material].youngsModulus);
    }
  }
  std::sort(loaded.begin(), loaded.end());
  return loaded.empty() ? kInfinity : 1 / loaded[(loaded.size() - 1) / 2];
}

/// A turning diaphragm draws its nodes in by ½ rz² times their arm, against the forces on them.
void addDiaphragmSoftening(const System& system, const Equilibrium& state,
                           SymmetricMatrix& joints) {
  const Model& model = system.model();
  for (const Diaphragm& diaphragm : model.diaphragms) {
    Eigen::Matrix<double, 1, 1> softening(0.0);
    for (const Index node : diaphragm.nodes) {
      const Vector3 arm = model.nodes[node].position - model.nodes[diaphragm.master].position;
      softening[0] += arm.head<2>().dot(state.restraints.segment<2>(slotOf(node, kUx)));
    }
    joints.add(std::array{system.dofs().equationOf(slotOf(diaphragm.master, kRz))}, softening);
  }
}

/// The softening of a structure whose members are refined for factors up to a given one.
struct RefinedSoftening {
  RefinedSoftening(const System& system, const Equilibrium& state, double factor)
      : softening{SymmetricMatrix(system.dofs().pattern()), {}} {
    for (Index member = 0; member < system.model().memberCount(); ++member) {
      const PlacedElement& element = system.elements()[member];
      const SpanForces forces = state.along(system, member);
      refinements.push_back(factor > 0 ? element->refinementFor(forces, factor) : Refinement{});
      const Matrix matrix =
          element.toGlobal<Matrix>(-element->geometricStiffness(forces, refinements.back()));
      const ElementEquations placed(element, system.dofs());
      placed.assemble(matrix, softening.joints);
      innerCounts.push_back(matrix.rows() - kElementDofs);
      if (innerCounts.back() > 0) {
        softening.inner.push_back(innerUnknownsOf(matrix, placed));
        // The pencil keeps a second matrix of this size.
        bytes += 2 * sizeof(double) * static_cast<double>(softening.inner.back().softening.size());
        system.memory().require(bytes);
      }
    }
    for (Index index = 0; index < system.model().shellCount(); ++index) {
      const ShellElement& shell = system.shells()[index];
      const Matrix matrix = shell.geometricStiffness(state.displacements(shell.slots()),
                                                     state.loading.pressures[index]);
      system.dofs().assemble(shell.slots(), -matrix, softening.joints);
    }
    addDiaphragmSoftening(system, state, softening.joints);
  }

  static InnerUnknowns innerUnknownsOf(const Matrix& matrix, const ElementEquations& placed) {
    const Index count = matrix.rows() - kElementDofs;
    const Index terms = std::ssize(placed.equations());
    InnerUnknowns inner{{placed.equations().begin(), placed.equations().end()},
                        RowMatrix(count, terms + count)};
    for (Index row = 0; row < count; ++row) {
      for (Index term = 0; term < terms; ++term) {
        inner.softening(row, term) = placed.entry(matrix.col(kElementDofs + row), term);
      }
    }
    inner.softening.rightCols(count) = matrix.bottomRightCorner(count, count);
    return inner;
  }

  Softening softening;
  std::vector<Refinement> refinements;
  Indices innerCounts;
  double bytes = 0;
};

/// Refining only lowers the roots, so those of the unrefined structure bound them from above.
double highestFactorWanted(const System& system, const Equilibrium& state, Index count,
                           double ceiling) {
  if (system.model().members.empty()) {
    return 0;
  }
  const RefinedSoftening coarse(system, state, 0);
  const BucklingPencil pencil(system.stiffness(), coarse.softening);
  double bound = eigenvalueBound(pencil, count);
  if (!std::isfinite(bound)) {
    constexpr double kStep = 4;
    bound = ceiling;
    while (pencil.countBelow(bound / kStep).value_or(0) >= count) {
      bound /= kStep;
    }
  }
  return std::min(bound, ceiling);
}

Shapes bucklingShapes(const System& system, const RefinedSoftening& refined, EigenSummary& roots) {
  const Index equations = system.dofs().size();
  Matrix& vectors = roots.vectors;
  Matrix responses = vectors.topRows(equations).transpose() * irregularProbes(system, 2);
  responses /= std::max(responses.norm(), std::numeric_limits<double>::min());
  alignRoots(roots.values, responses, vectors);

  Index next = equations;
  Shapes shapes = shapesOf(
      system, system.dofs().toNodes<RowMatrix>(vectors.topRows(equations)), [&](Index member) {
        const Index count = refined.innerCounts[member];
        next += count;
        return InnerShape{refined.refinements[member], vectors.middleRows(next - count, count)};
      });
  shapes.normalise();
  return shapes;
}

std::optional<BucklingSummary::TrussBuckling> firstTrussToBuckle(const System& system,
                                                                 const Equilibrium& state,
                                                                 Warnings& warnings) {
  const Model& model = system.model();
  const double roundOff = 1e-9 * state.memberForces.col(kN).lpNorm<Eigen::Infinity>();
  std::optional<BucklingSummary::TrussBuckling> first;
  bool warned = false;
  for (Index index = 0; index < model.memberCount(); ++index) {
    const Member& member = model.members[index];
    if (member.type != MemberType::kTruss) {
      continue;
    }
    const SpanForces span = state.along(system, index);
    double compression = 0;
    for (const double xi : span.peakPlaces()) {
      compression = std::max(compression, -span.at(xi)[kN]);
    }
    const std::optional<double> inertia = model.sections[member.section].leastInertia();
    if (compression > roundOff && inertia) {
      const double factor = model.eulerLoadOf(member) / compression;
      if (factor < (first ? first->factor : kInfinity)) {
        first = {factor, index};
      }
    } else if (compression > roundOff && !std::exchange(warned, true)) {
      warnings.push_back({"trussWithoutInertia", {{"member", member.id}}});
    }
  }
  return first;
}

void warnOfOutcome(const System& system, const Equilibrium& state, Index asked,
                   BucklingSummary& summary) {
  const Model& model = system.model();
  const Index found = summary.factors.size();
  if (found > 0 && found < asked) {
    summary.warnings.push_back(
        {"fewerModes",
         {{"found", static_cast<double>(found)}, {"asked", static_cast<double>(asked)}}});
  }
  if (summary.truss && (found == 0 || summary.truss->factor < summary.factors[0])) {
    summary.warnings.push_back(
        {"trussGoverns",
         {{"member", model.members[summary.truss->member].id}, {"factor", summary.truss->factor}}});
  }
  if (found > 0 && summary.factors[0] < 1) {
    summary.warnings.push_back({"bucklesUnderLoad", {{"factor", summary.factors[0]}}});
  }
  for (Index member = 0; found > 0 && member < model.memberCount(); ++member) {
    const SpanForces forces = state.along(system, member);
    if (!system.elements()[member]->refinementFor(forces, summary.factors[found - 1]).sufficient) {
      summary.warnings.push_back({"tooManyWaves", {{"member", model.members[member].id}}});
      break;
    }
  }
}

}  // namespace

BucklingSummary solveBuckling(const System& system, const BucklingOptions& options,
                              Progress& progress) {
  const Equilibrium state(system, options.load);
  const double ceiling = meaningfulCeiling(system, state);
  if (!std::isfinite(ceiling)) {
    throw Problem({"noLoad", {{"name", options.load.name}}});
  }
  const RefinedSoftening refined(system, state,
                                 highestFactorWanted(system, state, options.modes, ceiling));
  progress.report(0.2);

  BucklingPencil pencil(system.stiffness(), refined.softening);
  // Hundreds of equal members share one factor, and their modes would tell nothing new.
  constexpr Index kMostCopies = 100;
  const EigenOptions search{.count = options.modes,
                            .ceiling = ceiling,
                            .mostCopies = kMostCopies,
                            .route = options.route,
                            .memory = system.memory().holding(refined.bytes)};
  Progress stage = progress.stage(0.2, 0.95);
  EigenSummary roots = lowestEigenpairs(pencil, search, stage);

  BucklingSummary summary;
  summary.warnings = state.loading.warnings;
  summary.factors = roots.values;
  summary.checks = EigenChecks::of(roots, roots.values.size());
  summary.checks.warn(summary.warnings);
  summary.truss = firstTrussToBuckle(system, state, summary.warnings);
  if (options.withShapes && roots.values.size() > 0) {
    summary.shapes = bucklingShapes(system, refined, roots);
  }
  if (roots.values.size() == 0 && !summary.truss) {
    summary.warnings.push_back({"noBuckling", {{"factor", std::floor(ceiling)}}});
  }
  if (roots.copiesLeftOut > 0) {
    summary.warnings.push_back({"rootCut", {{"count", static_cast<double>(roots.copiesLeftOut)}}});
  }
  warnOfOutcome(system, state, options.modes, summary);
  return summary;
}

}  // namespace lamella
