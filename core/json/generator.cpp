#include "json/generator.hpp"

#include <algorithm>
#include <set>

#include "json/names.hpp"
#include "json/read_generator.hpp"
#include "json/read_structure.hpp"

namespace lamella {
namespace {

/// The generator's own references are checked here, so that an error points at them and not at one
/// of a thousand members.
void checkReferences(const Json& document, const Json& value, const std::string& path) {
  for (const auto& entry : value.items()) {
    const std::string& key = entry.key();
    std::string place = path;
    place.append(value.is_array() ? "[" : ".").append(key).append(value.is_array() ? "]" : "");
    if (entry.value().is_structured()) {
      checkReferences(document, entry.value(), place);
    } else if (key == "material" || key == "section" || key.ends_with("Section")) {
      const bool isMaterial = key == "material";
      Names names(isMaterial ? "material" : "section");
      for (const auto& known :
           optionalAt(document, isMaterial ? "materials" : "sections").items()) {
        names.add(known.key(), place);
      }
      std::ignore = names.at(entry.value().get<std::string>(), place);
    }
  }
}

/// A value that would be ignored is a mistake worth naming.
void checkDependentKeys(const Json& generator) {
  const auto require = [&](const char* key, const char* setting, const Json& value) {
    const bool applies = optionalAt(generator, setting) == value;
    if (applies && !generator.contains(key)) {
      throw Problem({"missingKey", {{"key", key}}, "generator"});
    }
    if (!applies && generator.contains(key)) {
      throw Problem({"needsSetting",
                     {{"key", setting}, {"value", value.dump()}},
                     std::string("generator.") + key});
    }
  };
  require("jointStiffness", "joints", "semiRigid");
  require("depth", "layers", 2);
}

bool liesIn(const Json& zone, const Vector3& point) {
  const auto within = [&](const char* from, const char* to, double value) {
    // A member on the border belongs to one side, whatever the round-off.
    const double nudged = value + 1e-9 * point.norm();
    return nudged >= zone.value(from, -kInfinity) && nudged < zone.value(to, kInfinity);
  };
  return within("fromRadius", "toRadius", point.head<2>().norm()) &&
         within("fromX", "toX", point.x()) && within("fromY", "toY", point.y());
}

/// Gives bars their types, sections and connections.
class MemberWriter {
 public:
  MemberWriter(const Lattice& lattice, const Json& generator)
      : lattice_(lattice), generator_(generator) {}

  Json write(const Lattice::Bar& bar) {
    const Json& shared = templateFor(bar);
    Json member = objectWithRoom(shared.size() + 3);
    member["id"] = lattice_.idOf({bar.from, bar.to});
    member["nodes"] = Json::array({lattice_.joints[bar.from].id, lattice_.joints[bar.to].id});
    member.update(shared);
    member["up"] = jsonOf(lattice_.upOf(bar));
    if (!bar.section.empty()) {
      member["section"] = bar.section;
    }
    for (const auto& [name, zone] : optionalAt(generator_, "zones").items()) {
      // Unless it names their group, a zone of the roof leaves the walls under it alone.
      const bool isMeant = zone.contains("group") ? zone["group"] == bar.group : !bar.type;
      if (isMeant && liesIn(zone, lattice_.centreOf({bar.from, bar.to}))) {
        member["section"] = zone.value("section", member["section"]);
        member["material"] = zone.value("material", member["material"]);
        usedZones.insert(name);
      }
    }
    return member;
  }

  [[nodiscard]] bool hasMade(const std::string& group) const { return templates_.contains(group); }

  std::set<std::string> usedZones;

 private:
  /// What every member of a group has in common.
  const Json& templateFor(const Lattice::Bar& bar) {
    Json& member = templates_[bar.group];
    if (!member.is_null()) {
      return member;
    }
    member["type"] =
        bar.type ? Json(kMemberTypeNames[static_cast<int>(*bar.type)]) : generator_["memberType"];
    member["section"] = generator_["section"];
    member["material"] = generator_["material"];
    if (const Json& own = optionalAt(optionalAt(generator_, "groups"), bar.group.c_str());
        !own.is_null()) {
      member.update(own);
    }
    member["group"] = bar.group;
    const Json& joints = optionalAt(generator_, "joints");
    if (member["type"] == "beam" && bar.type != MemberType::kBeam) {
      if (joints == "pinned") {
        member["releases"] = {{"i", {"rx", "ry", "rz"}}, {"j", {"rx", "ry", "rz"}}};
      } else if (joints == "semiRigid") {
        const Json& stiffness = generator_["jointStiffness"];
        const Json springs = {{"ry", stiffness}, {"rz", stiffness}};
        member["springs"] = {{"i", springs}, {"j", springs}};
      }
    }
    return member;
  }

