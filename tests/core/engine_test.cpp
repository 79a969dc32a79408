#include "json/engine.hpp"

#include <catch2/catch.hpp>

#include "support.hpp"

namespace lamella::test {
namespace {

class Recorder final : public EventSink {
 public:
  void attach(std::span<const std::byte> /*bytes*/) override {}
  void send(const std::string& event) override { events.push_back(Json::parse(event)); }

  std::vector<Json> events;
};

std::vector<Json> eventsOf(const std::string& model) {
  Recorder recorder;
  handleRequest(R"({"command": "solve", "shapes": true})", model, recorder);
  return std::move(recorder.events);
}

}  // namespace

TEST_CASE("every analysis runs from text to events") {
  Json model = exampleJson("kiewitt-50");
  model["generator"]["rings"] = 3;
  model["generator"]["joints"] = GENERATE("rigid", "pinned");
  model["generator"]["groups"]["rings"]["type"] = "truss";
  model["diaphragms"] = Json::parse(R"([{"master": "r1s1p0", "nodes": ["r1s2p0", "r1s4p0"]}])");
  std::vector<std::string> statuses;
  for (const Json& event : eventsOf(model.dump())) {
    if (event["event"] == "result") {
      statuses.push_back(event["result"]["status"]);
    }
  }
  CHECK(statuses == std::vector<std::string>(4, "ok"));
}

TEST_CASE("a wrong value anywhere in a model gives an error or results, never a fault") {
  Json model = exampleJson("kiewitt-50");
  model["generator"]["rings"] = 1;
  const Json leaves = model.flatten();
  for (const auto& leaf : leaves.items()) {
    for (const char* value : {"null", "0", "-1", "1e-30", "1e30", "\"x\"", "[]", "{}"}) {
      Json broken = model;
      broken[Json::json_pointer(leaf.key())] = Json::parse(value);
      INFO(leaf.key() << " = " << value);
      const std::string events = Json(eventsOf(broken.dump())).dump();
      CHECK(events.find("internalError") == std::string::npos);
    }
  }
}

TEST_CASE("text that is no model is refused") {
  const std::string text = GENERATE(as<std::string>(), "", "{", "\xff", std::string(100000, '['));
  CHECK(eventsOf(text).at(0)["error"]["code"] == "notAModel");
}

}  // namespace lamella::test
