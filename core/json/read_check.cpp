#include "json/read_check.hpp"

#include "json/read_stability.hpp"

namespace lamella {
namespace {

DesignLoads readDesignLoads(const AnalysisEntry& entry) {
  DesignLoads loads;
  if (entry.has("deadLoad")) {
    loads.dead = entry.load("deadLoad");
  }
  if (entry.has("snowLoad")) {
    loads.snow = entry.load("snowLoad");
  }
  for (const Json& given : entry["combinations"]) {
    const AnalysisEntry own{given, pathAt(entry.path + ".combinations", std::ssize(loads.others)),
                            entry.directory, entry.document, entry.fingerprint};
    loads.others.push_back({.load = own.load("loadCase"),
                            .isShortTerm = given["term"] == "short",
                            .forStrength = given["use"] != "service",
                            .inService = given["use"] != "strength"});
  }
  if (!loads.dead && (loads.others.empty() || loads.snow || entry.has("spectrum"))) {
    throw Problem({"missingKey", {{"key", "deadLoad"}}, entry.path});
  }
  return loads;
}

}  // namespace

CheckOptions readCheck(const AnalysisEntry& entry) {
  CheckOptions options{readDesignLoads(entry)};
  if (entry.has("spectrum")) {
    options.earthquake = readSpectrumAnalysis(entry);
  }
  options.members = {
      entry["code"] == "ec3" ? MemberRules::Code::kEurocode : MemberRules::Code::kAij,
      entry.number("bucklingLength"), entry["bucklingCurve"] == "a" ? 0.21 : 0.49,
      entry.json.value("gammaM", 1.0)};
  options.stability = {entry["stability"] == "path" ? StabilityRules::Method::kPath
                                                    : StabilityRules::Method::kEstimate,
                       entry.number("knockDown"), readUsualImperfection(entry)};
  options.safetyFactor = entry.number("safetyFactor");
  options.seismicSafetyFactor = entry.number("seismicSafetyFactor");
  options.deflectionLimit = entry.number("deflectionLimit");
  options.span = optionalNumber(entry.json, "span");
  return options;
}

}  // namespace lamella
