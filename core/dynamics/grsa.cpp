#include "dynamics/grsa.hpp"

namespace lamella {
namespace {

constexpr double kSettled = 2e-3;

/// Takes the braces' ductilities to a fixed point.
class DuctilityIteration {
 public:
  DuctilityIteration(Modes& modes, const GrsaOptions& options)
      : modes_(modes),
        shaking_{options.spectrum, modalDampingOf(modes, options.damping), options.rule},
        dampers_(dampersOf(modes.system().model())),
        ductilities_(options.startingDuctilities) {
    modes.requireMassAlong(options.spectrum.direction());
    if (ductilities_.size() == 0) {
      ductilities_ = Vector::Zero(std::ssize(dampers_));
    }
  }

  /// Most of the way is gone on a few Ritz vectors, which cost far less than modes.
  void approach(Progress& progress) {
    constexpr Index kRitzVectors = 16;
    constexpr int kMostIterations = 150;
    const auto yields = [](const Damper& damper) { return std::isfinite(damper.yieldStretch); };
    DampedShaking rough = shaking_;
    rough.spectrum.missingMass = false;
    bool settled = std::none_of(dampers_.begin(), dampers_.end(), yields);
    for (int iteration = 0; iteration < kMostIterations && !settled; ++iteration) {
      LinearisedStructure structure(modes_, ductilities_);
      structure.reduceTo(ritzBasisOf(structure.modes(), kRitzVectors, rough.spectrum.direction()));
      settled = update(structure.respond(rough, ductilities_, false), kSettled / 2);
      progress.report(iteration / (iteration + 10.0));
    }
  }

  GrsaSummary finish(bool withShapes, Progress& progress) {
    constexpr int kMostIterations = 25;
    ModeSelection selection = shaking_.spectrum.selection;
    for (int iteration = 1;; ++iteration) {
      LinearisedStructure structure(modes_, ductilities_);
      Progress unheard;
      Warnings warnings;
      const Index count = structure.modes().select(selection, unheard, warnings);
      const RealBasis basis = modalBasisOf(structure.modes(), count, shaking_.spectrum.direction());
      structure.reduceTo(basis);
      const DampedResponse response = structure.respond(shaking_, ductilities_, true);
      const bool settled = update(response, kSettled);
      if (settled || iteration == kMostIterations) {
        GrsaSummary summary = summarise(structure, response, withShapes);
        summary.checks = structure.modes().checks(count);
        summary.massRatio =
            basis.participation.squaredNorm() / modes_.freeMass(shaking_.spectrum.direction());
        summary.warnings = std::move(warnings);
        if (!settled) {
          summary.interruption =
              Message{"ductilitiesUnsettled", {{"percent", 100 * history_.back().change}}};
          summary.warnings.push_back(*summary.interruption);
        }
        return summary;
      }
      // A count that came and went with the mass target could keep the iteration from settling.
      if (warnings.empty()) {
        selection.count = count;
      }
      progress.report(iteration / (iteration + 2.0));
    }
  }

  [[nodiscard]] const Vector& ductilities() const { return ductilities_; }

 private:
  bool update(const DampedResponse& response, double tolerance) {
    const Vector before = ductilities_.cwiseMax(1);
    const Vector changes = (response.ductilities.cwiseMax(1) - before).cwiseQuotient(before);
    // Steps that swing to and fro are shortened.
    if (lastChanges_.size() > 0 && changes.dot(lastChanges_) < -0.5 * lastChanges_.squaredNorm()) {
      relaxation_ = std::max(0.2, 0.7 * relaxation_);
    }
    lastChanges_ = changes;
    ductilities_ += relaxation_ * (response.ductilities - ductilities_);

    Index dominant = 0;
    response.massRatios.maxCoeff(&dominant);
    const Pole pole{response.roots[dominant].root};
    history_.push_back({2 * kPi / pole.omega(), pole.damping(),
                        response.ductilities.lpNorm<Eigen::Infinity>(),
                        changes.lpNorm<Eigen::Infinity>()});
    return history_.back().change <= tolerance;
  }

