#pragma once

#include "base/message.hpp"
#include "element/span_forces.hpp"
#include "model/model.hpp"

namespace lamella {

/// A combination of load cases, reduced to loads on the nodes and loads along the members.
struct Loading {
  enum class SelfWeight { kIncluded, kLeftOut };

  Loading(const Model& model, const Combination& combination,
          SelfWeight selfWeight = SelfWeight::kIncluded);

  /// The same forces and moments on the whole, with those along members moved to their ends.
  [[nodiscard]] NodalVector lumped(const Model& model) const;

  NodalVector nodal;
  /// One for each member. A truss keeps only the part along its axis; the rest is in `nodal`.
  std::vector<SpanLoads> spans;
  Warnings warnings;
};

}  // namespace lamella
