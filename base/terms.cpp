// Interning, order and printing of ground terms.
#include "base/terms.h"

#include <algorithm>

#include "base/row_hash.h"
#include "base/term_syntax.h"

namespace arete {
namespace {

uint64_t hash_function(Name name, std::span<const Value> arguments) {
  return hash_row(arguments.data(), arguments.size(), hash_step(0, name));
}

TermRank rank_of(const Terms& terms, Value value) {
  if (value.is_function()) {
    return function_rank(is_negative(terms.name_of(value)), terms.arguments_of(value).size());
  }
  if (value.is_number()) return TermRank::Number;
  if (value.has(Value::Tag::String)) return TermRank::String;
  return value == Value::supremum() ? TermRank::Supremum : TermRank::Infimum;
}

// Writes `next`, unless it is null, and all that the writer has still to come.
[[gnu::flatten]] void print_rest(const Terms& terms, const Value* next, TermWriter<Value>& writer) {
  for (; next != nullptr; next = writer.next()) {
    if (next->is_function()) {
      const Name name = terms.name_of(*next);
      writer.open(is_negative(name), terms.identifier(name), terms.arguments_of(*next));
    } else if (next->is_number()) {
      writer.number(terms.number_of(*next));
    } else if (next->has(Value::Tag::String)) {
      writer.quoted(terms.text_of(*next));
    } else {
      writer.word(next->is_undefined() ? "#undefined" : *next == Value::infimum() ? "#inf" : "#sup");
    }
  }
}

}  // namespace

Terms::Terms() {
  name("");  // becomes kTupleName
}

Name Terms::name(std::string_view identifier) {
  const uint32_t id = identifiers_.add(identifier);
  lasting_identifiers_ = std::max(lasting_identifiers_, id + 1);
  return id << 1;
}

std::string_view Terms::word_of(Value value) const {
  if (!value.is_function() || !arguments_of(value).empty() || is_negative(name_of(value))) return {};
  return identifier(name_of(value));
}

Value Terms::wide(int64_t number) {
  const uint64_t hash = hash_step(0, static_cast<uint64_t>(number));
  uint32_t id = wide_ids_.find(hash, [&](uint32_t known) { return wide_numbers_[known] == number; });
  if (id == IdTable::kAbsent) {
    wide_numbers_.make_room(1);  // keeps the table and its index in step when an allocation fails
    id = wide_ids_.add(hash);
    wide_numbers_.push_back(number);
  }
  return Value::tagged(Value::Tag::Wide, id);
}

uint32_t Terms::find_function(uint64_t hash, Name name, std::span<const Value> arguments) const {
  return function_ids_.find(hash, [&](uint32_t id) {
    const FunctionTerm& term = functions_[id];
    return term.name == name && term.arity == arguments.size() &&
           std::equal(arguments.begin(), arguments.end(), arguments_.data() + term.first_argument);
  });
}

Value Terms::find_function(Name name, std::span<const Value> arguments) const {
  const uint32_t id = find_function(hash_function(name, arguments), name, arguments);
  return id == IdTable::kAbsent ? Value::undefined() : Value::tagged(Value::Tag::Function, id);
}

Value Terms::function(Name name, std::span<const Value> arguments) {
  if (!arguments.empty()) return Value::tagged(Value::Tag::Function, intern_function(name, arguments));
  if (name >= constant_ids_.size()) constant_ids_.resize(size_t{name} + 1, IdTable::kAbsent);
  if (constant_ids_[name] == IdTable::kAbsent) constant_ids_[name] = intern_function(name, {});
  return Value::tagged(Value::Tag::Function, constant_ids_[name]);
}

uint32_t Terms::intern_function(Name name, std::span<const Value> arguments) {
  const uint64_t hash = hash_function(name, arguments);
  uint32_t id = find_function(hash, name, arguments);
  if (id != IdTable::kAbsent) return id;

  std::vector<Value> rescued;  // the arguments may lie in the storage that is about to move
  if (!arguments_.has_room(arguments.size())) {
    rescued.assign(arguments.begin(), arguments.end());
    arguments = rescued;
    arguments_.make_room(arguments.size());
  }
  functions_.make_room(1);
  id = function_ids_.add(hash);
  functions_.push_back({name, static_cast<uint32_t>(arguments.size()), arguments_.size()});
  arguments_.append(arguments);
  return id;
}

int Terms::compare_signatures(Name left_name, size_t left_arity, Name right_name, size_t right_arity) const {
  const TermRank left_rank = function_rank(is_negative(left_name), left_arity);
  const TermRank right_rank = function_rank(is_negative(right_name), right_arity);
  if (left_rank != right_rank) return left_rank < right_rank ? -1 : 1;
  if (left_arity != right_arity) return left_arity < right_arity ? -1 : 1;
  return left_name == right_name ? 0 : identifier(left_name).compare(identifier(right_name));
}

// Equal terms are equal words, so the first pair of different arguments decides and no stack is needed.
int Terms::compare_distinct(Value left, Value right) const {
  while (left.is_function() && right.is_function()) {
    const FunctionTerm& a = functions_[left.index()];
    const FunctionTerm& b = functions_[right.index()];
    if (a.name != b.name || a.arity != b.arity) return compare_signatures(a.name, a.arity, b.name, b.arity);
    size_t i = 0;
    while (arguments_[a.first_argument + i] == arguments_[b.first_argument + i]) ++i;
    left = arguments_[a.first_argument + i];
    right = arguments_[b.first_argument + i];
  }
  if (left.is_number() && right.is_number()) return number_of(left) < number_of(right) ? -1 : 1;
  if (left.has(Value::Tag::String) && right.has(Value::Tag::String)) {
    return text_of(left).compare(text_of(right));
  }
  return rank_of(*this, left) < rank_of(*this, right) ? -1 : 1;
}

int Terms::compare(Name left_name, std::span<const Value> left, Name right_name,
                   std::span<const Value> right) const {
  if (left_name != right_name || left.size() != right.size()) {
    return compare_signatures(left_name, left.size(), right_name, right.size());
  }
  for (size_t i = 0; i < left.size(); ++i) {
    if (left[i] != right[i]) return compare(left[i], right[i]);
  }
  return 0;
}

void Terms::print(Value value, std::string& out) const {
  TermWriter<Value> writer(out);
  print_rest(*this, &value, writer);
}

void Terms::print(Name name, std::span<const Value> arguments, std::string& out) const {
  TermWriter<Value> writer(out);
  writer.open(is_negative(name), identifier(name), arguments);
  print_rest(*this, writer.next(), writer);
}

}  // namespace arete
