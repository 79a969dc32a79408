#pragma once

#include "design/roof_form.hpp"
#include "dynamics/grsa.hpp"

namespace lamella {

/// What one shape of the roof does under dead load and earthquake.
struct FormFigures {
  /// U = ½ Σ (A·l/E)(σN² + σMi² + σMj²) over the roof's members.
  double deadEnergy = 0;
  /// With σ = (σx + σy)/√2 from shaking along x and along y.
  double quakeEnergy = 0;
  /// The largest vertical displacement under the dead load.
  double deflection = 0;
  /// The largest under the dead load, and under it and the earthquake together.
  double deadStress = 0;
  double stress = 0;
  /// These are zero where they were not asked for, or do not apply.
  double bucklingFactor = 0;
  /// RT: the period of the sway along x, over that of the roof alone on pins.
  double periodRatio = 0;
  /// The roof's largest accelerations under shaking along x, over the mean at its edge.
  double horizontalGain = 0;
  double verticalGain = 0;
};

class FormEvaluator {
 public:
  struct Options {
    /// Its direction is replaced by x, and by y.
    GrsaOptions shaking;
    Index ritzVectors = 24;
    bool withBuckling = false;
  };

  /// `system` is that of the model's own shape, whose modes fix any Rayleigh damping. It and `form`
  /// must outlive this object.
  FormEvaluator(const System& system, const RoofForm& form, const Options& options);

  /// The ductilities under shaking along x, then along y, at some heights.
  [[nodiscard]] Vector settle(const Matrix& heights) const;
  /// Both evaluations start from such ductilities.
  void startFrom(Vector ductilities) { ductilities_ = std::move(ductilities); }

  /// On Ritz vectors, with two steps of the braces' iteration. It leaves out the period ratio and
  /// the gains.
  [[nodiscard]] FormFigures quickly(const Matrix& heights, bool withQuake) const;

  /// By a `grsa` analysis along each axis.
  [[nodiscard]] FormFigures fully(const Matrix& heights) const;

 private:
  /// σN, σMi and σMj as magnitudes, a row for each of the roof's members.
  using Stresses = Eigen::Matrix<double, Eigen::Dynamic, 3>;

  [[nodiscard]] GrsaOptions shakingAlong(Index axis) const;
  [[nodiscard]] Stresses stressesOf(const Model& model,
                                    const std::function<ElementVector(Index)>& forcesOf) const;
  [[nodiscard]] FormFigures figuresOf(const System& system,
                                      const std::array<Stresses, 2>& quakes) const;
  void addAmplification(const Model& model, const GrsaSummary& alongX, FormFigures& figures) const;

  const System& system_;
  const RoofForm& form_;
  Options options_;
  Vector ductilities_;
};

}  // namespace lamella
