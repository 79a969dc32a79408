#include "json/generator.hpp"

#include <algorithm>

#include "generate/kiewitt.hpp"
#include "json/names.hpp"

namespace lamella {
namespace {

Lattice latticeOf(const Json& generator) {
  const SphericalCap cap(generator["span"].get<double>(), generator["rise"].get<double>());
  return kiewittDome(cap, generator["rings"].get<Index>(), generator["sectors"].get<Index>());
}

/// The generator's own references are checked here, so that an error points at them and not at one
/// of a thousand members.
void checkReferences(const Json& document, const Json& options, const std::string& path) {
  for (const auto& [key, list] : {std::pair("section", "sections"), {"material", "materials"}}) {
    if (options.contains(key)) {
      Names names(key);
      for (const auto& entry : optionalAt(document, list).items()) {
        names.add(entry.key(), list);
      }
      std::ignore = names.at(options[key].get<std::string>(), path + "." + key);
    }
  }
}

/// What every member of a group has in common.
Json memberTemplate(const Json& generator, const std::string& group) {
  Json member = {
      {"type", "beam"}, {"section", generator["section"]}, {"material", generator["material"]}};
  if (const Json& own = optionalAt(optionalAt(generator, "groups"), group.c_str());
      !own.is_null()) {
    member.update(own);
  }
  member["group"] = group;
  if (member["type"] != "beam") {
    return member;
  }
  if (generator["joints"] == "pinned") {
    member["releases"] = {{"i", {"rx", "ry", "rz"}}, {"j", {"rx", "ry", "rz"}}};
  } else if (generator["joints"] == "semiRigid") {
    if (!generator.contains("jointStiffness")) {
      throw Problem({"missingKey", {{"key", "jointStiffness"}}, "generator"});
    }
    const Json springs = {{"ry", generator["jointStiffness"]}, {"rz", generator["jointStiffness"]}};
    member["springs"] = {{"i", springs}, {"j", springs}};
  }
  return member;
}

Json membersOf(const Lattice& lattice, const Json& generator, Warnings& warnings) {
  std::map<std::string, Json> templates;
  Json members = Json::array();
  for (const Lattice::Bar& bar : lattice.bars) {
    Json& shared = templates[bar.group];
    if (shared.is_null()) {
      shared = memberTemplate(generator, bar.group);
    }
    Json member = objectWithRoom(shared.size() + 3);
    member["id"] = lattice.idOf(bar);
    member["nodes"] = Json::array({lattice.joints[bar.from].id, lattice.joints[bar.to].id});
    member.update(shared);
    member["up"] = jsonOf(lattice.upOf(bar));
    members.push_back(std::move(member));
  }
  for (const auto& group : optionalAt(generator, "groups").items()) {
    if (!templates.contains(group.key())) {
      warnings.push_back({"lostOverride", {{"name", group.key()}}, "generator.groups"});
    }
  }
  return members;
}

}  // namespace

Json generateLists(const Json& document, Warnings& warnings) {
  const Json& generator = document["generator"];
  checkReferences(document, generator, "generator");
  for (const auto& group : optionalAt(generator, "groups").items()) {
    checkReferences(document, group.value(), "generator.groups." + group.key());
  }
  const Lattice lattice = latticeOf(generator);

  Json nodes = Json::array();
  for (const Lattice::Joint& joint : lattice.joints) {
    Json& node = nodes.emplace_back(objectWithRoom(2));
    node["id"] = joint.id;
    node["xyz"] = jsonOf(joint.position);
  }
  Json faces = Json::array();
  for (const Indices& panel : lattice.panels) {
    Json& face = faces.emplace_back(objectWithRoom(2));
    face["id"] = lattice.idOf(panel);
    for (const Index joint : panel) {
      face["nodes"].push_back(lattice.joints[joint].id);
    }
  }
  const Json fix = generator["support"] == "fixed" ? Json{"ux", "uy", "uz", "rx", "ry", "rz"}
                                                   : Json{"ux", "uy", "uz"};
  Json supports = Json::array();
  for (const Index joint : lattice.supported) {
    supports.push_back({{"node", lattice.joints[joint].id}, {"fix", fix}});
  }

  Json lists = objectWithRoom(8);
  lists["nodes"] = std::move(nodes);
  lists["members"] = membersOf(lattice, generator, warnings);
  lists["faces"] = std::move(faces);
  lists["supports"] = std::move(supports);
  return lists;
}

bool looksGenerated(const std::string& id) {
  const auto isLetter = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  // Single letters that each lead a number, as in "r3s2p1".
  for (std::size_t index = 0; index < id.size(); ++index) {
    const bool leadsNumber = index + 1 < id.size() && isDigit(id[index + 1]);
    if (isLetter(id[index]) ? !leadsNumber : !(isDigit(id[index]) || id[index] == '-')) {
      return false;
    }
  }
  return !id.empty() && isLetter(id.front());
}

}  // namespace lamella
