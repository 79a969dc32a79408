#pragma once

#include <memory>

#include "analysis/shapes.hpp"
#include "analysis/shell_results.hpp"
#include "base/polyline.hpp"
#include "dynamics/span_stations.hpp"
#include "seismic/motion.hpp"

namespace lamella {

struct ShakingComponent {
  SharedMotion source;
  Vector3 direction;
};

using Shaking = std::vector<ShakingComponent>;

/// All that drives a structure through time.
struct Excitation {
  const Shaking& shaking;
  const Polyline& loadFactors;
  double scale;

  [[nodiscard]] Vector3 groundAt(double time) const {
    Vector3 ground = Vector3::Zero();
    for (const auto& [source, direction] : shaking) {
      ground += scale * source->motion().at(time) * direction;
    }
    return ground;
  }

  [[nodiscard]] double factorAt(double time) const { return scale * loadFactors.at(time); }
};

/// Since the preload, and relative to the ground.
struct Energies {
  double input = 0;
  double kinetic = 0;
  double damping = 0;
  /// The work on the members, less that of the preload. It includes the plastic work.
  double internal = 0;
  double plastic = 0;

  [[nodiscard]] double imbalance() const { return input - kinetic - damping - internal; }
};

/// A structure as it was drawn, at one instant. Rates are relative to the ground.
struct Snapshot {
  NodalVector displacements;
  NodalVector velocities;
  NodalVector accelerations;
  MemberForces memberForces;
  std::vector<InnerForces> innerForces;
  ShellValues shells;
  /// What the nodes put on the shells. It is only right at nodes that a support or a floor holds.
  NodalVector shellForces;
  /// For each member, its mean plastic strain now at most and summed over time, in yield strains.
  /// Both are empty if nothing can yield.
  Vector peakFlow;
  Vector summedFlow;
  Energies energies;
};

/// One way to follow a structure through time.
class Stepper {
 public:
  Stepper() = default;
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  /// Returns false, and stays where it was, if it finds no equilibrium.
  virtual bool advance(double time, double length) = 0;
  virtual void read(Snapshot& snapshot) const = 0;

  /// The force that a joint puts on a member's end, in global axes.
  [[nodiscard]] virtual Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const = 0;

  /// For each member, the offsets of its middle along y and z. Empty if they are not followed.
  [[nodiscard]] virtual Eigen::VectorXf middleBends() const { return {}; }
};

}  // namespace lamella
