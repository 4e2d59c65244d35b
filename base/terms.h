// The hash-consing table behind Value. Const members may run on many threads while nobody adds a term.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "arete/symbol.h"
#include "base/storage/array.h"
#include "base/storage/id_table.h"
#include "base/storage/text_table.h"
#include "base/value.h"

namespace arete {

// An interned identifier with its classical sign in the lowest bit. Tuples have the empty name.
using Name = uint32_t;
constexpr Name kTupleName = 0;
constexpr Name negated(Name name) {
  return name ^ 1;
}

constexpr bool is_negative(Name name) {
  return (name & 1) != 0;
}

// Identifies a predicate.
constexpr uint64_t signature_key(Name name, size_t arity) {
  return uint64_t{name} << 32 | arity;
}

class Terms {
 public:
  Terms();

  Name name(std::string_view identifier);
  // Without the sign. Views of identifiers and strings stay valid until keep_only().
  std::string_view identifier(Name name) const { return identifiers_[name >> 1]; }

  Value number(int64_t number) { return Value::fits_small(number) ? Value::small(number) : wide(number); }
  Value string(std::string_view text) { return Value::tagged(Value::Tag::String, strings_.add(text)); }
  // The arguments may come from arguments_of.
  Value function(Name name, std::span<const Value> arguments);
  // Undefined when the term was never built.
  Value find_function(Name name, std::span<const Value> arguments) const;

  int64_t number_of(Value number) const {
    return number.is_small() ? number.small_number() : wide_numbers_[number.index()];
  }
  std::string_view text_of(Value string) const { return strings_[static_cast<uint32_t>(string.index())]; }
  Name name_of(Value function) const { return functions_[function.index()].name; }
  // Empty unless the value is a symbolic constant without a sign.
  std::string_view word_of(Value value) const;
  // Valid until the next term is added.
  std::span<const Value> arguments_of(Value function) const {
    const FunctionTerm& term = functions_[function.index()];
    return {arguments_.data() + term.first_argument, term.arity};
  }

  // Negative, zero or positive, by clingo's term order. No member recurses: terms may be very deep.
  int compare(Value left, Value right) const {
    if (left == right) return 0;
    if (left.is_small() && right.is_small()) return left.small_number() < right.small_number() ? -1 : 1;
    return compare_distinct(left, right);
  }
  // The order that function(name, arguments) would have, without building the terms.
  int compare(Name left_name, std::span<const Value> left, Name right_name,
              std::span<const Value> right) const;

  void print(Value value, std::string& out) const;
  void print(Name name, std::span<const Value> arguments, std::string& out) const;

  Symbol to_symbol(Value value) const;
  Symbol to_symbol(Name name, std::span<const Value> arguments) const;
  Value from_symbol(const Symbol& symbol);

  size_t size() const { return functions_.size() + strings_.size() + wide_numbers_.size(); }
  // Frees all terms but those that `for_each_root` shows to its argument, and renumbers these in place. It is
  // called twice, and must show each place once. Names that name() has given stay as they are.
  using Renumber = std::function<void(Value&)>;
  void keep_only(const std::function<void(const Renumber&)>& for_each_root);

 private:
  struct FunctionTerm {
    Name name;
    uint32_t arity;
    size_t first_argument;
  };

  Value wide(int64_t number);
  uint32_t intern_function(Name name, std::span<const Value> arguments);
  uint32_t find_function(uint64_t hash, Name name, std::span<const Value> arguments) const;
  int compare_distinct(Value left, Value right) const;
  int compare_signatures(Name left_name, size_t left_arity, Name right_name, size_t right_arity) const;

  TextTable identifiers_;
  uint32_t lasting_identifiers_ = 0;  // the later ones have only come with symbols
  TextTable strings_;
  Array<int64_t> wide_numbers_;
  IdTable wide_ids_;
  Array<FunctionTerm> functions_;
  Array<Value> arguments_;
  IdTable function_ids_;
  std::vector<uint32_t> constant_ids_;  // by Name: spares symbolic constants the hash table
};

}  // namespace arete
