#include "json/schema.hpp"

#include <algorithm>
#include <cmath>

#include "base/message.hpp"
#include "json/names.hpp"
#include "model/validation.hpp"

namespace lamella {
namespace {

constexpr int kFormat = 1;
/// Products of a few numbers of this size still fit in a double.
constexpr double kLargestNumber = 1e40;

/// A place in the document. Its text is only put together for an error.
struct Place {
  const Place* parent = nullptr;
  std::string_view key = {};
  const Json* entry = nullptr;
  Index index = 0;

  [[nodiscard]] std::string text() const {
    if (parent == nullptr) {
      return "";
    }
    const std::string before = parent->text();
    if (entry == nullptr) {
      return before + (before.empty() ? "" : ".") + std::string(key);
    }
    const Json& id = optionalAt(*entry, "id");
    return id.is_string() || id.is_number_integer() ? pathById(before, idText(id))
                                                    : pathAt(before, index);
  }

  [[noreturn]] void fail(const char* code,
                         std::map<std::string, Message::Argument> arguments) const {
    throw Problem({code, std::move(arguments), text()});
  }
};

/// A short quotation of a value, for a message.
std::string brief(const Json& value) {
  constexpr std::size_t kLongest = 60;
  if (value.is_structured()) {
    return value.is_array() ? "[…]" : "{…}";
  }
  const std::string text = value.dump();
  return text.size() <= kLongest ? text : "\"…\"";
}

std::string listed(const Json& values) {
  std::string text;
  for (const Json& value : values) {
    text += (text.empty() ? "" : ", ") + value.dump();
  }
  return text;
}

bool hasType(const Json& value, const Json& type) {
  if (type.is_array()) {
    return std::any_of(type.begin(), type.end(),
                       [&](const Json& one) { return hasType(value, one); });
  }
  const auto& name = type.get_ref<const std::string&>();
  if (name == "integer" && value.is_number_float()) {
    return std::abs(value.get<double>()) < 1e15 && std::fmod(value.get<double>(), 1) == 0;
  }
  return name == "integer" ? value.is_number() : name == value.type_name();
}

/// The part of JSON Schema that the model's schema uses.
class Validator {
 public:
  explicit Validator(const Json& root) : definitions_(root["$defs"]) {}

  void check(Json& value, const Json& reference, const Place& place) const {
    const Json& schema = resolved(reference);
    if (const Json& type = optionalAt(schema, "type"); !type.is_null() && !hasType(value, type)) {
      place.fail("wrongType", {{"expected", type.is_string() ? type.get<std::string>() : "id"},
                               {"value", brief(value)}});
    }
    checkChoice(value, schema, place);
    if (schema.contains("oneOf")) {
      check(value, chosenByTag(value, schema, place), place);
    } else if (schema.contains("anyOf")) {
      check(value, chosenByType(value, schema["anyOf"]), place);
    } else if (value.is_number()) {
      checkRange(value.get<double>(), schema, place);
    } else if (value.is_array()) {
      checkList(value, schema, place);
    } else if (value.is_object()) {
      checkObject(value, schema, place);
    }
  }

 private:
  [[nodiscard]] const Json& resolved(const Json& schema) const {
    const Json& reference = optionalAt(schema, "$ref");
    if (reference.is_null()) {
      return schema;
    }
    const auto& address = reference.get_ref<const std::string&>();
    return definitions_[address.substr(address.rfind('/') + 1)];
  }

  static void checkChoice(const Json& value, const Json& schema, const Place& place) {
    const Json& only = optionalAt(schema, "const");
    const Json& choices = only.is_null() ? optionalAt(schema, "enum") : only;
    if (!choices.is_null() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
      place.fail("notAChoice", {{"value", brief(value)}, {"choices", listed(choices)}});
    }
  }

  [[nodiscard]] const Json& chosenByTag(const Json& value, const Json& schema,
                                        const Place& place) const {
    const auto& key = schema["discriminator"]["propertyName"].get_ref<const std::string&>();
    if (!value.contains(key)) {
      place.fail("missingKey", {{"key", key}});
    }
    Json tags = Json::array();
    for (const Json& option : schema["oneOf"]) {
      tags.push_back(resolved(option)["properties"][key]["const"]);
      if (tags.back() == value[key]) {
        return option;
      }
    }
    Place{&place, key}.fail("notAChoice",
                            {{"value", brief(value[key])}, {"choices", listed(tags)}});
  }

