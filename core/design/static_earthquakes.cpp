#include "design/static_earthquakes.hpp"

#include "design/comparison_loads.hpp"
#include "linalg/index_order.hpp"

namespace lamella {

std::vector<StaticEarthquake> staticEarthquakesAlong(Modes& modes, SpectrumOptions shaking,
                                                     const Vector3& direction) {
  // What a fit must give, over the spectrum's largest. Where the shaking mostly bends, a fit to the
  // axial forces can take a mode any number of times.
  constexpr double kLeastForce = 0.5;
  constexpr double kLeastDisplacement = 0.7;
  constexpr double kMostDisplacement = 3;

  const Model& model = modes.system().model();
  const std::string axis = direction.x() != 0 ? "x" : direction.y() != 0 ? "y" : "z";
  shaking.selection.directions = {direction};
  const EquivalentLoadOptions options{.reference = std::move(shaking),
                                      .members = indicesUpTo(model.memberCount())};
  Progress unheard;
  EquivalentLoadSummary fit;
  fit.reference = solveSpectrum(modes, options.reference, unheard);

  std::vector<StaticEarthquake> loads;
  if (fitEquivalentLoad(modes, options, fit) && fit.fitted.axialForce.peakRatio >= kLeastForce) {
    const double raise = 1 / std::min(1.0, fit.fitted.axialForce.peakRatio);
    const double displacement = raise * fit.fitted.displacement.peakRatio;
    if (displacement <= kMostDisplacement) {
      loads.push_back({"E" + axis, raise * fit.fitted.loads});
      if (displacement >= kLeastDisplacement) {
        return loads;
      }
    }
  }
  const NodalVector peaks = signedPeakAccelerations(model, options, fit.reference);
  loads.push_back({"A" + axis, modes.lumpedMass().cwiseProduct(peaks)});
  return loads;
}

}  // namespace lamella
