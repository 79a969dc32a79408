#pragma once

#include "json/json.hpp"
#include "model/model.hpp"
#include "seismic/spectrum.hpp"

namespace lamella {

/// Reads an entry of "spectra" that conforms to the schema, into the model's units.
Spectrum readSpectrum(const std::string& name, const Json& entry, const Model& model);

}  // namespace lamella
