#pragma once

#include "base/message.hpp"
#include "json/json.hpp"

namespace lamella {

/// The lists that a document's generator makes, keyed as in a document. The document must conform
/// to the schema.
Json generateLists(const Json& document, Warnings& warnings);

/// Whether an id has the form that generators give to nodes, members and faces.
bool looksGenerated(const std::string& id);

}  // namespace lamella
