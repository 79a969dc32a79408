#include "json/read_shells.hpp"

#include "json/read_values.hpp"
#include "model/validation.hpp"

namespace lamella {

std::optional<Concrete> readConcrete(const Json& material, const Units& units,
                                     const std::string& path) {
  if (!material.contains("fc")) {
    for (const char* key :
         {"ft", "crushingStrain", "retainedTension", "stiffeningStrain", "shearRetention"}) {
      if (material.contains(key)) {
        throw Problem({"missingKey", {{"key", "fc"}}, path});
      }
    }
    return std::nullopt;
  }
  const auto strength = material["fc"].get<double>();
  const double usualTension = 0.33 * std::sqrt(strength / units.megapascals());
  const Concrete concrete{strength,
                          material.value("ft", std::min(usualTension, strength / 4)),
                          material.value("crushingStrain", 0.0035),
                          material.value("retainedTension", 0.6),
                          material.value("stiffeningStrain", 0.002),
                          material.value("shearRetention", 0.25)};
  if (material.contains("fy")) {
    throw Problem({"steelAndConcrete", {}, path + ".fy"});
  }
  if (concrete.tensileStrength > strength / 2) {
    throw Problem({"tensionTooHigh", {}, path + ".ft"});
  }
  if (strength >= concrete.crushingStrain * material["E"].get<double>()) {
    throw Problem({"crushesWhileElastic", {}, path + ".fc"});
  }
  return concrete;
}

Plate readPlate(const Json& section, const Directory& directory, const std::string& path) {
  Plate plate{section["t"].get<double>()};
  for (const Json& entry : optionalAt(section, "rebar")) {
    const std::string place = pathAt(path + ".rebar", std::ssize(plate.rebars));
    const auto diameter = entry["diameter"].get<double>();
    const auto spacing = entry["spacing"].get<double>();
    const double depth = entry["cover"].get<double>() + diameter / 2;
    if (depth + diameter / 2 > plate.thickness || diameter > spacing) {
      throw Problem({"barsDoNotFit", {}, place + (diameter > spacing ? ".spacing" : ".cover")});
    }
    plate.rebars.push_back(
        {directory.materials.at(entry["material"].get<std::string>(), place + ".material"),
         kPi / 4 * square(diameter) / spacing,
         (entry["face"] == "top" ? 1 : -1) * (plate.thickness / 2 - depth),
         entry["angle"].get<double>() * kPi / 180});
  }
  return plate;
}

Shell readShell(const Json& entry, const Directory& directory) {
  Shell shell{idText(entry["id"])};
  const std::string path = pathById("shells", shell.id);
  for (const char* key : {"nodes", "section", "material"}) {
    if (!entry.contains(key)) {
      throw Problem({"missingKey", {{"key", key}}, path});
    }
  }
  for (Index node = 0; node < kShellNodes; ++node) {
    shell.nodes[node] =
        directory.nodes.find(idText(entry["nodes"][node]), [&] { return path + ".nodes"; });
  }
  shell.section = directory.sections.at(entry["section"].get<std::string>(), path + ".section");
  shell.material = directory.materials.at(entry["material"].get<std::string>(), path + ".material");
  if (entry.contains("up")) {
    shell.up = vectorOf(entry["up"]);
  }
  if (entry.contains("along")) {
    shell.along =
        entry["along"].is_array() ? std::optional(vectorOf(entry["along"])) : std::nullopt;
  }
  shell.zones = entry.value("zones", std::vector<std::string>());
  return shell;
}

}  // namespace lamella
