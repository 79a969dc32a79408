#pragma once

#include <map>

#include "element/nonlinear_element.hpp"
#include "system/mesh.hpp"
#include "system/system.hpp"

namespace lamella {

/// A deformed structure under its load.
struct State {
  /// One for each equation. A rotation is the sum of its increments.
  Vector coordinates;
  double factor = 0;
  std::vector<JointMotion> joints;
  std::vector<ElementState> elements;
  std::vector<ShellState> shells;

  /// Whether concrete has cracked or crushed further than the forces know.
  [[nodiscard]] bool lags() const;

  [[nodiscard]] bool flows() const;
  [[nodiscard]] bool hasYielded() const;
};

/// The equations of a mesh, r(q, λ) = constant load + λ·growing load − internal forces, with their
/// derivatives. Loads keep their direction, but for the pressures that follow shells.
class NonlinearSystem {
 public:
  struct Options {
    Geometry geometry = Geometry::kNonlinear;
    Plasticity plasticity = Plasticity::kElastic;
    /// Buckling-restrained braces yield even if nothing else does.
    bool bracesYield = false;
  };

  /// What inertia and damping add to the residual in a step of time: forces − stiffness·(q −
  /// start).
  struct StepForces {
    const SymmetricMatrix& stiffness;
    const Vector& forces;
    const Vector& start;
  };

  enum class Wanted { kForces, kTangent };

  /// `drawn` is the linear system of the model that was meshed. Both must outlive this object.
  NonlinearSystem(const System& drawn, const Mesh& mesh, const Options& options);

  void setLoads(MeshLoad constant, MeshLoad growing);
  /// They must last until they are replaced, or taken away by a null.
  void setStepForces(const StepForces* forces) { stepForces_ = forces; }

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] Geometry geometry() const { return geometry_; }
  [[nodiscard]] const DofMap& dofs() const { return dofs_; }
  [[nodiscard]] const NonlinearElement& element(Index segment) const { return *elements_[segment]; }
  [[nodiscard]] const std::vector<ShellElement>& shells() const { return shells_; }
  [[nodiscard]] bool cracks() const { return cracks_; }
  [[nodiscard]] const SectionLaw& lawOf(const Member& beam) const {
    return laws_.at({beam.section, beam.material});
  }
  /// A typical diagonal entry for each equation.
  [[nodiscard]] const Vector& scales() const { return scales_; }
  [[nodiscard]] NodalVector loadAt(double factor) const;
  [[nodiscard]] Vector3 uniformLoadAt(Index segment, double factor) const;

  [[nodiscard]] State atRest() const;
  void move(State& state, const Vector& change) const;

  /// Brings the elements of `state` up to date, from their history in `committed`, and sets the
  /// residuals and, if wanted, their derivatives. Returns false if an element cannot follow.
  [[nodiscard]] bool evaluate(const State& committed, State& state,
                              Wanted wanted = Wanted::kTangent);
  /// Without the forces of a time step.
  [[nodiscard]] const Vector& staticResidual() const { return staticResidual_; }
  [[nodiscard]] const Vector& residual() const { return residual_; }
  /// ∂r/∂λ, and −∂r/∂q.
  [[nodiscard]] const Vector& loadRate() const { return loadRate_; }
  [[nodiscard]] const SymmetricMatrix& tangent() const { return tangent_; }

  /// What the supports put on each node.
  [[nodiscard]] NodalVector reactions(const State& state) const;

 private:
  using Terms = std::array<DofMap::Term, 2>;

  [[nodiscard]] Vector equationScales() const;
  [[nodiscard]] Vector3 armOf(const State& state, Index node) const;
  void turnDiaphragms(const State& state);
  void addShells(const State& committed, State& state, NodalVector& unbalanced, NodalVector& rate);
  template <std::size_t kSize, typename Dense>
  void addToTangent(const std::array<Index, kSize>& slots, const Dense& matrix);
  void addSprings(const State& state, NodalVector& unbalanced);
  [[nodiscard]] Vector toEquations(const NodalVector& nodal) const;

  const System& drawn_;
  const Mesh& mesh_;
  Geometry geometry_;
  DofMap dofs_;
  /// For each slot, as a DofMap's but with the diaphragms' arms as they are now. kNone fills up.
  std::vector<Terms> terms_;
  std::map<std::pair<Index, Index>, SectionLaw> laws_;
  std::vector<std::unique_ptr<NonlinearElement>> elements_;
  std::vector<ShellElement> shells_;
  bool cracks_;
  Vector scales_;
  MeshLoad constant_;
  MeshLoad growing_;
  const StepForces* stepForces_ = nullptr;
  bool withTangent_ = true;
  Vector staticResidual_;
  Vector residual_;
  Vector loadRate_;
  SymmetricMatrix tangent_;
};

}  // namespace lamella
