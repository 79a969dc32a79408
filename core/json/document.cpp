#include "json/document.hpp"

#include "json/expansion.hpp"
#include "json/read_generator.hpp"
#include "json/read_loads.hpp"
#include "json/read_spectrum.hpp"
#include "json/read_stability.hpp"
#include "json/schema.hpp"
#include "model/validation.hpp"

namespace lamella {
namespace {

Vector3 readDirection(const Json& direction) {
  if (direction.is_string()) {
    return Vector3::Unit(direction.get<std::string>()[0] - 'x');
  }
  const double angle = direction.get<double>() * kPi / 180;
  return {std::cos(angle), std::sin(angle), 0};
}

ModeSelection readSelection(const Json& entry) {
  ModeSelection selection;
  if (entry.contains("modes")) {
    selection.count = entry["modes"].get<Index>();
  }
  selection.massTarget = entry.value("massTarget", selection.massTarget);
  selection.mostModes = entry["maxModes"].get<Index>();
  return selection;
}

ModalOptions readModal(const Json& entry) {
  constexpr Index kDefaultModes = 12;
  ModalOptions options{readSelection(entry)};
  if (!entry.contains("massTarget")) {
    options.selection.count = options.selection.count.value_or(kDefaultModes);
  }
  for (const Json& direction : entry["directions"]) {
    options.selection.directions.push_back(readDirection(direction));
  }
  return options;
}

SpectrumOptions readSpectrumAnalysis(const Json& entry, const Spectrum& spectrum) {
  SpectrumOptions options;
  options.spectrum = spectrum;
  options.direction = readDirection(entry["direction"]);
  options.scale = entry["scale"].get<double>();
  options.damping = entry.value("damping", spectrum.damping);
  options.selection = readSelection(entry);
  options.selection.directions = {options.direction};
  options.rule = entry["combination"] == "srss" ? CombinationRule::kSrss : CombinationRule::kCqc;
  options.missingMass = entry.value("missingMass", !entry.contains("modes"));
  return options;
}

void readAnalyses(const Json& expanded, const Directory& directory, Document& document) {
  Names spectrumNames("spectrum");
  std::vector<Spectrum> spectra;
  for (const auto& [name, entry] : optionalAt(expanded, "spectra").items()) {
    spectrumNames.add(name, "spectra");
    spectra.push_back(readSpectrum(name, entry, document.model));
  }
  for (const auto& item : optionalAt(expanded, "analyses").items()) {
    const Json& entry = item.value();
    const auto indexIn = [&](const Names& names, const char* key) {
      return names.at(entry[key].get<std::string>(), "analyses." + item.key() + "." + key);
    };
    AnalysisRequest request{
        item.key(), entry["type"].get<std::string>(), entry["onRequest"].get<bool>(), {}};
    if (request.type == "static") {
      request.options = StaticOptions{document.loads[indexIn(directory.loads, "loadCase")]};
    } else if (request.type == "modal") {
      request.options = readModal(entry);
    } else if (request.type == "spectrum") {
      request.options = readSpectrumAnalysis(entry, spectra[indexIn(spectrumNames, "spectrum")]);
    } else if (request.type == "path") {
      request.options = readPath(entry, "analyses." + item.key(), directory, document);
    } else if (request.type == "capacity") {
      request.options = readCapacity(entry, "analyses." + item.key(), directory, document);
    } else {
      request.options = BucklingOptions{document.loads[indexIn(directory.loads, "loadCase")],
                                        entry["modes"].get<Index>()};
    }
    document.analyses.push_back(std::move(request));
  }
}

/// A parsed object copies its values as it grows, by recursion, so deep nesting is refused first.
void refuseDeepNesting(std::string_view text) {
  constexpr int kDeepest = 32;
  int depth = 0;
  bool quoted = false;
  for (std::size_t index = 0; index < text.size(); ++index) {
    const char letter = text[index];
    if (letter == '\\') {
      ++index;
    } else if (letter == '"') {
      quoted = !quoted;
    } else if (!quoted && (letter == ']' || letter == '}')) {
      --depth;
    } else if (!quoted && (letter == '[' || letter == '{') && ++depth > kDeepest) {
      throw Problem({"notAModel"});
    }
  }
}

}  // namespace

Document readDocument(std::string_view text, Json* expanded) {
  refuseDeepNesting(text);
  Json json = Json::parse(text, nullptr, false);
  conformToSchema(json);

  Document document;
  document.controlPoints = controlPointsOf(optionalAt(json, "generator"));
  expandGenerator(json, document.warnings);
  Directory directory;
  document.model = readStructure(json, directory);
  validate(document.model, document.warnings);
  document.loads = readLoads(json, directory, document.model);
  readAnalyses(json, directory, document);
  if (expanded != nullptr) {
    *expanded = std::move(json);
  }
  return document;
}

}  // namespace lamella
