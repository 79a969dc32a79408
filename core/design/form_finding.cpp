#include "design/form_finding.hpp"

#include "design/trial_log.hpp"
#include "model/curvature.hpp"

namespace lamella {
namespace {

using Form = FormFindingSummary::Form;
using Objective = FormFindingOptions::Objective;

enum Stage : int { kStart, kSwarm, kPolish, kFull };

/// In the order in which a trial holds them. A quick trial has only the first six.
constexpr std::array kFigures = {
    &FormFigures::deadEnergy,  &FormFigures::quakeEnergy,    &FormFigures::deflection,
    &FormFigures::deadStress,  &FormFigures::stress,         &FormFigures::bucklingFactor,
    &FormFigures::periodRatio, &FormFigures::horizontalGain, &FormFigures::verticalGain};
constexpr std::size_t kQuickFigures = 6;

FormTrial packed(const FormFigures& figures, std::size_t count) {
  FormTrial values(count);
  for (std::size_t index = 0; index < count; ++index) {
    values[index] = figures.*kFigures[index];
  }
  return values;
}

FormFigures unpacked(const FormTrial& values) {
  FormFigures figures;
  for (std::size_t index = 0; index < std::min(values.size(), kFigures.size()); ++index) {
    figures.*kFigures[index] = values[index];
  }
  return figures;
}

class FormSearch {
 public:
  FormSearch(const System& system, const FormFindingOptions& options, Progress& progress)
      : system_(system),
        options_(options),
        variables_(options.form, options.symmetry),
        form_(system.model(), options.form, options.deadLoad, options.fixedWeight),
        evaluator_(system, form_, options.evaluation),
        log_(options.trials, options.share, expectedWork(), progress) {}

  FormFindingSummary run() {
    FormFindingSummary summary;
    try {
      start();
      summary.front = evaluateFully(options_.shapes.empty() ? search() : options_.shapes);
      summary.isFull = true;
    } catch (const TrialLog::RoundOver&) {
      for (const Matrix& heights : bestShapes()) {
        summary.front.push_back(formOf(heights, quickFiguresOf(heights).value_or(FormFigures{})));
      }
      summary.interruption =
          Message{"searchStopped", {{"count", static_cast<double>(quick_.size())}}};
      summary.warnings.push_back(*summary.interruption);
    }
    indexFront(summary.front);
    summary.evaluations = std::ssize(quick_);
    summary.trials = log_.release();
    warn(summary);
    return summary;
  }

 private:
  /// A full evaluation counts as this many quick ones.
  static constexpr double kFullCost = 25;

  [[nodiscard]] double expectedWork() const {
    if (!options_.shapes.empty()) {
      return kFullCost * static_cast<double>(options_.shapes.size() + 1);
    }
    const bool isFront = options_.objectives.size() > 1;
    const Index polishing = options_.polishSteps * (variables_.count() + 4) * (isFront ? 7 : 1);
    return static_cast<double>(options_.swarm.particles * options_.swarm.iterations + polishing) +
           kFullCost * static_cast<double>(1 + (isFront ? options_.frontSize : 1));
  }

  void start() {
    log_.dropUnless([&](const FormTrial& first) { return first.back() == options_.fingerprint; });
    const FormTrial settled = log_.round(kStart, 1, kFullCost, [&](Index) {
      const Vector ductilities = evaluator_.settle(options_.form.heights);
      FormTrial values(ductilities.begin(), ductilities.end());
      values.push_back(options_.fingerprint);
      return values;
    })[0];
    evaluator_.startFrom(Vector::Map(settled.data(), std::ssize(settled) - 1));
  }

  [[nodiscard]] Matrix heightsAt(const Vector& position) const {
    return variables_.heightsOf(options_.lowest +
                                (options_.highest - options_.lowest) * position.array());
  }

  [[nodiscard]] Vector objectivesOf(const FormFigures& figures) const {
    Vector values(options_.objectives.size());
    for (Index index = 0; index < values.size(); ++index) {
      const Objective objective = options_.objectives[index];
      values[index] = (objective == Objective::kEarthquake ? 0 : figures.deadEnergy) +
                      (objective == Objective::kDead ? 0 : figures.quakeEnergy);
    }
    return values;
  }

  [[nodiscard]] double violationOf(const FormFigures& figures) const {
    const auto excess = [](double value, double limit) { return std::max(0.0, value / limit - 1); };
    const auto& [deflection, stress, buckling] = options_.limits;
    return excess(figures.deflection, deflection.value_or(kInfinity)) +
           excess(figures.stress, stress.value_or(kInfinity)) +
           excess(buckling.value_or(0),
                  figures.bucklingFactor > 0 ? figures.bucklingFactor : kInfinity);
  }

  /// The energies span decades, so the search works on their logarithms.
  [[nodiscard]] Candidate candidateOf(Vector position, const FormFigures& figures) const {
    return {std::move(position), objectivesOf(figures).cwiseMax(1e-200).array().log(),
            violationOf(figures)};
  }

