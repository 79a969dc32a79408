#pragma once

#include "analysis/static.hpp"
#include "dynamics/stepper.hpp"

namespace lamella {

/// Takes the coordinates of a linear structure to its displacements and member forces.
class LinearResponse {
 public:
  LinearResponse(const System& system, const Combination& preload, const Combination& load);

  [[nodiscard]] const System& system() const { return system_; }

  /// The load that varies, on the equations.
  [[nodiscard]] const Vector& load() const { return load_; }

  /// `coordinates` count from the state under the preload.
  void read(const Vector& coordinates, double factor, Snapshot& snapshot) const;
  [[nodiscard]] Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const;

 private:
  const System& system_;
  Equilibrium preloaded_;
  Vector load_;
  /// Under the varying load, with the joints held.
  MemberForces fixedEndForces_;
  /// For each member, from its joints' displacements to the section forces at i.
  std::vector<Eigen::Matrix<double, kNodeDofs, kElementDofs>> forceMatrices_;
  std::vector<Matrix> shellReports_;
  /// Of the shells that touch a node that is held, and empty for the others.
  std::vector<Matrix> shellStiffnesses_;
};

}  // namespace lamella
