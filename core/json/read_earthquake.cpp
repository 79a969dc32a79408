#include "json/read_earthquake.hpp"

#include "json/read_values.hpp"

namespace lamella {
namespace {

NotificationSpectrum readNotification(const Json& entry) {
  using Level = NotificationSpectrum::Level;
  using Soil = NotificationSpectrum::Soil;
  return {entry["level"] == "safety" ? Level::kSafety : Level::kDamage,
          entry["soil"].is_number() ? static_cast<Soil>(entry["soil"].get<int>()) : Soil::kBedrock,
          entry["Z"].get<double>()};
}

ChineseSpectrum readChinese(const Json& entry) {
  return {static_cast<ChineseSpectrum::Level>(
              choiceIndex(entry["level"], {"frequent", "design", "rare"})),
          choiceIndex(entry["intensity"], {6, 7, 7.5, 8, 8.5, 9}),
          choiceIndex(entry["site"], {"I0", "I1", "II", "III", "IV"}),
          entry["designGroup"].get<int>()};
}

/// A motion's spectrum is given its motion later.
Spectrum readSpectrum(const std::string& name, const Json& entry, const Model& model) {
  Spectrum spectrum;
  spectrum.name = name;
  spectrum.verticalScale = optionalNumber(entry, "verticalScale");
  spectrum.correction = static_cast<DampingCorrection>(
      choiceIndex(entry.value("dampingCorrection", "code"), {"none", "Fh", "Dh", "eta", "code"}));
  const auto number = [&](const char* key) { return entry[key].get<double>(); };
  const Json& type = entry["type"];
  Json unit = "g";
  if (type == "table") {
    spectrum.shape =
        TableSpectrum{readPolyline(entry, "periods", "accelerations", "spectra." + name)};
    spectrum.damping = number("damping");
    unit = optionalAt(entry, "unit");
  } else if (type == "notification") {
    spectrum.shape = readNotification(entry);
    unit = "m/s2";
  } else if (type == "eurocode8") {
    spectrum.shape =
        EurocodeSpectrum{number("agR") * number("importance"), entry["spectrumType"].get<int>(),
                         choiceIndex(entry["ground"], {"A", "B", "C", "D", "E"})};
  } else if (type == "asce7") {
    spectrum.shape = AsceSpectrum{number("SDS"), number("SD1"), number("TL")};
  } else if (type == "gb50011") {
    spectrum.shape = readChinese(entry);
  } else {
    spectrum.shape = MotionSpectrum{};
    unit = nullptr;
  }
  spectrum.scale = number("scale") * accelerationUnit(unit, model);
  return spectrum;
}

Earthquakes::MotionEntry readRecord(const std::string& name, const Json& entry,
                                    const Model& model) {
  const std::string path = "motions." + name;
  const double unit = accelerationUnit(optionalAt(entry, "unit"), model);
  const auto values = entry["values"].get<std::vector<double>>();
  const Motion whole{entry["dt"].get<double>(),
                     unit * Vector::Map(values.data(), std::ssize(values))};
  const auto sampleAt = [&](const char* key, double fallback) {
    return std::lround(std::min(entry.value(key, fallback), whole.duration()) / whole.step);
  };
  const Index first = sampleAt("from", 0);
  const Index count = sampleAt("to", kInfinity) - first + 1;
  if (count < 2) {
    throw Problem({"trimmedAway",
                   {{"duration", whole.duration()}},
                   path + (entry.contains("from") ? ".from" : ".to")});
  }

  Motion motion{whole.step, whole.values.segment(first, count)};
  // The ground is already moving where a trimmed record begins.
  const double velocity = entry.value(
      "recordedVelocity", whole.velocities().segment(first, count).lpNorm<Eigen::Infinity>());
  double scale = entry.value("scale", 1.0);
  if (entry.contains("peakAcceleration")) {
    scale = unit * entry["peakAcceleration"].get<double>() / motion.peak();
  } else if (entry.contains("peakVelocity")) {
    scale = entry["peakVelocity"].get<double>() / velocity;
  }
  if (!std::isfinite(scale)) {
    throw Problem({"stillMotion", {}, path});
  }
  motion.values *= scale;
  return {std::make_shared<MotionSource>(name, [motion] { return motion; }), scale,
          std::abs(scale) * velocity};
}

Earthquakes::MotionEntry readSynthetic(const std::string& name, const Json& entry,
                                       const Directory& directory, const Earthquakes& read) {
  const std::string path = "motions." + name;
  Synthesis synthesis{
      read.spectra[directory.spectra.at(entry["spectrum"].get<std::string>(), path + ".spectrum")],
      entry["vertical"].get<bool>(), entry["dt"].get<double>(), entry["duration"].get<double>(),
      entry["seed"].get<std::uint64_t>()};
  if (synthesis.target.is<MotionSpectrum>()) {
    throw Problem({"needsDesignSpectrum", {}, path + ".spectrum"});
  }
  if (entry.contains("phase")) {
    const auto& record =
        read.motions[directory.motions.at(entry["phase"].get<std::string>(), path + ".phase")];
    if (!record.peakVelocity) {
      throw Problem({"phaseNeedsRecord", {}, path + ".phase"});
    }
    synthesis.phases = record.source;
  }
  const auto scale = entry["scale"].get<double>();
  const auto make = [synthesis, scale] {
    Motion motion = synthesise(synthesis);
    motion.values *= scale;
    return motion;
  };
  synthesis.target.scale *= std::abs(scale);
  return {std::make_shared<MotionSource>(name, make), scale, {}, std::move(synthesis)};
}

}  // namespace

Earthquakes readEarthquakes(const Json& document, Directory& directory, const Model& model) {
  Earthquakes read;
  const Json& spectra = optionalAt(document, "spectra");
  const Json& motions = optionalAt(document, "motions");
  for (const auto& [name, entry] : spectra.items()) {
    directory.spectra.add(name, "spectra");
    read.spectra.push_back(readSpectrum(name, entry, model));
  }
  // Records come first, because a generated motion may take its phases from one.
  for (const auto& [name, entry] : motions.items()) {
    directory.motions.add(name, "motions");
    read.motions.push_back(entry["type"] == "record" ? readRecord(name, entry, model)
                                                     : Earthquakes::MotionEntry{});
  }
  for (const auto& [name, entry] : motions.items()) {
    if (entry["type"] == "synthetic") {
      read.motions[directory.motions.at(name, "")] = readSynthetic(name, entry, directory, read);
    }
  }
  for (Spectrum& spectrum : read.spectra) {
    if (auto* shape = std::get_if<MotionSpectrum>(&spectrum.shape)) {
      const auto motion = spectra[spectrum.name]["motion"].get<std::string>();
      shape->source =
          read.motions[directory.motions.at(motion, "spectra." + spectrum.name + ".motion")].source;
    }
  }
  return read;
}

}  // namespace lamella
