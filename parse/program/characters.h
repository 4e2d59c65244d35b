// The pieces of lexical syntax that both the lexer and the diagnostics need.
#pragma once

#include <string_view>

namespace arete::parse {

constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

constexpr bool is_utf8_continuation(char c) {
  return (static_cast<unsigned char>(c) & 0xc0) == 0x80;
}

// "#!" opens the first line of a script.
constexpr bool starts_comment(std::string_view text, size_t at) {
  return text[at] == '%' || (text[at] == '#' && text.substr(at, 2) == "#!");
}

// The end of the comment that starts at `at`; npos for a block that is never closed. As in clingo, blocks
// nest, and a line comment inside a block hides the rest of its line.
constexpr size_t comment_end(std::string_view text, size_t at) {
  size_t depth = 0;
  do {
    const std::string_view next = text.substr(at, 2);
    if (next.empty()) return std::string_view::npos;
    if (next == "%*" || next == "*%") {
      depth = next == "%*" ? depth + 1 : depth - 1;
      at += 2;
    } else if (next[0] == '%' || depth == 0) {
      at = text.find('\n', at);
      if (at == std::string_view::npos) at = text.size();
    } else {
      ++at;
    }
  } while (depth > 0);
  return at;
}

// The end of the string whose opening quote is at `at`; npos when the line ends first.
constexpr size_t string_end(std::string_view text, size_t at) {
  for (++at; at < text.size() && text[at] != '\n'; ++at) {
    if (text[at] == '"') return at + 1;
    if (text[at] == '\\' && text.substr(at + 1, 1) != "\n") ++at;
  }
  return std::string_view::npos;
}

}  // namespace arete::parse
