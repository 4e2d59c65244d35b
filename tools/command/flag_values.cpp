// Reads the values of flags strictly: no sign wraps around, and nothing may follow a number.
#include "tools/command/flag_values.h"

#include <cctype>
#include <charconv>
#include <cmath>

#include "arete/options.h"

namespace arete::command {
namespace {

template <class Number>
bool read_number(std::string_view text, Number& number) {
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && stop == end;
}

bool is_constant_name(std::string_view text) {
  try {
    const Symbol symbol = Symbol::parse(text);
    return symbol.type() == SymbolType::Function && !text.empty() && symbol.name() == text;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return lower;
}

std::string with_escapes(std::string_view text) {
  constexpr std::string_view kLetters = "ntv\\";
  std::string plain;
  for (size_t at = 0; at < text.size(); ++at) {
    const size_t escape =
        text[at] == '\\' && at + 1 < text.size() ? kLetters.find(text[at + 1]) : std::string_view::npos;
    plain += escape == std::string_view::npos ? text[at] : "\n\t\v\\"[escape];
    at += escape == std::string_view::npos ? 0 : 1;
  }
  return plain;
}

std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == ',') {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

uint64_t read_count(std::string_view text, uint64_t least, uint64_t most) {
  uint64_t count = 0;
  if (read_number(text, count) && least <= count && count <= most) return count;
  throw Error("expected a whole number from " + std::to_string(least) + " to " + std::to_string(most));
}

uint32_t read_count_or_inf(std::string_view text) {
  uint32_t count = kUnlimited;
  if (lower_case(text) == "inf" || read_number(text, count)) return count;
  throw Error("expected a whole number or inf");
}

int64_t read_integer(std::string_view text) {
  int64_t integer = 0;
  if (read_number(text, integer)) return integer;
  throw Error("expected an integer");
}

double read_seconds(std::string_view text) {
  double seconds = 0;
  if (read_number(text, seconds) && std::isfinite(seconds) && seconds >= 0) return seconds;
  throw Error("expected a number of seconds");
}

std::pair<std::string, Symbol> read_constant(std::string_view text) {
  const size_t equals = text.find('=');
  std::string_view name = text.substr(0, equals);
  while (name.ends_with(' ')) name.remove_suffix(1);
  if (equals == std::string_view::npos || !is_constant_name(name)) {
    throw Error("expected name=value, where the name begins with a lower-case letter");
  }
  try {
    return {std::string(name), Symbol::parse(text.substr(equals + 1))};
  } catch (const InputError& error) {
    throw Error("expected a ground term after '=': " + error.messages().front().cause);
  }
}

}  // namespace arete::command
