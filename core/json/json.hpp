#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "linalg/types.hpp"

namespace lamella {

/// Keeps the order of keys, in which analyses run.
using Json = nlohmann::ordered_json;

/// An ordered object copies all its values when it grows, which matters for large ones.
inline Json objectWithRoom(std::size_t keys) {
  Json object = Json::object();
  object.get_ref<Json::object_t&>().reserve(keys);
  return object;
}

/// An id as text, so that 1 and "1" are the same.
inline std::string idText(const Json& id) {
  if (id.is_string()) {
    return id.get<std::string>();
  }
  return id.is_number_float() ? std::to_string(id.get<long long>()) : id.dump();
}

/// The value of a key, or a null, which iterates as an empty list.
inline const Json& optionalAt(const Json& object, const char* key) {
  static const Json kAbsent;
  const auto found = object.find(key);
  return found == object.end() ? kAbsent : *found;
}

inline std::optional<double> optionalNumber(const Json& object, const char* key) {
  const Json& value = optionalAt(object, key);
  return value.is_null() ? std::nullopt : std::optional(value.get<double>());
}

inline Json numberOrNull(const std::optional<double>& value) {
  return value ? Json(*value) : Json();
}

/// Zero for a null.
inline Vector3 vectorOf(const Json& list) {
  if (list.is_null()) {
    return Vector3::Zero();
  }
  return {list[0].get<double>(), list[1].get<double>(), list[2].get<double>()};
}

inline Json jsonOf(const Vector3& vector) { return {vector.x(), vector.y(), vector.z()}; }

inline constexpr std::uint32_t kFirstHash = 2166136261U;

/// Carries an FNV-1a hash on over more text.
inline std::uint32_t hashedOn(std::uint32_t hash, const std::string& text) {
  for (const char letter : text) {
    hash = (hash ^ static_cast<unsigned char>(letter)) * 16777619U;
  }
  return hash;
}

inline std::string pathAt(const std::string& list, Index index) {
  return list + "[" + std::to_string(index) + "]";
}

}  // namespace lamella
