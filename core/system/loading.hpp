#pragma once

#include "base/message.hpp"
#include "element/span_forces.hpp"
#include "model/model.hpp"

namespace lamella {

/// A combination of load cases, reduced to loads on the nodes and loads along the members.
struct Loading {
  /// As mass it leaves out the self-weight, and is never negative at a shell's corner.
  enum class Use { kForce, kMass };

  Loading(const Model& model, const Combination& combination, Use use = Use::kForce);
  /// The same forces and moments on the whole, with those along members moved to their ends.
  [[nodiscard]] NodalVector lumped(const Model& model) const;

  NodalVector nodal;
  /// One for each member. A truss keeps only the part along its axis; the rest is in `nodal`.
  std::vector<SpanLoads> spans;
  /// For each shell, the pressure that follows it. `nodal` has it as it acts at rest.
  Vector pressures;
  Warnings warnings;
};

}  // namespace lamella
