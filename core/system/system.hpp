#pragma once

#include "base/memory_budget.hpp"
#include "element/shell.hpp"
#include "linalg/shifted_factor.hpp"
#include "system/free_rotations.hpp"
#include "system/placed_element.hpp"

namespace lamella {

/// A structure that can move without straining.
class Mechanism : public Problem {
 public:
  Mechanism(Message message, NodalVector motion)
      : Problem(std::move(message)), motion_(std::move(motion)) {}

  [[nodiscard]] const NodalVector& motion() const { return motion_; }

 private:
  NodalVector motion_;
};

/// A model's equations, with the elastic stiffness assembled, factorised and shown to be stable.
/// Every analysis of the model shares one.
class System {
 public:
  /// The model must outlive this object. Throws a Problem if it is unstable or too large.
  explicit System(const Model& model, const MemoryBudget& memory = MemoryBudget());
  /// For a model that differs from that of `like` only in its stiffness, loads, masses and heights.
  /// The equations and their order of elimination are taken over.
  System(const Model& model, const System& like);
  System(const System&) = delete;
  System& operator=(const System&) = delete;

  [[nodiscard]] const Model& model() const { return model_; }
  /// One for each member, in the model's order.
  [[nodiscard]] const std::vector<PlacedElement>& elements() const { return elements_; }
  [[nodiscard]] const std::vector<ShellElement>& shells() const { return shells_; }
  [[nodiscard]] const DofMap& dofs() const { return dofs_; }
  [[nodiscard]] FactoredStiffness stiffness() const { return {stiffness_, factor_, scales_}; }
  [[nodiscard]] const std::vector<HeldRotation>& heldRotations() const { return held_; }
  /// What every result from this system should be read with.
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }
  /// What is left for an analysis, after the stiffness and a second factor for its shifts.
  [[nodiscard]] const MemoryBudget& memory() const { return memory_; }

  /// The displacements under forces on the nodes. Throws a Problem if a force meets no resistance.
  [[nodiscard]] NodalVector solve(const NodalVector& forces) const;

  /// Names a node and one of its displacements.
  [[nodiscard]] Message messageAt(const char* code, Index slot) const;

 private:
  struct SoftestMotion {
    Vector shape;
    /// xᵀKx over xᵀ diag(scales) x.
    double stiffness;
  };

  System(const Model& model, const MemoryBudget& memory, const DofMap* known);
  [[nodiscard]] Vector equationScales() const;
  void assemble();
  void factoriseOrRefuse();
  SoftestMotion factorise();
  [[nodiscard]] Index leadingSlot(const NodalVector& motion) const;

  const Model& model_;
  std::vector<PlacedElement> elements_;
  std::vector<ShellElement> shells_;
  /// For each slot, the stiffness that meets at its node, in any direction of its kind.
  NodalVector slotScales_;
  DofMap dofs_;
  MemoryBudget memory_;
  Vector scales_;
  SymmetricMatrix stiffness_;
  SparseLdlt factor_;
  std::vector<HeldRotation> held_;
  Warnings warnings_;
};

}  // namespace lamella
