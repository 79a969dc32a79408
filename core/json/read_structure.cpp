#include "json/read_structure.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include "json/read_shells.hpp"
#include "json/read_values.hpp"
#include "model/validation.hpp"

namespace lamella {
namespace {

Index indexIn(std::span<const std::string_view> names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) - names.begin();
}

Index dofNamed(const std::string& name) { return indexIn(kDofNames, name); }

Section shapedSection(const Json& entry, const std::string& path) {
  const auto size = [&](const char* key) { return entry[key].get<double>(); };
  const auto requireRoom = [&](const char* key, double room) {
    if (room < 0) {
      throw Problem({"tooThick", {}, path + "." + key});
    }
  };
  const Json& shape = entry["shape"];
  if (shape == "pipe") {
    requireRoom("t", size("D") - 2 * size("t"));
    return pipeSection(size("D"), size("t"));
  }
  if (shape == "box") {
    requireRoom("t", std::min(size("H"), size("B")) - 2 * size("t"));
    return boxSection(size("H"), size("B"), size("t"));
  }
  if (shape == "H") {
    requireRoom("tw", size("B") - size("tw"));
    requireRoom("tf", size("H") - 2 * size("tf"));
    requireRoom("r", std::min(size("B") - size("tw"), size("H") - 2 * size("tf")) - 2 * size("r"));
    return hSection(size("H"), size("B"), size("tw"), size("tf"), size("r"));
  }
  if (shape == "rectangle") {
    return rectangleSection(size("H"), size("B"));
  }
  if (shape == "round") {
    return roundSection(size("D"));
  }
  Section general;
  general.area = size("A");
  general.iy = optionalNumber(entry, "Iy");
  general.iz = optionalNumber(entry, "Iz");
  general.wy = optionalNumber(entry, "Wy");
  general.wz = optionalNumber(entry, "Wz");
  general.wpy = optionalNumber(entry, "Wpy");
  general.wpz = optionalNumber(entry, "Wpz");
  return general;
}

Section readSection(const std::string& name, const Json& entry, const Directory& directory) {
  if (entry["shape"] == "plate" || entry["shape"] == "reinforced") {
    Section section;
    section.name = name;
    section.plate = readPlate(entry, directory, "sections." + name);
    return section;
  }
  Section section = shapedSection(entry, "sections." + name);
  section.name = name;
  if (entry.contains("J")) {
    section.torsion = entry["J"].get<double>();
  }
  section.shearAreaY = optionalNumber(entry, "Ay");
  section.shearAreaZ = optionalNumber(entry, "Az");
  return section;
}

Member::EndSprings readEndSprings(const Json& entry, const std::string& id) {
  Member::EndSprings springs = Member::EndSprings::Constant(kInfinity);
  for (const auto& [end, first] : {std::pair("i", Index{0}), {"j", kNodeDofs}}) {
    for (const Json& dof : optionalAt(optionalAt(entry, "releases"), end)) {
      springs[first + dofNamed(dof.get<std::string>())] = 0;
    }
    for (const auto& spring : optionalAt(optionalAt(entry, "springs"), end).items()) {
      double& stiffness = springs[first + dofNamed(spring.key())];
      if (stiffness == 0) {
        throw Problem({"releasedSpring",
                       {{"member", id}, {"direction", spring.key()}},
                       pathById("members", id) + ".springs." + end});
      }
      stiffness = spring.value().get<double>();
    }
  }
  return springs;
}

Member readMember(const Json& entry, const Directory& directory) {
  Member member{.id = idText(entry["id"])};
  const auto placeOf = [&](const char* key) {
    return [&member, key] { return pathById("members", member.id) + "." + key; };
  };
  for (const char* key : {"nodes", "section", "material"}) {
    if (!entry.contains(key)) {
      throw Problem({"missingKey", {{"key", key}}, pathById("members", member.id)});
    }
  }
  for (Index end = 0; end < 2; ++end) {
    member.nodes[end] = directory.nodes.find(idText(entry["nodes"][end]), placeOf("nodes"));
  }
  member.type = static_cast<MemberType>(indexIn(kMemberTypeNames, entry.value("type", "beam")));
  member.section = directory.sections.find(entry["section"].get<std::string>(), placeOf("section"));
  member.material =
      directory.materials.find(entry["material"].get<std::string>(), placeOf("material"));
  if (entry.contains("up")) {
    member.up = vectorOf(entry["up"]);
  }
  member.endSprings = readEndSprings(entry, member.id);
  member.group = entry.value("group", "");
  member.dashpot = entry.value("dashpot", 0.0);
  return member;
}

Indices readNodeList(const Json& ids, const Directory& directory, const std::string& path) {
  Indices nodes;
  for (const Json& id : ids) {
    nodes.push_back(directory.nodes.find(idText(id), [&] { return path + ".nodes"; }));
  }
  return nodes;
}

/// Entries for one node add up.
std::vector<Support> readSupports(const Json& entries, const Directory& directory) {
  std::vector<Support> supports;
  std::unordered_map<Index, std::size_t> places;
  for (const Json& entry : entries) {
    const Index node = directory.nodes.at(idText(entry["node"]), "supports");
    const auto [place, isNew] = places.emplace(node, supports.size());
    if (isNew) {
      supports.push_back({.node = node});
    }
    Support& support = supports[place->second];
    for (const Json& dof : optionalAt(entry, "fix")) {
      support.fixed[dofNamed(dof.get<std::string>())] = true;
    }
    for (const auto& spring : optionalAt(entry, "springs").items()) {
      support.springs[dofNamed(spring.key())] += spring.value().get<double>();
    }
  }
  return supports;
}

PointMass readMass(const Json& entry, const Directory& directory) {
  const Json& mass = optionalAt(entry, "mass");
  PointMass point{directory.nodes.at(idText(entry["node"]), "masses"), {}};
  point.values << (mass.is_number() ? Vector3::Constant(mass.get<double>()) : vectorOf(mass)),
      vectorOf(optionalAt(entry, "inertia"));
  return point;
}

Units unitsOf(const Json& document) {
  const Json& units = document["units"];
  return {units["length"].get<std::string>(), units["force"].get<std::string>()};
}

}  // namespace

