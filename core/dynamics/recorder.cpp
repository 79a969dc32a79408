#include "dynamics/recorder.hpp"

namespace lamella {
namespace {

constexpr Index kMostSamples = 12000;
constexpr Index kMostFrames = 6000;
/// In all the frames of an analysis, at four bytes each.
constexpr Index kMostFrameValues = 12'000'000;

Index strideFor(Index steps, Index most) { return (steps - 1) / std::max<Index>(most, 1) + 1; }

template <typename Peaks, typename Values>
void raise(Peaks& peaks, const Values& values) {
  if (peaks.size() == 0) {
    peaks = values.cwiseAbs();
  } else {
    peaks = peaks.cwiseMax(values.cwiseAbs());
  }
}

Vector translationSizes(const NodalVector& nodal) {
  Vector sizes(nodal.size() / kNodeDofs);
  for (Index node = 0; node < sizes.size(); ++node) {
    sizes[node] = nodal.segment<3>(slotOf(node, kUx)).norm();
  }
  return sizes;
}

Vector ductilitiesOf(const Vector& flow) { return (flow.array() > 0).select(1 + flow.array(), 0); }

/// For each axis, the slots of the nodes that are held along it.
std::array<Indices, 3> heldSlotsOf(const System& system) {
  const Model& model = system.model();
  std::vector<std::array<bool, kNodeDofs>> fixed(model.nodeCount());
  for (const Support& support : model.supports) {
    fixed[support.node] = support.fixed;
  }
  std::array<Indices, 3> slots;
  for (Index node = 0; node < model.nodeCount(); ++node) {
    const Index master = system.dofs().masterOf(node);
    for (Index axis = 0; axis < 3; ++axis) {
      if (fixed[master != kNone && inPlan(axis) ? master : node][axis]) {
        slots[axis].push_back(slotOf(node, axis));
      }
    }
  }
  return slots;
}

std::array<Indices, 3> heldEndsOf(const Model& model, const std::array<Indices, 3>& slots) {
  std::array<Indices, 3> ends;
  for (Index end = 0; end < 2 * model.memberCount(); ++end) {
    for (Index axis = 0; axis < 3; ++axis) {
      const Index slot = slotOf(model.members[end / 2].nodes[end % 2], axis);
      if (std::binary_search(slots[axis].begin(), slots[axis].end(), slot)) {
        ends[axis].push_back(end);
      }
    }
  }
  return ends;
}
/// N, the stretch, the four end moments, and the rotations from the chord that they work on.
Eigen::Matrix<double, 1, 10> memberSample(const PlacedElement& element, const ElementVector& forces,
                                          const NodalVector& displacements, Geometry geometry) {
  const ElementVector global = element.gather(displacements);
  const Eigen::Matrix<double, 3, 4> local = element.axes() * global.reshaped(3, 4);
  const Vector3 parting = local.col(2) - local.col(0);
  const double stretch =
      geometry == Geometry::kLinear
          ? parting.x()
          : (parting + element.length() * Vector3::UnitX()).norm() - element.length();
  const Eigen::Vector2d chord = Eigen::Vector2d(-parting.z(), parting.y()) / element.length();
  Eigen::Matrix<double, 10, 1> sample;
  sample << (forces[kN] + forces[kNodeDofs + kN]) / 2, stretch, forces.segment<2>(kMy),
      forces.tail<2>(), chord - local.col(1).tail<2>(), local.col(3).tail<2>() - chord;
  return sample.transpose();
}

}  // namespace

Recorder::Recorder(const System& system, const HistoryOptions& options,
                   const Excitation& excitation, Index stepCount, double step)
    : system_(system),
      options_(options),
      excitation_(excitation),
      storeys_(system.model()),
      stations_(system, Loading(system.model(), options.preload),
                Loading(system.model(), options.load)),
      heldSlots_(heldSlotsOf(system)),
      heldEnds_(heldEndsOf(system.model(), heldSlots_)),
      stepCount_(stepCount),
      step_(step),
      traceStride_(strideFor(stepCount, kMostSamples)) {
  const Index samples = stepCount / traceStride_ + 1;
  run_.traces.resize(samples, std::ssize(HistoryRun::kTraceNames));
  run_.nodeTraces.assign(options.watchedNodes.size(), Matrix(samples, 9));
  run_.memberTraces.assign(options.watchedMembers.size(), Matrix(samples, 10));
  HistoryPeaks& peaks = run_.peaks;
  peaks.baseShear.setZero();
  peaks.stresses = peaks.peakMoments = peaks.damperForces =
      Vector::Zero(system.model().memberCount());
}

Vector3 Recorder::damperAxis(Index member) const {
  const PlacedElement& element = system_.elements()[member];
  return options_.model.geometry == Geometry::kLinear ? Vector3(element.axes().row(0))
                                                      : element.directionUnder(now_.displacements);
}

double Recorder::damperForce(Index member) const {
  const double dashpot = system_.model().members[member].dashpot;
  if (dashpot == 0) {
    return 0;
  }
  const PlacedElement& element = system_.elements()[member];
  const ElementVector speeds = element.gather(now_.velocities);
  return dashpot * damperAxis(member).dot(speeds.segment<3>(kNodeDofs) - speeds.head<3>());
}

Vector3 Recorder::pullOn(const Indices& ends, const Stepper& stepper) const {
  Vector3 sum = Vector3::Zero();
  for (const Index end : ends) {
    const Index member = end / 2;
    sum += stepper.pullOn(member, end % 2, now_) +
           (end % 2 == 0 ? -1 : 1) * damperForce(member) * damperAxis(member);
  }
  return sum;
}

Vector Recorder::shears(const Stepper& stepper) const {
  Vector all(3 + 2 * storeys_.count());
  for (Index axis = 0; axis < 3; ++axis) {
    all[axis] = -pullOn(heldEnds_[axis], stepper)[axis];
    for (const Index slot : heldSlots_[axis]) {
      all[axis] -= now_.shellForces[slot];
    }
  }
  for (const Support& support : system_.model().supports) {
    all.head<3>() += support.springs.head<3>().cwiseProduct(
        now_.displacements.segment<3>(slotOf(support.node, kUx)));
  }
  for (Index storey = 0; storey < storeys_.count(); ++storey) {
    all.segment<2>(3 + 2 * storey) = pullOn(storeys_.cuts()[storey], stepper).head<2>();
  }
  return all;
}

void Recorder::record(Index step, const Stepper& stepper) {
  const double time = step_ * static_cast<double>(step);
  lastStep_ = step;
  stepper.read(now_);
  if (options_.model.geometry == Geometry::kLinear) {
    stations_.find(now_.memberForces, excitation_.factorAt(time), now_.innerForces);
  }
  const Vector3 ground = excitation_.groundAt(time);
  for (Index slot = 0; slot < now_.accelerations.size(); slot += kNodeDofs) {
    now_.accelerations.segment<3>(slot) += ground;
  }
  const Vector shearsNow = shears(stepper);
  if (step == 0) {
    startingForces_ = now_.memberForces.col(kN);
    startingShears_ = shearsNow;
  }
  const Vector shearChanges = shearsNow - startingShears_;
  notePeaks(time, shearChanges);
  noteMemberPeaks();
  if (step % traceStride_ == 0) {
    addTraces(step / traceStride_, time, shearChanges.head<3>());
  }
  if (options_.withShapes && step % frameStride_ == 0) {
    addFrame(step / frameStride_, stepper);
  }
}

void Recorder::notePeaks(double time, const Vector& shearChanges) {
  HistoryPeaks& peaks = run_.peaks;
  const Vector distances = translationSizes(now_.displacements);
  furthest_.second = distances.maxCoeff(&furthest_.first);
  if (peaks.distances.size() == 0 || furthest_.second > peaks.distances[run_.furthestNode]) {
    run_.furthestNode = furthest_.first;
    run_.furthestTime = time;
  }
  raise(peaks.distances, distances);
  raise(peaks.displacements, now_.displacements);
  raise(peaks.accelerations, now_.accelerations);
  raise(peaks.accelerationSizes, translationSizes(now_.accelerations));
  raise(peaks.shells, now_.shells);
  raise(peaks.baseShear, shearChanges.head<3>());
  if (storeys_.count() > 0) {
    RowMatrix motion(now_.displacements.size(), 3);
    motion << now_.displacements, now_.velocities, now_.accelerations;
    const RowMatrix floors = storeys_.floorMeans(motion);
    raise(peaks.storeyDrifts, storeys_.drifts(motion).col(0));
    raise(peaks.storeyShears, shearChanges.tail(2 * storeys_.count()));
    raise(peaks.floorDisplacements, floors.col(0));
    raise(peaks.floorVelocities, floors.col(1));
    raise(peaks.floorAccelerations, floors.col(2));
  }
  largestEnergy_ = std::max({largestEnergy_, now_.energies.input, now_.energies.kinetic});
  largestImbalance_ = std::max(largestImbalance_, std::abs(now_.energies.imbalance()));
}

void Recorder::noteMemberPeaks() {
  const Model& model = system_.model();
  HistoryPeaks& peaks = run_.peaks;
  const Vector changes = (now_.memberForces.col(kN) - startingForces_).cwiseAbs();
  raise(peaks.memberForces, now_.memberForces);
  raise(peaks.axialChanges, changes);
  raise(peaks.compressions, now_.memberForces.col(kN).cwiseMin(0));
  for (Index member = 0; member < model.memberCount(); ++member) {
    const ElementVector forces = now_.memberForces.row(member);
    const double stress = endStressOf(model.sections[model.members[member].section], forces);
    const double moment =
        std::max(forces.segment<2>(kMy).squaredNorm(), forces.tail<2>().squaredNorm());

    peaks.stresses[member] = std::isnan(stress) ? stress : std::max(peaks.stresses[member], stress);
    peaks.peakMoments[member] = std::max(peaks.peakMoments[member], std::sqrt(moment));
    peaks.damperForces[member] =
        std::max(peaks.damperForces[member], std::abs(damperForce(member)));
  }
  for (const auto& [member, forces] : now_.innerForces) {
    const Section& section = model.sections[model.members[member].section];
    const double stress = std::abs(forces[0]) / section.area +
                          section.bendingStress(forces[1], forces[2])
                              .value_or(std::numeric_limits<double>::quiet_NaN());
    peaks.stresses[member] = std::isnan(stress) ? stress : std::max(peaks.stresses[member], stress);
    peaks.peakMoments[member] = std::max(peaks.peakMoments[member], forces.tail<2>().norm());
  }
  for (const Index member : options_.criticalMembers) {
    if (changes[member] > worstAxialChange_) {
      worstAxialChange_ = changes[member];
      run_.worstAccelerations = now_.accelerations;
    }
  }
}

void Recorder::addTraces(Index row, double time, const Vector3& baseShear) {
  const Energies& energy = now_.energies;
  run_.traces.row(row) << time, excitation_.groundAt(time).transpose(),
      options_.load.terms.empty() ? 0 : excitation_.factorAt(time), baseShear.transpose(),
      furthest_.second, energy.input, energy.kinetic, energy.damping,
      energy.internal - energy.plastic, energy.plastic;
  for (Index index = 0; index < std::ssize(options_.watchedNodes); ++index) {
    const Index first = slotOf(options_.watchedNodes[index], kUx);
    run_.nodeTraces[index].row(row) << now_.displacements.segment<kNodeDofs>(first).transpose(),
        now_.accelerations.segment<3>(first).transpose();
  }
  for (Index index = 0; index < std::ssize(options_.watchedMembers); ++index) {
    const Index member = options_.watchedMembers[index];
    run_.memberTraces[index].row(row) =
        memberSample(system_.elements()[member], now_.memberForces.row(member), now_.displacements,
                     options_.model.geometry);
  }
}

void Recorder::addFrame(Index row, const Stepper& stepper) {
  const Model& model = system_.model();
  HistoryRun::Frames& frames = run_.frames;
  const Eigen::VectorXf bends = stepper.middleBends();
  if (row == 0) {
    const Index values = 3 * model.nodeCount() + model.memberCount() + now_.peakFlow.size() +
                         bends.size() + now_.shells.size();
    const Index affordable = kMostFrameValues / (values * std::ssize(options_.shakings));
    frameStride_ = strideFor(stepCount_, std::min(kMostFrames, affordable));
    const Index count = stepCount_ / frameStride_ + 1;
    frames = {step_ * static_cast<double>(frameStride_),
              FloatRows(count, 3 * model.nodeCount()),
              FloatRows(count, model.memberCount()),
              FloatRows(count, now_.peakFlow.size()),
              FloatRows(count, bends.size()),
              FloatRows(count, now_.shells.size())};
  }
  for (Index node = 0; node < model.nodeCount(); ++node) {
    frames.translations.row(row).segment<3>(3 * node) =
        now_.displacements.segment<3>(slotOf(node, kUx)).cast<float>();
  }
  frames.axialForces.row(row) =
      ((now_.memberForces.col(kN) + now_.memberForces.col(kNodeDofs + kN)) / 2).cast<float>();
  frames.ductilities.row(row) = ductilitiesOf(now_.peakFlow).cast<float>();
  frames.bends.row(row) = bends;
  frames.shells.row(row) = Vector::Map(now_.shells.data(), now_.shells.size()).cast<float>();
}

HistoryRun Recorder::finish() {
  run_.reachedTime = step_ * static_cast<double>(lastStep_);
  run_.energyError = largestEnergy_ > 0 ? largestImbalance_ / largestEnergy_ : 0;
  HistoryPeaks& peaks = run_.peaks;
  peaks.ductilities = ductilitiesOf(now_.peakFlow);
  peaks.cumulativeDuctilities = now_.summedFlow;
  peaks.cumulativeStrains = now_.summedFlow;
  for (Index index = 0; index < peaks.ductilities.size(); ++index) {
    const Member& member = system_.model().members[index];
    const Material& material = system_.model().materials[member.material];
    peaks.cumulativeStrains[index] *= material.yieldStress.value_or(0) / material.youngsModulus;
    // The elastic formula does not hold for a beam that has yielded.
    if (peaks.ductilities[index] > 0 && member.type == MemberType::kBeam) {
      peaks.stresses[index] = std::numeric_limits<double>::quiet_NaN();
    }
  }
  if (peaks.shells.cols() > kDamage) {
    // Damage never heals, and the angle of a crack has a sign.
    peaks.shells.middleCols<6>(kDamage) = now_.shells.middleCols<6>(kDamage);
  }
  const Index samples = lastStep_ / traceStride_ + 1;
  run_.traces.conservativeResize(samples, Eigen::NoChange);
  for (std::vector<Matrix>* traces : {&run_.nodeTraces, &run_.memberTraces}) {
    for (Matrix& trace : *traces) {
      trace.conservativeResize(samples, Eigen::NoChange);
    }
  }
  HistoryRun::Frames& frames = run_.frames;
  for (FloatRows* rows : {&frames.translations, &frames.axialForces, &frames.ductilities,
                          &frames.bends, &frames.shells}) {
    rows->conservativeResize(std::min(rows->rows(), lastStep_ / frameStride_ + 1), Eigen::NoChange);
  }
  return std::move(run_);
}

std::pair<HistoryPeaks, HistoryPeaks> envelopeAndMeanOf(const std::vector<HistoryRun>& runs) {
  HistoryPeaks largest = runs[0].peaks;
  HistoryPeaks mean = largest;
  const auto gather = [&](auto part) {
    for (std::size_t run = 1; run < runs.size(); ++run) {
      const auto& values = runs[run].peaks.*part;
      mean.*part += values;
      // An unknown stress stays unknown.
      largest.*part = (largest.*part).cwiseMax(values) + 0 * (mean.*part);
    }
    mean.*part /= static_cast<double>(runs.size());
  };
  gather(&HistoryPeaks::memberForces);
  gather(&HistoryPeaks::baseShear);
  gather(&HistoryPeaks::shells);
  if (runs.size() > 1) {
    // The cracks of different runs make no one pattern.
    largest.shells.conservativeResize(Eigen::NoChange, kStrains);
    mean.shells.conservativeResize(Eigen::NoChange, kStrains);
  }
  using Peaks = HistoryPeaks;
  for (const auto part : std::initializer_list<Vector Peaks::*>{
           &Peaks::displacements, &Peaks::accelerations, &Peaks::stresses, &Peaks::peakMoments,
           &Peaks::storeyDrifts, &Peaks::distances, &Peaks::accelerationSizes, &Peaks::axialChanges,
           &Peaks::compressions, &Peaks::damperForces, &Peaks::ductilities,
           &Peaks::cumulativeDuctilities, &Peaks::cumulativeStrains, &Peaks::storeyShears,
           &Peaks::floorDisplacements, &Peaks::floorVelocities, &Peaks::floorAccelerations}) {
    gather(part);
  }
  return {std::move(largest), std::move(mean)};
}

}  // namespace lamella
