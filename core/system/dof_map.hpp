#pragma once

#include <array>
#include <span>

#include "linalg/sparse_pattern.hpp"
#include "model/model.hpp"

namespace lamella {

/// How the six displacements of every node follow from the equations that are solved: u = T q.
///
/// Displacement `dof` of node `node` has the *slot* 6·node + dof.
class DofMap {
 public:
  struct Term {
    Index equation;
    double factor;
  };

  /// `stiffened` tells for each slot whether a member or a spring acts on it. Throws a Problem if a
  /// support contradicts a diaphragm.
  DofMap(const Model& model, const std::vector<bool>& stiffened);

  [[nodiscard]] const SparsePattern& pattern() const { return pattern_; }
  [[nodiscard]] Index size() const { return pattern_.size(); }
  [[nodiscard]] Index slotCount() const { return std::ssize(roles_); }

  /// One term for a free slot, up to two for a tied one, and none if it is fixed or dropped.
  [[nodiscard]] std::span<const Term> termsOf(Index slot) const {
    return {terms_[slot].data(), termCounts_[slot]};
  }

  /// The equation of a free slot, or kNone.
  [[nodiscard]] Index equationOf(Index slot) const {
    return roles_[slot] == Role::kFree ? terms_[slot][0].equation : kNone;
  }
  [[nodiscard]] Index slotOf(Index equation) const { return slots_[equation]; }

  /// Whether nothing resists the slot, so that it was left out.
  [[nodiscard]] bool dropped(Index slot) const { return roles_[slot] == Role::kDropped; }
  /// The master of the node's diaphragm, or kNone. A master is its own.
  [[nodiscard]] Index masterOf(Index node) const { return masters_[node]; }

  /// T Q, and Tᵀ F, on any number of columns.
  template <typename Dense>
  [[nodiscard]] Dense toNodes(const Dense& equations) const {
    Dense nodal = Dense::Zero(std::ssize(roles_), equations.cols());
    for (Index slot = 0; slot < nodal.rows(); ++slot) {
      for (const Term& term : termsOf(slot)) {
        nodal.row(slot) += term.factor * equations.row(term.equation);
      }
    }
    return nodal;
  }

  template <typename Dense>
  [[nodiscard]] Dense toEquations(const Dense& nodal) const {
    Dense equations = Dense::Zero(size(), nodal.cols());
    for (Index slot = 0; slot < nodal.rows(); ++slot) {
      for (const Term& term : termsOf(slot)) {
        equations.row(term.equation) += term.factor * nodal.row(slot);
      }
    }
    return equations;
  }

  /// Adds a matrix that acts on some slots to one on the equations.
  template <typename Sparse>
  void assemble(std::span<const Index> slots, const Matrix& matrix, Sparse& target) const {
    Indices equations;
    std::vector<std::pair<Index, double>> sources;
    for (Index source = 0; source < std::ssize(slots); ++source) {
      for (const Term& term : termsOf(slots[source])) {
        equations.push_back(term.equation);
        sources.emplace_back(source, term.factor);
      }
    }
    target.add(equations, [&](Index i, Index j) {
      return sources[i].second * sources[j].second * matrix(sources[i].first, sources[j].first);
    });
  }

 private:
  enum class Role : std::uint8_t { kFree, kFixed, kTied, kDropped };

  static Indices mastersOf(const Model& model);
  [[nodiscard]] std::vector<Role> rolesOf(const Model& model,
                                          const std::vector<bool>& stiffened) const;
  [[nodiscard]] SparsePattern patternOf(const Model& model) const;
  void addTerm(Index slot, Index equation, double factor);
  void tieToMaster(const Model& model, Index node);

  Indices masters_;
  std::vector<Role> roles_;
  SparsePattern pattern_;
  std::vector<std::array<Term, 2>> terms_;
  std::vector<std::uint8_t> termCounts_;
  Indices slots_;
};

inline Index slotOf(Index node, Index dof) { return kNodeDofs * node + dof; }

/// Whether a diaphragm ties this displacement.
inline bool inPlan(Index dof) { return dof == kUx || dof == kUy || dof == kRz; }

}  // namespace lamella
