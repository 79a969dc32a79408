#include "json/read_values.hpp"

#include <algorithm>

#include "base/message.hpp"

namespace lamella {

std::vector<double> ascendingList(const Json& list, const std::string& path) {
  auto values = list.get<std::vector<double>>();
  const auto before = std::adjacent_find(values.begin(), values.end(), std::greater_equal<>());
  if (before != values.end()) {
    throw Problem(
        {"notAscending", {{"value", before[1]}}, pathAt(path, before - values.begin() + 1)});
  }
  return values;
}

Polyline readPolyline(const Json& entry, const char* x, const char* y, const std::string& path) {
  if (entry[x].size() != entry[y].size()) {
    throw Problem({"unequalColumns",
                   {{"first", static_cast<double>(entry[x].size())},
                    {"second", static_cast<double>(entry[y].size())}},
                   path + "." + y});
  }
  return {ascendingList(entry[x], path + "." + x), entry[y].get<std::vector<double>>()};
}

Vector3 readDirection(const Json& direction) {
  if (direction.is_string()) {
    return Vector3::Unit(direction.get<std::string>()[0] - 'x');
  }
  const double angle = direction.get<double>() * kPi / 180;
  return {std::cos(angle), std::sin(angle), 0};
}

double accelerationUnit(const Json& unit, const Model& model) {
  if (unit.is_null()) {
    return 1;
  }
  if (unit == "g") {
    return model.gravity;
  }
  return (unit == "gal" ? 0.01 : 1) / model.units.metres();
}

int choiceIndex(const Json& value, const Json& choices) {
  return static_cast<int>(std::find(choices.begin(), choices.end(), value) - choices.begin());
}

}  // namespace lamella