  [[nodiscard]] const Json& chosenByType(const Json& value, const Json& options) const {
    const auto fitting = std::find_if(options.begin(), options.end(), [&](const Json& option) {
      const Json& type = optionalAt(resolved(option), "type");
      return !type.is_null() && hasType(value, type);
    });
    return fitting == options.end() ? options.front() : *fitting;
  }

  static void checkRange(double value, const Json& schema, const Place& place) {
    const auto require = [&](const char* keyword, const char* code, const auto& holds) {
      const std::optional<double> limit = optionalNumber(schema, keyword);
      if (limit && !holds(value, *limit)) {
        place.fail(code, {{"value", value}, {"limit", *limit}});
      }
    };
    require("minimum", "mustBeAtLeast", std::greater_equal<>());
    require("exclusiveMinimum", "mustExceed", std::greater<>());
    require("maximum", "mustBeAtMost", std::less_equal<>());
    require("exclusiveMaximum", "mustBeUnder", std::less<>());
    const bool vanishes =
        optionalNumber(schema, "exclusiveMinimum") == 0 && value < 1 / kLargestNumber;
    if (std::abs(value) > kLargestNumber || vanishes) {
      place.fail("absurdNumber", {{"value", value}});
    }
  }

  void checkList(Json& list, const Json& schema, const Place& place) const {
    const auto count = static_cast<double>(list.size());
    if (const double least = schema.value("minItems", 0.0); count < least) {
      place.fail("tooFewItems", {{"count", count}, {"limit", least}});
    }
    if (const double most = schema.value("maxItems", kInfinity); count > most) {
      place.fail("tooManyItems", {{"count", count}, {"limit", most}});
    }
    const Json& items = resolved(schema["items"]);
    for (Index index = 0; index < static_cast<Index>(list.size()); ++index) {
      check(list[index], items, {&place, {}, &list[index], index});
    }
  }

  void checkObject(Json& object, const Json& schema, const Place& place) const {
    const Json& properties = optionalAt(schema, "properties");
    for (auto entry = object.begin(); entry != object.end(); ++entry) {
      const auto known = properties.find(entry.key());
      const Json& property = known != properties.end() ? *known : schema["additionalProperties"];
      if (property.is_boolean()) {
        failOnUnknownKey(entry.key(), properties, {&place, entry.key()});
      }
      check(entry.value(), property, {&place, entry.key()});
    }
    for (const Json& key : optionalAt(schema, "required")) {
      if (!object.contains(key.get_ref<const std::string&>())) {
        place.fail("missingKey", {{"key", key.get<std::string>()}});
      }
    }
    for (auto property = properties.begin(); property != properties.end(); ++property) {
      const Json& fallback = optionalAt(resolved(*property), "default");
      if (!fallback.is_null() && !object.contains(property.key())) {
        object[property.key()] = fallback;
      }
    }
    const auto isGiven = [&](const Json& key) { return object.contains(key.get<std::string>()); };
    for (const Json& keys : optionalAt(schema, "x-either")) {
      if (std::count_if(keys.begin(), keys.end(), isGiven) > 1) {
        place.fail("needsOneOf", {{"keys", listed(keys)}});
      }
    }
  }

  [[noreturn]] static void failOnUnknownKey(const std::string& key, const Json& properties,
                                            const Place& place) {
    std::vector<std::string> known;
    Json quoted = Json::array();
    for (auto property = properties.begin(); property != properties.end(); ++property) {
      known.push_back(property.key());
      quoted.push_back(property.key());
    }
    const std::string nearest = nearestWord(key, known);
    if (nearest.empty()) {
      place.fail("unknownKeyAmong", {{"key", key}, {"choices", listed(quoted)}});
    }
    place.fail("unknownKey", {{"key", key}, {"suggestion", nearest}});
  }

  const Json& definitions_;
};

}  // namespace

void conformToSchema(Json& document) {
  static const Json kSchema = Json::parse(kModelSchema);
  // A newer file will have unknown keys too, but its version is the real cause.
  const Json& format = optionalAt(document, "format");
  if (format.is_number() && format.get<double>() > kFormat) {
    throw Problem({"newerFormat", {{"format", format.get<double>()}}, "format"});
  }
  if (format.is_null()) {
    throw Problem({"notAModel"});
  }
  Validator(kSchema).check(document, kSchema, {});
}

}  // namespace lamella
