#include "json/names.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

#include "base/message.hpp"

namespace lamella {
namespace {

/// Levenshtein's distance, ignoring case.
Index editDistance(const std::string& from, const std::string& to) {
  const auto folded = [](char letter) { return std::tolower(static_cast<unsigned char>(letter)); };
  Indices row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    Index diagonal = row[0]++;
    for (Index column = 1; column <= std::ssize(to); ++column) {
      const Index replaced = diagonal + (folded(letter) == folded(to[column - 1]) ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string nearestWord(const std::string& word, const std::vector<std::string>& candidates) {
  constexpr Index kLongest = 64;
  std::string nearest;
  Index best = 2 + std::ssize(word) / 2;
  for (const std::string& candidate : candidates) {
    if (std::ssize(word) <= kLongest && std::ssize(candidate) <= kLongest &&
        editDistance(word, candidate) < best) {
      best = editDistance(word, candidate);
      nearest = candidate;
    }
  }
  return nearest;
}

void Names::add(const std::string& name, const std::string& path) {
  if (!indices_.emplace(name, std::ssize(indices_)).second) {
    throw Problem({"duplicateName", {{"kind", kind_}, {"name", name}}, path});
  }
}

void Names::failOn(const std::string& name, const std::string& path) const {
  std::vector<std::string> known(indices_.size());
  for (const auto& [candidate, index] : indices_) {
    known[index] = candidate;
  }
  // One id is much like another, so a suggestion would mislead.
  const bool isId = kind_ == "node" || kind_ == "member";
  Message message{"unknownName", {{"kind", kind_}, {"name", name}}, path};
  if (const std::string nearest = isId ? "" : nearestWord(name, known); !nearest.empty()) {
    message.arguments["suggestion"] = nearest;
  }
  throw Problem(std::move(message));
}

}  // namespace lamella
