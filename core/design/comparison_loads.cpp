#include "design/comparison_loads.hpp"

#include "dynamics/history.hpp"

namespace lamella {
namespace {

/// Each node's place on plan, from the middle of the plan.
Eigen::Matrix2Xd planOffsets(const Model& model) {
  Eigen::Matrix2Xd places(2, model.nodeCount());
  for (Index node = 0; node < model.nodeCount(); ++node) {
    places.col(node) = model.nodes[node].position.head<2>();
  }
  // The mean turns with the structure, which the middle of a box does not.
  const Eigen::Vector2d centre = places.rowwise().mean();
  return places.colwise() - centre;
}

}  // namespace

NodalVector signedPeakAccelerations(const Model& model, const EquivalentLoadOptions& options,
                                    const Envelope& peaks) {
  const Vector3& along = options.reference.direction();
  const Vector ahead = planOffsets(model).transpose() * along.head<2>();
  const double onAxis = 1e-9 * model.extent();
  NodalVector accelerations = NodalVector::Zero(peaks.accelerations.size());
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const Vector3 peak = peaks.accelerations.segment<3>(slotOf(node, kUx));
    const double vertical =
        std::abs(ahead[node]) > onAxis ? std::copysign(peak.z(), ahead[node]) : 0;
    accelerations.segment<3>(slotOf(node, kUx)) =
        peak.dot(along.cwiseAbs()) * along + vertical * Vector3::UnitZ();
  }
  return accelerations;
}

NodalVector accelerationsAtWorstInstant(Modes& modes, const EquivalentLoadOptions& options,
                                        Progress& progress) {
  HistoryOptions history;
  history.shakings = {{{options.motion, options.reference.direction()}}};
  history.scale = options.reference.scale;
  history.method = HistoryOptions::Method::kModal;
  history.selection = options.reference.selection;
  history.damping.ratio = options.reference.damping;
  history.step = options.motion->motion().step;
  history.criticalMembers = options.members;
  NodalVector accelerations = solveHistory(modes, history, progress).runs[0].worstAccelerations;

  // Inertia forces oppose the accelerations, but either sign is a load to check.
  const Vector3 shear = modes.lumpedMass()
                            .cwiseProduct(accelerations)
                            .reshaped(kNodeDofs, accelerations.size() / kNodeDofs)
                            .topRows<3>()
                            .rowwise()
                            .sum();
  return (shear.dot(options.reference.direction()) < 0 ? -1 : 1) * accelerations;
}

NodalVector amplifiedAccelerations(const Model& model, const EquivalentLoadOptions& options) {
  const Vector3& direction = options.reference.direction();
  const double edge =
      options.edgeAcceleration.value_or(options.reference.accelerationAt(0, direction));
  const Eigen::Matrix2Xd offsets = planOffsets(model);
  const double span = 2 * offsets.colwise().norm().maxCoeff();
  const double eaves = model.levels.empty() ? -kInfinity : model.levels.back() + 1e-5 * span;
  NodalVector accelerations = NodalVector::Zero(kNodeDofs * model.nodeCount());
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const double radius = offsets.col(node).norm();
    const bool isRoof = span > 0 && model.nodes[node].position.z() > eaves;
    const double angle = isRoof ? kPi * radius / span : kPi / 2;
    const double ahead = radius > 0 ? offsets.col(node).dot(direction.head<2>()) / radius : 0;
    accelerations.segment<3>(slotOf(node, kUx)) =
        edge * ((1 + (options.horizontalGain - 1) * std::cos(angle)) * direction +
                options.verticalGain * ahead * std::sin(2 * angle) * Vector3::UnitZ());
  }
  return accelerations;
}

}  // namespace lamella
