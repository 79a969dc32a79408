#pragma once

#include "analysis/static.hpp"
#include "system/nonlinear_system.hpp"

namespace lamella {

/// Chooses the number of segments in each beam, and checks the choice against the traced path.
///
/// A segment must be short against the buckling wave of its axial force, must bend little, and if
/// it can yield must carry little of its own load, so that a hinge finds its place.
class MeshSizing {
 public:
  /// A first choice, for `factor` times the linear forces.
  MeshSizing(const System& system, const NonlinearSystem::Options& options,
             const MemberForces& forces, double factor);

  [[nodiscard]] const Indices& divisions() const { return divisions_; }

  /// Notes what a state asks of the mesh. Once stability is lost, only its bending counts.
  void observe(const NonlinearSystem& system, const State& state, bool stable);

  /// The member that is furthest short of segments, or kNone if all have enough.
  [[nodiscard]] Index coarsest() const;

  /// Adds segments where they were short. Returns false if no more can be added.
  bool refine();

 private:
  [[nodiscard]] double wavesIn(const Model& model, const Member& member, double axialForce) const;

  NonlinearSystem::Options options_;
  Indices divisions_;
  /// For each member, the most that a segment was asked over what it should be.
  Vector excess_;
};

}  // namespace lamella
