#pragma once

#include "base/message.hpp"
#include "json/json.hpp"

namespace lamella {

/// Replaces a document's generator by the lists that it makes, with the document's own entries
/// added to them or laid over them, and its `remove` list applied. The document must conform to the
/// schema.
void expandGenerator(Json& document, Warnings& warnings);

}  // namespace lamella
