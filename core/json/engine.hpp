#pragma once

#include <string_view>

#include "json/event_writer.hpp"

namespace lamella {

/// The engine's one entry point. It never throws: a fault becomes an event.
///
/// `request` is {"command": "expand"}, {"command": "motion", "name": …}, or {"command": "solve"}
/// with the options of a run. The events are "expanded"; "motion"; "structure", then "progress" and
/// "result" for each analysis; or "error" for bad input.
void handleRequest(std::string_view request, std::string_view model, EventSink& sink);

}  // namespace lamella
