// The hash-consing table behind Value. Const members may run on many threads while nobody adds a term.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "arete/symbol.h"
#include "parse/value.h"

namespace arete::parse {

// An interned identifier with its classical sign in the lowest bit. Tuples have the empty name.
using Name = uint32_t;
constexpr Name kTupleName = 0;
constexpr Name negated(Name name) {
  return name ^ 1;
}

class Terms {
 public:
  Name name(std::string_view identifier);
  std::string_view identifier(Name name) const;  // without the sign

  Value number(int64_t number);
  Value string(std::string_view text);
  Value function(Name name, std::span<const Value> arguments);
  // Undefined when the term was never built.
  Value find_function(Name name, std::span<const Value> arguments) const;

  int64_t number_of(Value number) const;
  std::string_view text_of(Value string) const;
  Name name_of(Value function) const;
  // Valid until the next term is added.
  std::span<const Value> arguments_of(Value function) const;

  // Negative, zero or positive, by clingo's term order. No member recurses: terms may be very deep.
  int compare(Value left, Value right) const;
  // The order that function(name, arguments) would have, without building the terms.
  int compare(Name left_name, std::span<const Value> left, Name right_name, std::span<const Value> right) const;

  void print(Value value, std::string& out) const;
  void print(Name name, std::span<const Value> arguments, std::string& out) const;

  Symbol to_symbol(Value value) const;
  Symbol to_symbol(Name name, std::span<const Value> arguments) const;
  Value from_symbol(const Symbol& symbol);
};

}  // namespace arete::parse
