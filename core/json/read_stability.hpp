#pragma once

#include "design/capacity.hpp"
#include "json/document.hpp"
#include "json/read_structure.hpp"

namespace lamella {

/// Each reads an entry of "analyses" that conforms to the schema, and stands at `path`.
PathOptions readPath(const Json& entry, const std::string& path, const Directory& directory,
                     const Document& document);
CapacityOptions readCapacity(const Json& entry, const std::string& path, const Directory& directory,
                             const Document& document);

/// Reads back the "trials" of a result.
std::vector<std::optional<CapacityTrial>> readTrials(const Json& trials);

}  // namespace lamella
