#include "heuristics/procedural/pipe/words.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <utility>

#include "arete/error.h"

namespace arete::piped {

std::string word_of(AtomLiteral literal) {
  const int64_t number = int64_t{literal.atom} + 1;
  return std::to_string(literal.truth ? number : -number);
}

void Words::expect_end() const {
  if (!at_end()) throw Error("the line has too many words");
}

std::string_view Words::word() {
  if (at_end()) throw Error("the line has too few words");
  const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t"));
  rest_.remove_prefix(word.size());
  skip_blanks();
  return word;
}

std::string_view Words::rest() {
  return std::exchange(rest_, {});
}

template <class Number>
Number Words::number(const char* expected) {
  const std::string_view text = word();
  Number number{};
  const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (problem != std::errc() || end != text.data() + text.size())
    throw Error(std::string("expected ") + expected);
  return number;
}

int64_t Words::integer() {
  return number<int64_t>("an integer");
}

double Words::real() {
  return number<double>("a number");
}

uint32_t Words::arity() {
  return number<uint32_t>("an arity");
}

AtomId Words::atom() {
  const auto atom = number<uint32_t>("the number of an atom");
  if (atom == 0) throw Error("atoms are numbered from 1");
  return atom - 1;
}

std::vector<AtomLiteral> Words::literals() {
  std::vector<AtomLiteral> literals;
  while (!at_end()) {
    const int64_t literal = number<int32_t>("the number of an atom, with or without a minus sign");
    if (literal == 0) throw Error("atoms are numbered from 1");
    literals.push_back({static_cast<AtomId>(std::abs(literal) - 1), literal > 0});
  }
  return literals;
}

void Words::skip_blanks() {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size()));
}

}  // namespace arete::piped
