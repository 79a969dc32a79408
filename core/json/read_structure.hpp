#pragma once

#include "json/names.hpp"
#include "model/model.hpp"

namespace lamella {

/// Finds the parts of a model by the names that its document gives them.
struct Directory {
  Names materials{"material"};
  Names sections{"section"};
  Names nodes{"node"};
  Names members{"member"};
  /// Load cases, then combinations.
  Names loads{"loadCase"};
  Names spectra{"spectrum"};
  Names motions{"motion"};
};

double gravityOf(const Json& document);

/// Reads everything but the loads from an expanded document that conforms to the schema.
Model readStructure(const Json& document, Directory& directory);

}  // namespace lamella
