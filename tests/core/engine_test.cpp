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

TEST_CASE("seismic analyses and shells run from text to events") {
  const auto [name, changes] = GENERATE(table<std::string, std::string>(
      {{"rc-dome",
        R"({"generator": {"divisions": 2}, "motions": null, "analyses": {"modes": {"modes": 2},
          "buckling": {"modes": 1}, "collapse": {"onRequest": false, "until": {"factor": 0.5}},
          "shaking": null, "quake": {"type": "spectrum", "spectrum": "site", "modes": 2},
          "step": {"type": "history", "loadCase": "dead", "scale": 9, "material": "fibre",
                   "dt": 0.01, "duration": 0.03}}})"},
       {"gridshell-48-brb", R"({"generator": {"divisions": 2, "bays": 2},
          "motions": {"wave 1": {"duration": 3, "dt": 0.05}},
          "analyses": {"static": null, "modes": null, "buckling": null, "grsa": {"massTarget": 0.9},
          "earthquake": {"type": "equivalentLoad", "modes": 6, "basisModes": 2},
          "histories": {"onRequest": false, "motions": {"x": "wave 1"}, "duration": 0.1},
          "front": null}})"}}));
  Json model = exampleJson(name);
  model.merge_patch(Json::parse(changes));
  std::size_t results = 0;
  for (const Json& event : eventsOf(model.dump())) {
    results += event["event"] == "result" && event["result"]["status"] == "ok" ? 1 : 0;
  }
  CHECK(results == model["analyses"].size());
}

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
