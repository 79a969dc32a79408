#include "design/form_evaluation.hpp"

#include "analysis/buckling.hpp"
#include "analysis/static.hpp"

namespace lamella {

FormEvaluator::FormEvaluator(const System& system, const RoofForm& form, const Options& options)
    : system_(system), form_(form), options_(options) {
  if (DampingOptions& damping = options_.shaking.damping; !damping.modes.empty()) {
    Modes modes(system);
    damping.periods = modalDampingOf(modes, damping).periods;
    damping.modes.clear();
  }
}

GrsaOptions FormEvaluator::shakingAlong(Index axis) const {
  GrsaOptions shaking = options_.shaking;
  shaking.spectrum.selection.directions = {Vector3::Unit(axis)};
  const Index count = ductilities_.size() / 2;
  shaking.startingDuctilities = ductilities_.segment(axis * count, count);
  return shaking;
}

Vector FormEvaluator::settle(const Matrix& heights) const {
  const Model model = form_.modelWith(heights);
  const System system(model, system_);
  Modes modes(system);
  const Vector alongX = settledDuctilities(modes, shakingAlong(0));
  Vector both(2 * alongX.size());
  both << alongX, settledDuctilities(modes, shakingAlong(1));
  return both;
}

auto FormEvaluator::stressesOf(const Model& model,
                               const std::function<ElementVector(Index)>& forcesOf) const
    -> Stresses {
  Stresses stresses(form_.members().size(), 3);
  for (Index row = 0; row < stresses.rows(); ++row) {
    const Index member = form_.members()[row];
    const Section& section = model.sections[model.members[member].section];
    const ElementVector forces = forcesOf(member);
    const auto atI = section.bendingStress(forces[kMy], forces[kMz]);
    const auto atJ = section.bendingStress(forces[kNodeDofs + kMy], forces[kNodeDofs + kMz]);
    if (!atI || !atJ) {
      throw Problem({"energyNeedsModuli", {{"name", section.name}}, "sections." + section.name});
    }
    stresses.row(row) << std::abs(forces[kN] + forces[kNodeDofs + kN]) / (2 * section.area), *atI,
        *atJ;
  }
  return stresses;
}

FormFigures FormEvaluator::figuresOf(const System& system,
                                     const std::array<Stresses, 2>& quakes) const {
  const Model& model = system.model();
  // The paper's sum can be less than one direction alone, so it serves only for the energy.
  const Stresses quake = (quakes[0] + quakes[1]) / std::sqrt(2.0);
  const Stresses peak = (quakes[0].cwiseAbs2() + quakes[1].cwiseAbs2()).cwiseSqrt();
  const Equilibrium loaded(system, form_.deadLoad());
  const Stresses dead = stressesOf(
      model, [&](Index member) -> ElementVector { return loaded.memberForces.row(member); });
  FormFigures figures;
  for (Index row = 0; row < dead.rows(); ++row) {
    const Member& member = model.members[form_.members()[row]];
    const double compliance = model.sections[member.section].area * model.chordOf(member).norm() /
                              (2 * model.materials[member.material].youngsModulus);
    const Vector3 own = dead.row(row);
    const Vector3 both = own + peak.row(row).transpose();
    if (const Index index = form_.members()[row]; !loaded.loading.spans[index].empty()) {
      const SpanForces span = loaded.along(system, index);
      for (const double xi : span.peakPlaces()) {
        const Vector6 forces = span.at(xi);
        const Section& section = model.sections[member.section];
        const double stress = own[0] + section.bendingStress(forces[kMy], forces[kMz]).value_or(0);
        figures.deadStress = std::max(figures.deadStress, stress);
        figures.stress = std::max(
            figures.stress, stress + peak(row, 0) + std::lerp(peak(row, 1), peak(row, 2), xi));
      }
    }
    figures.deadEnergy += compliance * own.squaredNorm();
    figures.quakeEnergy += compliance * quake.row(row).squaredNorm();
    figures.deadStress = std::max(figures.deadStress, own[0] + std::max(own[1], own[2]));
    figures.stress = std::max(figures.stress, both[0] + std::max(both[1], both[2]));
  }
  for (const Index node : form_.nodes()) {
    figures.deflection =
        std::max(figures.deflection, std::abs(loaded.displacements[slotOf(node, kUz)]));
  }
  if (options_.withBuckling) {
    Progress unheard;
    const Vector factors = solveBuckling(system, {form_.deadLoad(), 1}, unheard).factors;
    figures.bucklingFactor = factors.size() > 0 ? factors[0] : 0;
  }
  return figures;
}

FormFigures FormEvaluator::quickly(const Matrix& heights, bool withQuake) const {
  const Model model = form_.modelWith(heights);
  const System system(model, system_);
  std::array<Stresses, 2> quakes;
  quakes.fill(Stresses::Zero(std::ssize(form_.members()), 3));
  if (!withQuake) {
    return figuresOf(system, quakes);
  }
  Modes modes(system);
  for (const Index axis : {0, 1}) {
    const GrsaOptions along = shakingAlong(axis);
    DampedShaking shaking{along.spectrum, modalDampingOf(modes, along.damping), along.rule};
    shaking.spectrum.missingMass = false;
    LinearisedStructure structure(modes, along.startingDuctilities);
    structure.reduceTo(ritzBasisOf(structure.modes(), options_.ritzVectors, Vector3::Unit(axis)));
    DampedResponse response = structure.respond(shaking, along.startingDuctilities, false);
    if ((response.ductilities.array() > 1).any()) {
      response = structure.respond(shaking, Vector(response.ductilities), false);
    }
    quakes[axis] = stressesOf(model, [&](Index member) {
      return peakForcesOf(structure.modes().system().elements()[member],
                          response.responses.displacements);
    });
  }
  return figuresOf(system, quakes);
}

FormFigures FormEvaluator::fully(const Matrix& heights) const {
  const Model model = form_.modelWith(heights);
  const System system(model, system_);
  Modes modes(system);
  Progress unheard;
  const std::array responses = {solveGrsa(modes, shakingAlong(0), unheard),
                                solveGrsa(modes, shakingAlong(1), unheard)};
  std::array<Stresses, 2> quakes;
  for (const Index axis : {0, 1}) {
    const GrsaSummary& response = responses[axis];
    if (response.interruption) {
      throw Problem(*response.interruption);
    }
    quakes[axis] = stressesOf(
        model, [&](Index member) -> ElementVector { return response.memberForces.row(member); });
  }
  FormFigures figures = figuresOf(system, quakes);
  addAmplification(model, responses[0], figures);
  return figures;
}

void FormEvaluator::addAmplification(const Model& model, const GrsaSummary& alongX,
                                     FormFigures& figures) const {
  Vector3 largest = Vector3::Zero();
  double atEdge = 0;
  double edgeCount = 0;
  bool edgeMoves = false;
  for (const Index node : form_.nodes()) {
    const Vector3 acceleration = alongX.accelerations.segment<3>(slotOf(node, kUx));
    largest = largest.cwiseMax(acceleration);
    if (form_.isOnEdge(node)) {
      atEdge += acceleration.x();
      ++edgeCount;
      edgeMoves = edgeMoves || alongX.displacements[slotOf(node, kUx)] > 0;
    }
  }
  atEdge = edgeMoves ? atEdge / edgeCount
                     : options_.shaking.spectrum.accelerationAt(0, Vector3::UnitX());
  if (atEdge > 0) {
    figures.horizontalGain = largest.x() / atEdge;
    figures.verticalGain = largest.z() / atEdge;
  }
  if (!edgeMoves || alongX.periods.size() == 0) {
    return;
  }
  // The roof's own period is that of the mode that shaking strains most: its antisymmetric wave.
  const Model roof = form_.alone(model);
  const System pinned(roof, system_.memory());
  const RealBasis basis = ritzBasisOf(Modes(pinned), options_.ritzVectors, Vector3::UnitX());
  Index mode = 0;
  basis.participation.cwiseQuotient(basis.omegas).cwiseAbs().maxCoeff(&mode);
  figures.periodRatio = alongX.periods[alongX.dominantMode] * basis.omegas[mode] / (2 * kPi);
}

}  // namespace lamella
