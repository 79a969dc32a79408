#include "json/read_loads.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "base/message.hpp"
#include "linalg/index_order.hpp"

namespace lamella {
namespace {

void requireOneOf(const Json& entry, std::initializer_list<const char*> keys,
                  const std::string& path) {
  if (std::count_if(keys.begin(), keys.end(),
                    [&](const char* key) { return entry.contains(key); }) != 1) {
    std::string quoted;
    for (const char* key : keys) {
      quoted += (quoted.empty() ? "" : ", ") + Json(key).dump();
    }
    throw Problem({"needsOneOf", {{"keys", quoted}}, path});
  }
}

std::span<const std::string> labelsOf(const Member& member) { return {&member.group, 1}; }
std::span<const std::string> labelsOf(std::span<const std::string> zones) { return zones; }

/// The members of the entry's "group" or the faces of its "zone", or all if it names none.
template <typename Part>
Indices labelled(const std::vector<Part>& parts, const Json& entry, const std::string& key,
                 const std::string& path) {
  Indices indices = indicesUpTo(std::ssize(parts));
  if (!entry.contains(key)) {
    return indices;
  }
  const auto name = entry[key].get<std::string>();
  std::set<std::string> known;
  std::erase_if(indices, [&](Index index) {
    const auto labels = labelsOf(parts[index]);
    known.insert(labels.begin(), labels.end());
    return std::find(labels.begin(), labels.end(), name) == labels.end();
  });
  Names names(key);
  for (const std::string& label : known) {
    names.add(label, path);
  }
  std::ignore = names.at(name, path + "." + key);
  return indices;
}

class LoadReader {
 public:
  LoadReader(const Model& model, const Directory& directory)
      : model_(model), directory_(directory) {}

  [[nodiscard]] LoadCase read(const std::string& name, const Json& entry) const {
    LoadCase loadCase{name, entry["selfWeight"].get<double>(), {}, {}, {}};
    const std::string path = "loadCases." + name;
    for (const Json& load : optionalAt(entry, "nodal")) {
      loadCase.nodal.push_back(nodal(load, pathAt(path + ".nodal", std::ssize(loadCase.nodal))));
    }
    for (const Json& load : optionalAt(entry, "member")) {
      loadCase.member.push_back(
          member(load, pathAt(path + ".member", std::ssize(loadCase.member))));
    }
    for (const Json& load : optionalAt(entry, "area")) {
      loadCase.area.push_back(area(load, pathAt(path + ".area", std::ssize(loadCase.area))));
    }
    return loadCase;
  }

 private:
  [[nodiscard]] NodalLoad nodal(const Json& entry, const std::string& path) const {
    requireOneOf(entry, {"node", "group", "all"}, path);
    NodalLoad load;
    load.action << vectorOf(optionalAt(entry, "force")), vectorOf(optionalAt(entry, "moment"));
    if (entry.contains("node")) {
      load.nodes = {directory_.nodes.at(idText(entry["node"]), path + ".node")};
    } else if (entry.contains("all")) {
      load.nodes = indicesUpTo(std::ssize(model_.nodes));
    } else {
      std::set<Index> nodes;
      for (const Index index : labelled(model_.members, entry, "group", path)) {
        nodes.insert(model_.members[index].nodes.begin(), model_.members[index].nodes.end());
      }
      load.nodes.assign(nodes.begin(), nodes.end());
    }
    return load;
  }

  [[nodiscard]] MemberLoad member(const Json& entry, const std::string& path) const {
    requireOneOf(entry, {"member", "group", "all"}, path);
    requireOneOf(entry, {"uniform", "force"}, path);
    MemberLoad load;
    load.members = entry.contains("member")
                       ? Indices{directory_.members.at(idText(entry["member"]), path + ".member")}
                       : labelled(model_.members, entry, "group", path);
    if (entry.contains("force")) {
      load.force = vectorOf(entry["force"]);
      load.at = entry.value("at", 0.5);
    } else {
      requireOneOf(entry, {"uniform", "at"}, path);
      load.force = vectorOf(entry["uniform"]);
    }
    if (entry["axes"] != "global") {
      load.axes = entry["axes"] == "member" ? MemberLoad::Axes::kMember : MemberLoad::Axes::kPlan;
    }
    return load;
  }

  [[nodiscard]] AreaLoad area(const Json& entry, const std::string& path) const {
    std::vector<std::span<const std::string>> zones;
    zones.reserve(model_.faces.size() + model_.shells.size());
    for (const Face& face : model_.faces) {
      zones.emplace_back(face.zones);
    }
    for (const Shell& shell : model_.shells) {
      zones.emplace_back(shell.zones);
    }
    if (zones.empty()) {
      throw Problem({"noFaces", {}, path});
    }
    AreaLoad load;
    const Index faceCount = std::ssize(model_.faces);
    for (const Index index : labelled(zones, entry, "zone", path)) {
      (index < faceCount ? load.faces : load.shells)
          .push_back(index < faceCount ? index : index - faceCount);
    }
    load.follows = entry.value("follower", false);
    if (load.follows &&
        (entry["on"] != "normal" || entry["part"] != "whole" || !load.faces.empty())) {
      throw Problem({"cannotFollow", {}, path + ".follower"});
    }
    load.pressure = entry["pressure"].get<double>();
    if (entry["on"] != "surface") {
      load.basis = entry["on"] == "plan" ? AreaLoad::Basis::kPlan : AreaLoad::Basis::kNormal;
    }
    if (const auto part = entry["part"].get<std::string>(); part != "whole") {
      load.half = (part[0] == '+' ? 1 : -1) * Vector3::Unit(part[1] - 'x');
    }
    return load;
  }

  const Model& model_;
  const Directory& directory_;
};

Combination readCombination(const std::string& name, const Json& factors, const Names& loadCases,
                            const std::string& path) {
  Combination combination{name, {}};
  for (const auto& term : factors.items()) {
    combination.terms.push_back({loadCases.at(term.key(), path), term.value().get<double>()});
  }
  return combination;
}

}  // namespace

Indices membersOfGroup(const Model& model, const Json& entry, const std::string& path) {
  return labelled(model.members, entry, "group", path);
}

std::vector<Combination> readLoads(const Json& document, Directory& directory, Model& model) {
  std::vector<Combination> loads;
  for (const auto& [name, entry] : optionalAt(document, "loadCases").items()) {
    directory.loads.add(name, "loadCases");
    loads.push_back({name, {{std::ssize(loads), 1}}});
    model.loadCases.push_back(LoadReader(model, directory).read(name, entry));
  }
  const Names loadCases = directory.loads;
  model.massFrom =
      readCombination("massFrom", optionalAt(document, "massFrom"), loadCases, "massFrom");
  for (const auto& [name, factors] : optionalAt(document, "combinations").items()) {
    directory.loads.add(name, "combinations." + name);
    loads.push_back(readCombination(name, factors, loadCases, "combinations." + name));
  }
  return loads;
}

}  // namespace lamella
