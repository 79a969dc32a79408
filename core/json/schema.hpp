#pragma once

#include "json/json.hpp"

namespace lamella {

/// The text of public/model.schema.json, which the build embeds.
extern const char* const kModelSchema;

/// Checks a document against the model's JSON Schema, and fills in the schema's defaults. Throws a
/// Problem that names the first place at fault.
void conformToSchema(Json& document);

}  // namespace lamella
