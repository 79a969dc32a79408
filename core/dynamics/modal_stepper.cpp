#include "dynamics/modal_stepper.hpp"

namespace lamella {

ModalStepper::ModalStepper(const Modes& modes, Index count, const LinearResponse& response,
                           const Damping& damping, const Excitation& excitation, double length)
    : response_(response), excitation_(excitation), sources_(sourcesAt(0)) {
  Matrix forces(response.load().size(), 4);
  forces << -modes.groundForces(), response.load();
  const Matrix loads = modes.shapes().leftCols(count).transpose() * forces;

  // By symmetry, most of a dome's modes take no part.
  Vector shares = loads.col(3).cwiseAbs() / std::max(loads.col(3).norm(), 1e-300);
  for (const ShakingComponent& component : excitation.shaking) {
    shares += (loads.leftCols<3>() * component.direction).cwiseAbs() /
              std::sqrt(modes.freeMass(component.direction));
  }
  Indices excited;
  for (Index mode = 0; mode < count; ++mode) {
    if (shares[mode] > 1e-8) {
      const double omega = std::sqrt(modes.eigenvalues()[mode]);
      const double ratio = damping.ratioAt(omega);
      excited.push_back(mode);
      modes_.push_back({omega, 2 * ratio * omega, Oscillator(omega, ratio, length / 2)});
    }
  }
  shapes_ = modes.shapes()(Eigen::all, excited);
  modalLoads_ = loads(excited, Eigen::all);
  remainders_.resizeLike(forces);
  for (Index source = 0; source < forces.cols(); ++source) {
    Vector rest = forces.col(source) - modes.mass() * Vector(shapes_ * modalLoads_.col(source));
    modes.system().stiffness().factor.solveInPlace(rest);
    remainders_.col(source) = rest;
  }
}

Eigen::Vector4d ModalStepper::sourcesAt(double time) const {
  return (Eigen::Vector4d() << excitation_.groundAt(time), excitation_.factorAt(time)).finished();
}

bool ModalStepper::advance(double time, double length) {
  const Vector from = modalLoads_ * sources_;
  sources_ = sourcesAt(time + length);
  const Vector to = modalLoads_ * sources_;
  energies_.kinetic = energies_.internal = 0;
  for (Index index = 0; index < std::ssize(modes_); ++index) {
    Mode& mode = modes_[index];
    const double between = (from[index] + to[index]) / 2;
    const Oscillator::Phase start = mode.phase;
    const Oscillator::Phase middle = mode.oscillator.advance(start, from[index], between);
    const Oscillator::Phase end = mode.oscillator.advance(middle, between, to[index]);
    mode.phase = end;

    // Simpson's rule, on ∫p u̇ dt by parts and on ∫2hω u̇² dt.
    const double meanPlace = (start.displacement + 4 * middle.displacement + end.displacement) / 6;
    energies_.input +=
        to[index] * (end.displacement - meanPlace) + from[index] * (meanPlace - start.displacement);
    energies_.damping +=
        mode.friction * length / 6 *
        (square(start.velocity) + 4 * square(middle.velocity) + square(end.velocity));
    energies_.kinetic += square(end.velocity) / 2;
    energies_.internal += square(mode.omega * end.displacement) / 2;
  }
  return true;
}

void ModalStepper::read(Snapshot& snapshot) const {
  const Vector loads = modalLoads_ * sources_;
  Strip amplitudes = Strip::Zero(loads.size(), kLanes);
  for (Index index = 0; index < loads.size(); ++index) {
    const Mode& mode = modes_[index];
    const auto [place, speed] = mode.phase;
    amplitudes.row(index) << place, speed,
        loads[index] - mode.friction * speed - square(mode.omega) * place, 0;
  }
  Strip motion(shapes_.rows(), kLanes);
  for (Index row = 0; row < motion.rows(); ++row) {
    quadAt(&motion(row, 0)) =
        transposedVectorProduct(amplitudes.data(), shapes_.row(row).data(), loads.size());
  }
  const DofMap& dofs = response_.system().dofs();
  response_.read(motion.col(0) + remainders_ * sources_, sources_[3], snapshot);
  snapshot.velocities = dofs.toNodes<Vector>(motion.col(1));
  snapshot.accelerations = dofs.toNodes<Vector>(motion.col(2));
  snapshot.energies = energies_;
}

}  // namespace lamella