  void evaluateQuickly(Stage stage, std::vector<Candidate>& batch) {
    const bool withQuake =
        options_.objectives != std::vector{Objective::kDead} || options_.limits.stress;
    const auto outcomes = log_.round(stage, std::ssize(batch), 1, [&](Index index) {
      try {
        return packed(evaluator_.quickly(heightsAt(batch[index].position), withQuake),
                      kQuickFigures);
      } catch (const Mechanism&) {
        return FormTrial{};
      }
    });
    for (std::size_t index = 0; index < batch.size(); ++index) {
      batch[index] = candidateOf(batch[index].position, unpacked(outcomes[index]));
      batch[index].violation += outcomes[index].empty() ? 1e6 : 0;
      quick_.emplace_back(heightsAt(batch[index].position), unpacked(outcomes[index]));
    }
  }

  std::vector<Matrix> search() {
    // The model's own shape takes part, and so do scaled copies of it down to a flat roof.
    SwarmOptions swarm = options_.swarm;
    for (const double share : {1.0, 0.0, 0.5, 1.5}) {
      const Vector own = share * variables_.variablesOf(options_.form.heights);
      const Vector position =
          (own.array() - options_.lowest) / (options_.highest - options_.lowest);
      swarm.starts.emplace_back(position.cwiseMax(0).cwiseMin(1));
    }
    flySwarm(
        variables_.count(), swarm, [&](auto& batch) { evaluateQuickly(kSwarm, batch); }, front_);
    polishFront(
        options_.polishSteps, [&](auto& batch) { evaluateQuickly(kPolish, batch); }, front_);
    return bestShapes();
  }

  [[nodiscard]] std::vector<Matrix> bestShapes() const {
    std::vector<Matrix> shapes;
    for (const Candidate& member : front_.spread(options_.frontSize)) {
      shapes.push_back(heightsAt(member.position));
    }
    return shapes;
  }

  [[nodiscard]] std::optional<FormFigures> quickFiguresOf(const Matrix& heights) const {
    for (const auto& [tried, figures] : quick_) {
      if (tried == heights) {
        return figures;
      }
    }
    return std::nullopt;
  }

  std::vector<Form> evaluateFully(const std::vector<Matrix>& shapes) {
    const auto outcomes = log_.round(kFull, std::ssize(shapes), kFullCost, [&](Index index) {
      FormTrial values = packed(evaluator_.fully(shapes[index]), kFigures.size());
      const FormFigures quick = evaluator_.quickly(shapes[index], true);
      values.push_back(values[1] > 0 ? std::abs(quick.quakeEnergy / values[1] - 1) : 0);
      return values;
    });
    std::vector<Form> forms;
    for (std::size_t index = 0; index < shapes.size(); ++index) {
      const Candidate own = candidateOf({}, unpacked(outcomes[index]));
      const auto beatsIt = [&](const FormTrial& other) {
        return candidateOf({}, unpacked(other)).dominates(own);
      };
      if (!options_.shapes.empty() || std::none_of(outcomes.begin(), outcomes.end(), beatsIt)) {
        forms.push_back(formOf(shapes[index], unpacked(outcomes[index])));
        forms.back().quickError = outcomes[index].back();
      }
    }
    return forms;
  }

  [[nodiscard]] Form formOf(const Matrix& heights, const FormFigures& figures) const {
    Form form{heights, variables_.variablesOf(heights), objectivesOf(figures), figures};
    form.withinLimits = violationOf(figures) == 0;
    const Model model = form_.modelWith(heights);
    form.lifts = Vector::Zero(model.nodeCount());
    for (const Index node : form_.nodes()) {
      form.rise = std::max(form.rise, model.nodes[node].position.z());
      form.lifts[node] = model.nodes[node].position.z() - system_.model().nodes[node].position.z();
    }
    form.curvatures = gaussianCurvatures(model);
    return form;
  }

  static void indexFront(std::vector<Form>& front) {
    double leastDead = kInfinity;
    double leastQuake = kInfinity;
    for (const Form& form : front) {
      leastDead = std::min(leastDead, form.figures.deadEnergy);
      leastQuake = std::min(leastQuake, form.figures.quakeEnergy);
    }
    for (Form& form : front) {
      if (form.figures.deadEnergy > leastDead) {
        form.index =
            (form.figures.quakeEnergy - leastQuake) / (form.figures.deadEnergy - leastDead);
      }
    }
  }

  void warn(FormFindingSummary& summary) const {
    const auto& front = summary.front;
    const auto isAllowed = [](const Form& form) { return form.withinLimits; };
    if (!front.empty() && std::none_of(front.begin(), front.end(), isAllowed)) {
      summary.warnings.push_back({"limitsUnmet"});
    }
    double error = 0;
    for (const Form& form : front) {
      error = std::max(error, form.quickError.value_or(0));
    }
    if (error > 0.05 && options_.shapes.empty()) {
      summary.warnings.push_back({"quickEvaluationOff", {{"percent", 100 * error}}});
    }
  }

  const System& system_;
  const FormFindingOptions& options_;
  FormVariables variables_;
  RoofForm form_;
  FormEvaluator evaluator_;
  TrialLog log_;
  ParetoFront front_{100};
  std::vector<std::pair<Matrix, FormFigures>> quick_;
};

}  // namespace

FormFindingSummary solveFormFinding(const System& system, const FormFindingOptions& options,
                                    Progress& progress) {
  return FormSearch(system, options, progress).run();
}

}  // namespace lamella
