#include "json/expansion.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "json/generator.hpp"

namespace lamella {
namespace {

using IdSet = std::unordered_set<std::string>;

struct ListKind {
  const char* name;
  /// What identifies an entry.
  const char* key;
};

/// Nodes come first, because the others refer to them.
constexpr std::array<ListKind, 7> kLists = {{{"nodes", "id"},
                                             {"shells", "id"},
                                             {"members", "id"},
                                             {"faces", "id"},
                                             {"supports", "node"},
                                             {"masses", "node"},
                                             {"diaphragms", "master"}}};

IdSet idsOf(const Json& list, const char* key) {
  IdSet ids;
  for (const Json& entry : list) {
    ids.insert(idText(entry[key]));
  }
  return ids;
}

/// Drops the named entries, and whatever stands on a dropped node.
void applyRemovals(const Json& removals, Json& lists, Warnings& warnings) {
  IdSet removed;
  for (const Json& id : removals) {
    removed.insert(idText(id));
  }
  IdSet met;
  const auto isRemoved = [&](const Json& id) {
    return removed.contains(idText(id)) && (met.insert(idText(id)), true);
  };
  for (const ListKind& kind : kLists) {
    if (!lists.contains(kind.name)) {
      continue;
    }
    std::erase_if(lists[kind.name].get_ref<Json::array_t&>(), [&](const Json& entry) {
      const Json& nodes = optionalAt(entry, "nodes");
      return isRemoved(entry[kind.key]) ||
             (entry.contains("id") && std::any_of(nodes.begin(), nodes.end(), isRemoved));
    });
  }
  if (lists.contains("diaphragms")) {
    for (Json& diaphragm : lists["diaphragms"]) {
      std::erase_if(diaphragm["nodes"].get_ref<Json::array_t&>(), isRemoved);
    }
  }
  for (const Json& id : removals) {
    if (!met.contains(idText(id))) {
      warnings.push_back({"lostOverride", {{"name", idText(id)}}, "remove"});
    }
  }
}

/// A member keeps the generated keys that its override does not give, as far as they still apply.
void overrideMember(Json& member, const Json& own) {
  if (own.contains("releases") || own.contains("springs") || own.value("type", "beam") != "beam") {
    member.erase("releases");
    member.erase("springs");
  }
  if (own.contains("nodes") && own["nodes"] != member["nodes"]) {
    member.erase("up");
  }
  member.update(own);
}

class Overlay {
 public:
  Overlay(const Json& document, const Json& lists, Warnings& warnings) : warnings_(warnings) {
    if (document.contains("supports")) {
      generatedNodes_ = idsOf(optionalAt(lists, "nodes"), "id");
    }
    for (const char* list : {"members", "shells", "faces", "diaphragms"}) {
      for (const Json& entry : optionalAt(document, list)) {
        for (const Json& node : optionalAt(entry, "nodes")) {
          referenced_.insert(idText(node));
        }
      }
    }
    referenced_.merge(idsOf(optionalAt(document, "diaphragms"), "master"));
  }

  void apply(const ListKind& kind, const Json& ownEntries, Json& lists) {
    if (ownEntries.empty()) {
      return;
    }
    const std::string name = kind.name;
    if (name != "nodes" && nodes_.empty()) {
      nodes_ = idsOf(lists["nodes"], "id");
    }
    Json& entries = lists[name];
    std::unordered_map<std::string, std::size_t> generated;
    for (std::size_t index = 0; index < entries.size(); ++index) {
      generated[idText(entries[index][kind.key])] = index;
    }
    for (const Json& own : ownEntries) {
      const std::string id = idText(own[kind.key]);
      // Each target is overridden once. A second entry for it is kept, and judged by the reader.
      if (const auto target = generated.extract(id)) {
        Json& entry = entries[target.mapped()];
        if (name == "members") {
          overrideMember(entry, own);
        } else if (name == "shells") {
          entry.update(own);
        } else if (own.contains("offset")) {
          entry["xyz"] = jsonOf(Vector3(vectorOf(entry["xyz"]) + vectorOf(own["offset"])));
        } else {
          entry = own;
        }
      } else if (hasLostItsTarget(name, id, own)) {
        warnings_.push_back({"lostOverride", {{"name", id}}, name});
      } else {
        noteAddition(name, id, own);
        entries.push_back(own);
      }
    }
  }

  /// They may be meant, or may be left from an edge that has since moved.
  void warnOfAddedSupports() {
    if (!addedSupports_.empty()) {
      warnings_.push_back(
          {"addedSupports",
           {{"count", static_cast<double>(addedSupports_.size())}, {"node", addedSupports_[0]}}});
    }
  }

 private:
  void noteAddition(const std::string& list, const std::string& id, const Json& own) {
    const bool holds = !optionalAt(own, "fix").empty() || !optionalAt(own, "springs").empty();
    if (list == "supports" && holds && generatedNodes_.contains(id)) {
      addedSupports_.push_back(id);
    }
  }

  [[nodiscard]] bool hasLostItsTarget(const std::string& list, const std::string& id,
                                      const Json& own) const {
    if (own.contains("offset")) {
      return true;
    }
    if (!looksGenerated(id)) {
      return false;
    }
    if (list == "nodes") {
      // Users name their own nodes "n1" too, so the id must also carry more than one number.
      return !referenced_.contains(id) && std::count_if(id.begin(), id.end(), ::isalpha) > 1;
    }
    if (own.contains("id")) {
      const Json& nodes = optionalAt(own, "nodes");
      return id.find('-') != std::string::npos &&
             (nodes.is_null() || std::any_of(nodes.begin(), nodes.end(), [&](const Json& node) {
                return !nodes_.contains(idText(node));
              }));
    }
    return !nodes_.contains(id);
  }

  Warnings& warnings_;
  /// Nodes that the document's own members, faces and diaphragms use.
  IdSet referenced_;
  IdSet nodes_;
  IdSet generatedNodes_;
  std::vector<std::string> addedSupports_;
};

}  // namespace

void expandGenerator(Json& document, Warnings& warnings) {
  if (!document.contains("generator")) {
    if (!optionalAt(document, "remove").empty()) {
      throw Problem({"removeWithoutGenerator", {}, "remove"});
    }
    return;
  }
  Json lists = generateLists(document, warnings);
  if (document.contains("remove")) {
    applyRemovals(document["remove"], lists, warnings);
  }
  Overlay overlay(document, lists, warnings);
  for (const ListKind& kind : kLists) {
    overlay.apply(kind, optionalAt(document, kind.name), lists);
  }
  overlay.warnOfAddedSupports();

  Json expanded = objectWithRoom(document.size() + lists.size());
  for (const auto& entry : document.items()) {
    if (entry.key() == "generator") {
      for (const auto& list : lists.items()) {
        expanded[list.key()] = std::move(list.value());
      }
    } else if (entry.key() != "remove" && !lists.contains(entry.key())) {
      expanded[entry.key()] = std::move(entry.value());
    }
  }
  document = std::move(expanded);
}

}  // namespace lamella
