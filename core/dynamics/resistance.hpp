#pragma once

#include "analysis/mesh_sizing.hpp"
#include "analysis/newton.hpp"
#include "dynamics/linear_response.hpp"

namespace lamella {

/// What a structure's members and loads do in a step of time, apart from inertia and damping.
class Resistance {
 public:
  /// The step's equations: factor·load + forces − R(q + Δq) − stiffness·Δq = 0.
  struct StepEquations {
    const SymmetricMatrix& stiffness;
    /// Whether that differs much from the last step's.
    bool isNew;
    const Vector& forces;
    double factor;
    const Vector& guess;
  };

  Resistance() = default;
  Resistance(const Resistance&) = delete;
  Resistance& operator=(const Resistance&) = delete;
  virtual ~Resistance() = default;

  [[nodiscard]] virtual const DofMap& dofs() const = 0;
  [[nodiscard]] virtual const Vector& load() const = 0;
  /// R, less the preload.
  [[nodiscard]] virtual const Vector& forces() const = 0;
  /// The one that damping is in proportion to.
  [[nodiscard]] virtual const SymmetricMatrix& dampedStiffness() const = 0;

  [[nodiscard]] virtual Geometry geometry() const = 0;
  /// With large displacements, these count from the unloaded shape.
  [[nodiscard]] virtual const Vector& coordinates() const = 0;

  /// Ground forces of about this size will come.
  virtual void expect(const Vector& /*forces*/) {}

  /// Moves on to the solution and returns Δq, or stays and returns nothing.
  virtual std::optional<Vector> balance(const StepEquations& equations) = 0;

  /// All but the rates, and the energies other than the plastic one.
  virtual void read(Snapshot& snapshot) const = 0;
  [[nodiscard]] virtual Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const = 0;
  [[nodiscard]] virtual Eigen::VectorXf middleBends() const { return {}; }
};

class LinearResistance final : public Resistance {
 public:
  explicit LinearResistance(const LinearResponse& response);

  [[nodiscard]] const DofMap& dofs() const override { return response_.system().dofs(); }
  [[nodiscard]] const Vector& load() const override { return response_.load(); }
  [[nodiscard]] const Vector& forces() const override { return forces_; }
  [[nodiscard]] const SymmetricMatrix& dampedStiffness() const override {
    return response_.system().stiffness().matrix;
  }
  [[nodiscard]] Geometry geometry() const override { return Geometry::kLinear; }
  [[nodiscard]] const Vector& coordinates() const override { return coordinates_; }
  std::optional<Vector> balance(const StepEquations& equations) override;
  void read(Snapshot& snapshot) const override { response_.read(coordinates_, factor_, snapshot); }
  [[nodiscard]] Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const override {
    return response_.pullOn(member, end, snapshot);
  }

 private:
  const LinearResponse& response_;
  SparseLdlt effective_;
  Vector coordinates_;
  Vector forces_;
  double factor_ = 0;
};

/// With large displacements or yielding, by the elements and the Newton loop of a load path.
class MeshResistance final : public Resistance {
 public:
  struct Options {
    NonlinearSystem::Options model;
    /// The constant load, and the one that varies.
    std::array<const Loading*, 2> loadings;
    bool dampsOnTangent;
  };

  /// Starts under the constant load, and tells `sizing` what the motion asks of the mesh.
  MeshResistance(const System& drawn, const Mesh& mesh, const Options& options, MeshSizing& sizing);

  [[nodiscard]] const DofMap& dofs() const override { return system_.dofs(); }
  [[nodiscard]] const Vector& load() const override { return load_; }
  [[nodiscard]] const Vector& forces() const override { return forces_; }
  [[nodiscard]] const SymmetricMatrix& dampedStiffness() const override { return damped_; }
  [[nodiscard]] Geometry geometry() const override { return system_.geometry(); }
  [[nodiscard]] const Vector& coordinates() const override { return state_.coordinates; }
  void expect(const Vector& forces) override { newton_.noteLoad(forces); }
  std::optional<Vector> balance(const StepEquations& equations) override;
  void read(Snapshot& snapshot) const override;
  [[nodiscard]] Vector3 pullOn(Index member, Index end, const Snapshot& snapshot) const override;
  [[nodiscard]] Eigen::VectorXf middleBends() const override;

 private:
  void takeTangent(const State& committed, State& state);
  [[nodiscard]] double shellWork() const;
  void addFlow();

  const System& drawn_;
  Options options_;
  MeshSizing& sizing_;
  NonlinearSystem system_;
  Newton newton_;
  State state_;
  /// Only a place to work in.
  State next_;
  SymmetricMatrix damped_;
  Vector load_;
  Vector forces_;
  Index stepCount_ = 0;
  /// For each segment.
  Vector extents_;
  /// For each member.
  Vector peakFlow_;
  Vector summedFlow_;
  double plasticWork_ = 0;
};

}  // namespace lamella
