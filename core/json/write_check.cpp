#include "json/write_check.hpp"

namespace lamella {
namespace {

Json calculationJson(const Model& model, const CheckSummary& summary, const Calculation& sheet) {
  Json json = objectWithRoom(5);
  json["rule"] = sheet.rule;
  json["ratio"] = sheet.ratio;
  json["combination"] = summary.combinations[sheet.combination].load.name;
  if (sheet.member != kNone) {
    json["member"] = model.members[sheet.member].id;
  }
  Json& values = json["values"] = objectWithRoom(sheet.values.size());
  for (const auto& [symbol, value] : sheet.values) {
    values[std::string(symbol)] = value;
  }
  return json;
}

Json combinationJson(const CheckedCombination& combination) {
  return {{"name", combination.load.name},
          {"term", combination.isShortTerm ? "short" : "long"},
          {"memberUtilisation", numberOrNull(combination.memberUtilisation)},
          {"deflection", numberOrNull(combination.deflection)},
          {"linearFactor", numberOrNull(combination.linearFactor)},
          {"capacityFactor", numberOrNull(combination.capacity)}};
}

Json sizingJson(const Model& model, const SizingSummary& sizing) {
  Json groups = Json::array();
  for (const SizingSummary::Lot& lot : sizing.lots) {
    Json ids = Json::array();
    for (const Index member : lot.members) {
      ids.push_back(model.members[member].id);
    }
    groups.push_back({{"group", lot.group},
                      {"before", model.sections[lot.before].name},
                      {"after", model.sections[lot.after].name},
                      {"members", std::move(ids)}});
  }
  return {{"passed", sizing.passed},
          {"weightBefore", sizing.weightBefore},
          {"weightAfter", sizing.weightAfter},
          {"groups", std::move(groups)}};
}

}  // namespace

Json writeResult(const Model& model, const CheckOptions& options, const SizedCheck& summary,
                 EventWriter& writer) {
  const Calculation* governing = summary.governing();
  Json result = objectWithRoom(16);
  result["code"] = options.members.code == MemberRules::Code::kAij ? "aij" : "ec3";
  result["passed"] = summary.passed();
  result["governing"] = governing == nullptr ? Json() : calculationJson(model, summary, *governing);
  result["stability"] = summary.method == StabilityRules::Method::kPath ? "path" : "estimate";
  result["steelWeight"] = model.memberWeight();
  result["maxThrust"] = summary.maxThrust;
  result["notChecked"] = summary.notChecked;
  result["checks"] = {{"imbalance", summary.imbalance}};
  if (summary.truss) {
    result["trussEulerFactor"] = summary.truss->factor;
    result["trussEulerMember"] = model.members[summary.truss->member].id;
  }
  if (summary.sizing) {
    result["sizing"] = sizingJson(model, *summary.sizing);
  }
  result["rules"] = Json::array();
  result["combinations"] = Json::array();
  for (const Calculation& sheet : summary.rules) {
    result["rules"].push_back(calculationJson(model, summary, sheet));
  }
  for (const CheckedCombination& combination : summary.combinations) {
    result["combinations"].push_back(combinationJson(combination));
  }
  Vector utilisation(model.memberCount());
  Json members = Json::array();
  for (Index member = 0; member < model.memberCount(); ++member) {
    const std::optional<Calculation>& sheet = summary.members[member];
    utilisation[member] = sheet ? sheet->ratio : std::numeric_limits<double>::quiet_NaN();
    members.push_back(sheet ? calculationJson(model, summary, *sheet) : Json());
  }
  result["utilisation"] = writer.array(utilisation, EventWriter::Gaps::kAllowed);
  result["calculations"] = std::move(members);
  return result;
}

}  // namespace lamella
