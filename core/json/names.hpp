#pragma once

#include <string>
#include <unordered_map>

#include "json/json.hpp"

namespace lamella {

/// The candidate that a mistyped word most likely meant, or nothing if none is near.
std::string nearestWord(const std::string& word, const std::vector<std::string>& candidates);

/// Finds the entries of one kind, such as "section", by name or id.
class Names {
 public:
  explicit Names(std::string kind) : kind_(std::move(kind)) {}

  /// Gives the name the next index. Throws a Problem if it is taken.
  void add(const std::string& name, const std::string& path);

  /// `place` gives the path of the reference, and is called only to report an unknown name.
  template <typename Place>
  [[nodiscard]] Index find(const std::string& name, const Place& place) const {
    const auto found = indices_.find(name);
    if (found == indices_.end()) {
      failOn(name, place());
    }
    return found->second;
  }

  [[nodiscard]] Index at(const std::string& name, const std::string& path) const {
    return find(name, [&] { return path; });
  }

 private:
  [[noreturn]] void failOn(const std::string& name, const std::string& path) const;

  std::string kind_;
  std::unordered_map<std::string, Index> indices_;
};

}  // namespace lamella
