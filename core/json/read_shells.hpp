#pragma once

#include "json/read_structure.hpp"

namespace lamella {

std::optional<Concrete> readConcrete(const Json& material, const Units& units,
                                     const std::string& path);

/// Of a `plate` or a `reinforced` section.
Plate readPlate(const Json& section, const Directory& directory, const std::string& path);

Shell readShell(const Json& entry, const Directory& directory);

}  // namespace lamella
