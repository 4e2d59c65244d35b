// What Arete reports about its input.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace arete {

struct Position {
  std::string file;     // empty when the message is about no file
  uint32_t line = 0;    // from 1; 0 when the message is about no particular place
  uint32_t column = 0;  // from 1, in characters
};

struct Message {
  enum class Severity { Warning, Error };
  Severity severity = Severity::Error;
  Position position;
  std::string cause;
  // "file:line:column: error: cause", then the source line and a caret. No final newline.
  std::string text;
  // Of a warning, by clingo's names: "atom-undefined", "operation-undefined", "file-included" or "other".
  std::string kind;
};

// The base of Arete's own exceptions.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The program cannot be read or solved as written. what() joins the texts of all messages.
class InputError : public Error {
 public:
  explicit InputError(std::vector<Message> messages);
  const std::vector<Message>& messages() const noexcept { return messages_; }

 private:
  std::vector<Message> messages_;
};

}  // namespace arete
