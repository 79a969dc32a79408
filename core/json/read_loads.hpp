#pragma once

#include "json/read_structure.hpp"

namespace lamella {

/// Adds the load cases and `massFrom` to a model. Returns each load case as a combination of its
/// own, and then the document's combinations.
std::vector<Combination> readLoads(const Json& document, Directory& directory, Model& model);

/// The members of the "group" of an entry, or all if it names none.
Indices membersOfGroup(const Model& model, const Json& entry, const std::string& path);

}  // namespace lamella