double gravityOf(const Json& document) {
  return document.value("gravity", kStandardGravity / unitsOf(document).metres());
}

Model readStructure(const Json& document, Directory& directory) {
  Model model;
  model.units = unitsOf(document);
  model.gravity = gravityOf(document);

  for (const auto& [name, entry] : optionalAt(document, "materials").items()) {
    directory.materials.add(name, "materials");
    model.materials.push_back({name, entry["E"].get<double>(), entry["nu"].get<double>(),
                               entry["density"].get<double>(), optionalNumber(entry, "fy"),
                               entry["hardening"].get<double>(),
                               readConcrete(entry, model.units, "materials." + name)});
  }
  for (const auto& [name, entry] : optionalAt(document, "sections").items()) {
    directory.sections.add(name, "sections");
    model.sections.push_back(readSection(name, entry, directory));
  }
  for (const Json& entry : optionalAt(document, "nodes")) {
    if (!entry.contains("xyz")) {
      throw Problem({"missingKey", {{"key", "xyz"}}, pathById("nodes", idText(entry["id"]))});
    }
    model.nodes.push_back({idText(entry["id"]), vectorOf(entry["xyz"])});
    directory.nodes.add(model.nodes.back().id, "nodes");
  }
  for (const Json& entry : optionalAt(document, "members")) {
    model.members.push_back(readMember(entry, directory));
    directory.members.add(model.members.back().id, "members");
  }
  Names shells("shell");
  for (const Json& entry : optionalAt(document, "shells")) {
    model.shells.push_back(readShell(entry, directory));
    shells.add(model.shells.back().id, "shells");
  }
  Names faces("face");
  for (const Json& entry : optionalAt(document, "faces")) {
    const std::string id = idText(entry["id"]);
    faces.add(id, "faces");
    model.faces.push_back({id, readNodeList(entry["nodes"], directory, pathById("faces", id)),
                           entry.value("zones", std::vector<std::string>())});
  }
  model.supports = readSupports(optionalAt(document, "supports"), directory);
  for (const Json& entry : optionalAt(document, "diaphragms")) {
    const std::string path = pathAt("diaphragms", std::ssize(model.diaphragms));
    Diaphragm diaphragm{directory.nodes.at(idText(entry["master"]), path + ".master"),
                        readNodeList(entry["nodes"], directory, path)};
    std::erase(diaphragm.nodes, diaphragm.master);
    model.diaphragms.push_back(std::move(diaphragm));
  }
  for (const Json& entry : optionalAt(document, "masses")) {
    model.masses.push_back(readMass(entry, directory));
  }
  if (document.contains("levels")) {
    model.levels = ascendingList(document["levels"], "levels");
  }
  return model;
}

}  // namespace lamella
