// Frees the terms that nothing holds any more. A term is younger than its arguments, so one pass down marks
// all that is reached, and one pass up copies it.
#include "base/terms.h"

namespace arete {

void Terms::keep_only(const std::function<void(const Renumber&)>& for_each_root) {
  constexpr Value kUnreached = Value::undefined();
  std::vector<Value> functions(functions_.size(), kUnreached);
  std::vector<Value> strings(strings_.size(), kUnreached);
  std::vector<Value> numbers(wide_numbers_.size(), kUnreached);
  const auto successor = [&](Value value) -> Value* {
    if (value.is_function()) return &functions[value.index()];
    if (value.has(Value::Tag::String)) return &strings[value.index()];
    return value.has(Value::Tag::Wide) ? &numbers[value.index()] : nullptr;
  };
  const auto mark = [&](Value value) {
    if (Value* place = successor(value)) *place = value;
  };
  const auto renumber = [&](Value& value) {
    if (const Value* place = successor(value)) value = *place;
  };
  for_each_root(mark);
  for (size_t id = functions.size(); id-- > 0;) {
    if (functions[id] == kUnreached) continue;
    for (const Value argument : arguments_of(functions[id])) mark(argument);
  }

  Terms kept;
  for (uint32_t id = 0; id < lasting_identifiers_; ++id) kept.name(identifiers_[id]);
  for (Value& value : strings) value = value == kUnreached ? value : kept.string(text_of(value));
  for (Value& value : numbers) value = value == kUnreached ? value : kept.number(number_of(value));
  std::vector<Value> arguments;
  for (Value& value : functions) {
    if (value == kUnreached) continue;
    arguments.assign(arguments_of(value).begin(), arguments_of(value).end());
    for (Value& argument : arguments) renumber(argument);
    const Name plain = kept.identifiers_.add(identifier(name_of(value))) << 1;
    value = kept.function(is_negative(name_of(value)) ? negated(plain) : plain, arguments);
  }
  *this = std::move(kept);
  for_each_root(renumber);
}

}  // namespace arete