  const Lattice& lattice_;
  const Json& generator_;
  std::map<std::string, Json> templates_;
};

Json jointIds(const Lattice& lattice, const Indices& joints) {
  Json ids = Json::array();
  for (const Index joint : joints) {
    ids.push_back(lattice.joints[joint].id);
  }
  return ids;
}

Json faceOf(const Lattice& lattice, const Indices& panel, const Json& zones,
            std::set<std::string>& usedZones) {
  Json face = objectWithRoom(3);
  face["id"] = lattice.idOf(panel);
  face["nodes"] = jointIds(lattice, panel);
  for (const auto& [name, zone] : zones.items()) {
    if (liesIn(zone, lattice.centreOf(panel))) {
      face["zones"].push_back(name);
      if (!zone.contains("section") && !zone.contains("material")) {
        usedZones.insert(name);
      }
    }
  }
  return face;
}

Json shellOf(const Lattice& lattice, const std::array<Index, kShellNodes>& joints,
             const Json& generator) {
  Vector3 up = Vector3::Zero();
  for (const Index joint : joints) {
    up += lattice.joints[joint].normal;
  }
  return {{"id", lattice.idOf({joints[0], joints[2]})},
          {"nodes", jointIds(lattice, {joints.begin(), joints.end()})},
          {"section", generator["section"]},
          {"material", generator["material"]},
          {"up", jsonOf(up.normalized())},
          {"along", generator.contains("length") ? Json::array({0, 1, 0}) : Json("hoop")}};
}

Json supportOf(const Lattice& lattice, const Support& support) {
  Json entry = {{"node", lattice.joints[support.node].id}, {"fix", Json::array()}};
  for (Index dof = 0; dof < kNodeDofs; ++dof) {
    if (support.fixed[dof]) {
      entry["fix"].push_back(kDofNames[dof]);
    } else if (support.springs[dof] > 0) {
      entry["springs"][std::string(kDofNames[dof])] = support.springs[dof];
    }
  }
  return entry;
}

}  // namespace

Json generateLists(const Json& document, Warnings& warnings) {
  const Json& generator = document["generator"];
  checkReferences(document, generator, "generator");
  checkDependentKeys(generator);
  const Lattice lattice = readGenerator(generator, gravityOf(document));
  const Json& zones = optionalAt(generator, "zones");

  const Json& shape = document["sections"][generator["section"].get<std::string>()]["shape"];
  if (lattice.shells.empty() == (shape == "plate" || shape == "reinforced")) {
    throw Problem(
        {lattice.shells.empty() ? "latticeNeedsBar" : "roofNeedsPlate", {}, "generator.section"});
  }

  Json lists = objectWithRoom(11);
  for (const Lattice::Joint& joint : lattice.joints) {
    Json& node = lists["nodes"].emplace_back(objectWithRoom(2));
    node["id"] = joint.id;
    node["xyz"] = jsonOf(joint.position);
  }
  MemberWriter writer(lattice, generator);
  for (const Lattice::Bar& bar : lattice.bars) {
    lists["members"].push_back(writer.write(bar));
  }
  for (const auto& joints : lattice.shells) {
    lists["shells"].push_back(shellOf(lattice, joints, generator));
  }
  for (const Indices& panel : lattice.panels) {
    lists["faces"].push_back(faceOf(lattice, panel, zones, writer.usedZones));
  }
  for (const Support& support : lattice.supports) {
    lists["supports"].push_back(supportOf(lattice, support));
  }
  for (const Diaphragm& diaphragm : lattice.diaphragms) {
    lists["diaphragms"].push_back({{"master", lattice.joints[diaphragm.master].id},
                                   {"nodes", jointIds(lattice, diaphragm.nodes)}});
  }
  for (const PointMass& point : lattice.masses) {
    lists["masses"].push_back({{"node", lattice.joints[point.node].id},
                               {"mass", jsonOf(point.values.head<3>())},
                               {"inertia", jsonOf(point.values.tail<3>())}});
  }

  if (!lattice.levels.empty()) {
    lists["levels"] = document.value("levels", lattice.levels);
  }

  for (const auto& group : optionalAt(generator, "groups").items()) {
    if (!writer.hasMade(group.key())) {
      warnings.push_back({"lostOverride", {{"name", group.key()}}, "generator.groups"});
    }
  }
  for (const auto& zone : zones.items()) {
    if (!writer.usedZones.contains(zone.key())) {
      warnings.push_back({"emptyZone", {{"name", zone.key()}}, "generator.zones"});
    }
  }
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
