#pragma once

#include "json/document.hpp"

namespace lamella {

/// An entry of "analyses" that conforms to the schema, with all that it can refer to.
struct AnalysisEntry {
  const Json& json;
  std::string path;
  const Directory& directory;
  const Document& document;
  std::uint32_t fingerprint;

  const Json& operator[](const char* key) const { return optionalAt(json, key); }
  [[nodiscard]] bool has(const char* key) const { return json.contains(key); }
  [[nodiscard]] double number(const char* key) const { return json[key].get<double>(); }

  /// An empty combination if the key is absent.
  [[nodiscard]] Combination load(const char* key) const;
  [[nodiscard]] SharedMotion motion(const Json& name, const char* key) const;
};

AnalysisRequest readAnalysis(const std::string& name, const AnalysisEntry& entry);

/// The keys of `spectrum`, which several other analyses share.
SpectrumOptions readSpectrumAnalysis(const AnalysisEntry& entry);
ModeSelection readSelection(const AnalysisEntry& entry);

}  // namespace lamella
