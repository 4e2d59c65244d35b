// Reads the values of flags. Each function throws Error with what it expected.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arete/error.h"
#include "arete/symbol.h"

namespace arete::command {

bool is_digits(std::string_view text);
std::string lower_case(std::string_view text);
std::string with_escapes(std::string_view text);                  // \n, \t and \v become those characters
std::vector<std::string> split_at_commas(std::string_view text);  // never empty

uint64_t read_count(std::string_view text, uint64_t least = 0, uint64_t most = UINT64_MAX);
uint32_t read_count_or_inf(std::string_view text);
int64_t read_integer(std::string_view text);
double read_seconds(std::string_view text);
std::pair<std::string, Symbol> read_constant(std::string_view text);

// As in clingo, the case of a name does not matter.
template <class Value>
Value read_choice(std::string_view text, std::initializer_list<std::pair<std::string_view, Value>> choices) {
  std::string names;
  for (const auto& [name, value] : choices) {
    if (lower_case(name) == lower_case(text)) return value;
    names.append(names.empty() ? "" : ", ").append(name);
  }
  throw Error("expected one of " + names);
}

}  // namespace arete::command