  static std::array<Shapes, 2> complexShapes(LinearisedStructure& structure,
                                             const DampedResponse& response,
                                             const Indices& swinging) {
    std::array<Matrix, 2> parts;
    parts.fill(Matrix(structure.coordinates().cols(), swinging.size()));
    for (Index mode = 0; mode < std::ssize(swinging); ++mode) {
      const ComplexVector& shape = response.roots[swinging[mode]].shape;
      // This phase makes the real part as large as it can be.
      const ComplexVector turned =
          shape * std::polar(1.0, -std::arg(shape.cwiseProduct(shape).sum()) / 2);
      parts[0].col(mode) = turned.real();
      parts[1].col(mode) = turned.imag();
    }
    const System& system = structure.modes().system();
    const auto drawn = [&](const Matrix& part) {
      const Matrix onEquations = structure.coordinates() * part;
      return shapesOf(system, system.dofs().toNodes<RowMatrix>(onEquations));
    };
    return {drawn(parts[0]), drawn(parts[1])};
  }

  GrsaSummary summarise(LinearisedStructure& structure, const DampedResponse& response,
                        bool withShapes) const {
    const Model& model = modes_.system().model();
    GrsaSummary summary;
    static_cast<Envelope&>(summary) = envelopeOf(structure.modes().system(), response.responses);
    summary.iterations = history_;
    summary.ductilities = summary.damperForces = Vector::Zero(model.memberCount());
    for (Index index = 0; index < std::ssize(dampers_); ++index) {
      summary.ductilities[dampers_[index].member] = response.ductilities[index];
      summary.damperForces[dampers_[index].member] = response.damperForces[index];
    }

    Indices swinging;
    for (Index index = 0; index < std::ssize(response.roots); ++index) {
      if (response.roots[index].root.imag() > 0) {
        swinging.push_back(index);
      }
    }
    summary.massRatios = response.massRatios(swinging);
    summary.periods = summary.dampingRatios = summary.modalAccelerations = summary.massRatios;
    for (Index mode = 0; mode < std::ssize(swinging); ++mode) {
      const Pole pole{response.roots[swinging[mode]].root};
      summary.periods[mode] = 2 * kPi / pole.omega();
      summary.dampingRatios[mode] = pole.damping();
      summary.modalAccelerations[mode] =
          shaking_.accelerationAt(summary.periods[mode], pole.damping());
      if (summary.massRatios[mode] > summary.massRatios[summary.dominantMode]) {
        summary.dominantMode = mode;
      }
    }
    if (withShapes) {
      summary.shapes = complexShapes(structure, response, swinging);
    }
    return summary;
  }

  Modes& modes_;
  DampedShaking shaking_;
  std::vector<Damper> dampers_;
  Vector ductilities_;
  Vector lastChanges_;
  double relaxation_ = 1;
  std::vector<GrsaSummary::Iteration> history_;
};

}  // namespace

GrsaSummary solveGrsa(Modes& modes, const GrsaOptions& options, Progress& progress) {
  DuctilityIteration iteration(modes, options);
  Progress approaching = progress.stage(0, 0.5);
  iteration.approach(approaching);
  Progress finishing = progress.stage(0.5, 1);
  GrsaSummary summary = iteration.finish(options.withShapes, finishing);
  warnOfSpectrum(options.spectrum, summary.periods, summary.massRatio, summary.warnings);
  const auto mostDamped = summary.dampingRatios.lpNorm<Eigen::Infinity>();
  if (options.spectrum.spectrum.correction == DampingCorrection::kNone &&
      !dampersOf(modes.system().model()).empty() &&
      mostDamped > 2 * options.spectrum.spectrum.damping) {
    summary.warnings.push_back({"dampersUncredited", {{"name", options.spectrum.spectrum.name}}});
  }
  return summary;
}

Vector settledDuctilities(Modes& modes, const GrsaOptions& options) {
  DuctilityIteration iteration(modes, options);
  Progress unheard;
  iteration.approach(unheard);
  return iteration.ductilities();
}

}  // namespace lamella
