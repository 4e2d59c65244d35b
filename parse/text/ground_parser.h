// The fast path for facts: reads terms without variables or operators straight into Values, at any depth.
#pragma once

#include <optional>
#include <vector>

#include "base/terms.h"
#include "parse/text/lexer.h"

namespace arete::parse {

// Members move the lexer only when they succeed. They throw StatementError for a bad number or string.
class GroundParser {
 public:
  explicit GroundParser(Terms& terms) : terms_(terms) {}

  // Reads "p(1,a)." and returns the name; arguments() has the rest until the next call.
  std::optional<Name> fact(Lexer& lexer);
  std::span<const Value> arguments() const { return values_; }

  std::optional<Value> term(Lexer& lexer);

 private:
  struct Open {
    Name name;
    size_t first_value;
  };

  bool push_term(Lexer& lexer);
  bool push_start(Lexer& lexer);
  void close(bool after_comma);

  Terms& terms_;
  std::vector<Value> values_;
  std::vector<Open> open_;
  std::string buffer_;
};

}  // namespace arete::parse
