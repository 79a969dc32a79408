#pragma once

#include <exception>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace lamella {

/// Something to tell the user. The engine holds no sentences: callers word `code` in their
/// language.
struct Message {
  using Argument = std::variant<std::string, double>;

  std::string code;
  std::map<std::string, Argument> arguments = {};
  /// Dotted place in the model document, such as "sections.tube.t". Empty if no one field is at
  /// fault.
  std::string path = {};
};

using Warnings = std::vector<Message>;

/// A fault in the model that the user can mend.
class Problem : public std::exception {
 public:
  explicit Problem(Message message) : message_(std::move(message)) {}

  [[nodiscard]] const Message& message() const { return message_; }
  [[nodiscard]] const char* what() const noexcept override { return message_.code.c_str(); }

 private:
  Message message_;
};

}  // namespace lamella
