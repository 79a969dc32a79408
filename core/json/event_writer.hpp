#pragma once

#include <cstdint>
#include <span>
#include <type_traits>

#include "base/message.hpp"
#include "json/json.hpp"

namespace lamella {

/// Where the engine's events go. An event is JSON text, and its bulk arrays travel beside it.
class EventSink {
 public:
  EventSink() = default;
  EventSink(const EventSink&) = delete;
  EventSink& operator=(const EventSink&) = delete;
  virtual ~EventSink() = default;

  /// The bytes are valid during the call only. Attachments are numbered from zero in each event.
  virtual void attach(std::span<const std::byte> bytes) = 0;
  virtual void send(const std::string& event) = 0;
};

class EventWriter {
 public:
  enum class Gaps { kRefused, kAllowed };

  explicit EventWriter(EventSink& sink) : sink_(sink) {}

  /// Attaches a matrix by rows, and returns the JSON that stands for it. Unless gaps are allowed, a
  /// value that is not finite throws a Problem.
  template <typename Derived>
  Json array(const Eigen::DenseBase<Derived>& values, Gaps gaps = Gaps::kRefused) {
    using Scalar = typename Derived::Scalar;
    const Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor> rows = values;
    if (gaps == Gaps::kRefused && !rows.allFinite()) {
      throw Problem({"notFinite"});
    }
    sink_.attach(std::as_bytes(std::span(rows.data(), rows.size())));
    const char* type = std::is_same_v<Scalar, double> ? "Float64" : "Float32";
    return {{"$array", attached_++}, {"type", std::is_integral_v<Scalar> ? "Int32" : type}};
  }

  Json array(const std::vector<std::int32_t>& values) {
    return array(Eigen::VectorXi::Map(values.data(), std::ssize(values)));
  }

  void send(const Json& event) {
    attached_ = 0;
    sink_.send(event.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

 private:
  EventSink& sink_;
  int attached_ = 0;
};

inline Json jsonOf(const Message& message) {
  Json arguments = Json::object();
  for (const auto& argument : message.arguments) {
    std::visit([&](const auto& value) { arguments[argument.first] = value; }, argument.second);
  }
  Json json = {{"code", message.code}, {"arguments", arguments}};
  if (!message.path.empty()) {
    json["path"] = message.path;
  }
  return json;
}

inline Json jsonOf(const Warnings& warnings) {
  Json list = Json::array();
  for (const Message& warning : warnings) {
    list.push_back(jsonOf(warning));
  }
  return list;
}

}  // namespace lamella
