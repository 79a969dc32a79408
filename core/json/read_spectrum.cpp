#include "json/read_spectrum.hpp"

#include <algorithm>

#include "base/message.hpp"

namespace lamella {
namespace {

/// One `unit` of acceleration in the model's units. A null is the model's own.
double accelerationUnit(const Json& unit, const Model& model) {
  if (unit.is_null()) {
    return 1;
  }
  if (unit == "g") {
    return model.gravity;
  }
  return (unit == "gal" ? 0.01 : 1) / model.units.metres();
}

TableSpectrum readTable(const Json& entry, const std::string& path) {
  TableSpectrum table{entry["periods"].get<std::vector<double>>(),
                      entry["accelerations"].get<std::vector<double>>()};
  if (table.periods.size() != table.accelerations.size()) {
    throw Problem({"unequalColumns",
                   {{"periods", static_cast<double>(table.periods.size())},
                    {"accelerations", static_cast<double>(table.accelerations.size())}},
                   path + ".accelerations"});
  }
  const auto before =
      std::adjacent_find(table.periods.begin(), table.periods.end(), std::greater_equal<>());
  if (before != table.periods.end()) {
    throw Problem({"notAscending",
                   {{"value", before[1]}},
                   pathAt(path + ".periods", before - table.periods.begin() + 1)});
  }
  return table;
}

NotificationSpectrum readNotification(const Json& entry) {
  using Level = NotificationSpectrum::Level;
  using Soil = NotificationSpectrum::Soil;
  return {entry["level"] == "safety" ? Level::kSafety : Level::kDamage,
          entry["soil"].is_number() ? static_cast<Soil>(entry["soil"].get<int>()) : Soil::kBedrock,
          entry["Z"].get<double>()};
}

DampingCorrection readCorrection(const Json& name) {
  if (name == "none") {
    return DampingCorrection::kNone;
  }
  return name == "Fh" ? DampingCorrection::kFh : DampingCorrection::kDh;
}

}  // namespace

Spectrum readSpectrum(const std::string& name, const Json& entry, const Model& model) {
  Spectrum spectrum;
  spectrum.name = name;
  spectrum.scale = entry["scale"].get<double>();
  spectrum.correction = readCorrection(entry["dampingCorrection"]);
  if (entry["type"] == "table") {
    spectrum.shape = readTable(entry, "spectra." + name);
    spectrum.scale *= accelerationUnit(optionalAt(entry, "unit"), model);
    spectrum.damping = entry["damping"].get<double>();
  } else {
    spectrum.shape = readNotification(entry);
    spectrum.scale *= accelerationUnit("m/s2", model);
  }
  return spectrum;
}

}  // namespace lamella
