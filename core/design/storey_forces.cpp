#include "design/storey_forces.hpp"

#include "base/message.hpp"
#include "seismic/code_spectra.hpp"
#include "system/mass.hpp"

namespace lamella {
namespace {

/// The storey that a mass at this height loads. kNone is the ground.
Index storeyUnder(const std::vector<double>& levels, double height) {
  Index storey = levels.size() < 2 ? 0 : kNone;
  for (std::size_t floor = 1; floor < levels.size(); ++floor) {
    // A mass halfway between two floors goes to the upper.
    const double border = std::lerp(levels[floor - 1], levels[floor], 0.5 - 1e-9);
    storey += height > border ? 1 : 0;
  }
  return storey;
}

}  // namespace

StoreyForces storeyForcesOf(const Model& model, const StoreyForceOptions& options) {
  const NodalVector masses = lumpedMass(model);
  const Index count = std::max<Index>(1, std::ssize(model.levels) - 1);
  const auto weightOf = [&](Index node) {
    return model.gravity * masses.segment<3>(slotOf(node, kUx)).dot(options.direction.cwiseAbs2());
  };
  const auto storeyOf = [&](Index node) {
    return storeyUnder(model.levels, model.nodes[node].position.z());
  };
  Vector floorWeights = Vector::Zero(count);
  for (Index node = 0; node < model.nodeCount(); ++node) {
    if (storeyOf(node) != kNone) {
      floorWeights[storeyOf(node)] += weightOf(node);
    }
  }
  if (!(floorWeights[count - 1] > 0)) {
    throw Problem({"noMass"});
  }

  const auto [lowest, highest] = model.bounds();
  const double height = highest.z() - (model.levels.empty() ? lowest.z() : model.levels[0]);
  StoreyForces forces{options.period.value_or(0.03 * height * model.units.metres()), 0, {}, {}};
  forces.vibration = vibrationFactor(forces.period, options.soil);
  Vector shears = Vector::Zero(count + 1);
  for (Index storey = 0; storey < count; ++storey) {
    const double weight = floorWeights.tail(count - storey).sum();
    const double distribution = distributionFactor(weight / floorWeights.sum(), forces.period);
    const double coefficient =
        options.zone * forces.vibration * distribution * options.baseShearCoefficient;
    forces.storeys.push_back({weight, distribution, coefficient});
    shears[storey] = coefficient * weight;
  }
  for (Index node = 0; node < model.nodeCount(); ++node) {
    if (const Index storey = storeyOf(node); storey != kNone && weightOf(node) > 0) {
      Vector6 action = Vector6::Zero();
      action.head<3>() = (shears[storey] - shears[storey + 1]) * weightOf(node) /
                         floorWeights[storey] * options.direction;
      forces.loads.push_back({{node}, action});
    }
  }
  return forces;
}

}  // namespace lamella
