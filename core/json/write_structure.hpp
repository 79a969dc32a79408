#pragma once

#include "json/document.hpp"
#include "json/event_writer.hpp"

namespace lamella {

/// The model as resolved arrays, for drawing it, tabulating it and exporting it.
Json writeStructure(const Document& document, EventWriter& writer);

}  // namespace lamella
