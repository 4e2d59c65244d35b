#include "parse/text/lexer.h"

#include <charconv>

#include "parse/program/characters.h"
#include "parse/text/decoding.h"
#include "parse/text/stray_characters.h"

namespace arete::parse {
namespace {

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

constexpr bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}

constexpr bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}

constexpr bool is_word_part(char c) {
  return is_lower(c) || is_digit(c) || is_upper(c) || c == '_' || c == '\'';
}

constexpr int base_of(std::string_view number) {
  if (number.size() < 3 || number[0] != '0') return 10;
  return number[1] == 'x' ? 16 : number[1] == 'o' ? 8 : number[1] == 'b' ? 2 : 10;
}

std::string quote(std::string_view token) {
  size_t size = std::min<size_t>(token.size(), 40);
  while (size < token.size() && is_utf8_continuation(token[size])) ++size;
  return "'" + std::string(token.substr(0, size)) + (size < token.size() ? "...'" : "'");
}

}  // namespace

Lexer::Lexer(std::string_view text, uint32_t source, uint32_t offset)
    : text_(text), source_(source), begin_(offset), end_(offset) {
  advance();
}

bool Lexer::starts_line() const {
  return text_.substr(previous_end_, begin_ - previous_end_).find('\n') != std::string_view::npos;
}

void Lexer::advance() {
  previous_end_ = begin_ = end_;
  const char c = next_character();
  // Most of the tokens in a file of facts.
  if (c == '(' || c == ',' || c == ')') {
    ++end_;
    token_ = scan_punctuation(c);
    return;
  }
  if (!is_word_part(c)) skip_blanks();
  begin_ = end_;
  token_ = scan();
}

template <class Accepts>
void Lexer::take_all(Accepts accepts) {
  uint32_t end = end_;
  while (end < text_.size() && accepts(text_[end])) ++end;
  end_ = end;
}

Token Lexer::peek() const {
  Lexer ahead = *this;
  ahead.advance();
  return ahead.token();
}

void Lexer::skip_past(std::string_view marker) {
  const size_t found = text_.find(marker, end_);
  end_ = static_cast<uint32_t>(found == std::string_view::npos ? text_.size() : found + marker.size());
  advance();
}

bool Lexer::take(char c) {
  if (next_character() != c) return false;
  ++end_;
  return true;
}

void Lexer::skip_blanks() {
  while (true) {
    const char c = next_character();
    if (is_space(c)) {
      ++end_;
    } else if (c != '\0' && starts_comment(text_, end_)) {
      const size_t end = comment_end(text_, end_);
      if (end == std::string_view::npos) return;
      end_ = static_cast<uint32_t>(end);
    } else if (c == '\xef' && text_.substr(end_, 3) == "\xef\xbb\xbf") {
      end_ += 3;  // the byte-order mark of a file that was appended to another
    } else {
      return;
    }
  }
}

Token Lexer::scan() {
  if (end_ == text_.size()) return Token::End;
  const char first = text_[end_];
  if (is_digit(first)) {
    take_all(is_digit);
    if (first == '0' && base_of(text_.substr(begin_, 3)) != 10) take_all(is_word_part);
    return Token::Number;
  }
  if (is_word_part(first)) return scan_word();
  ++end_;
  if (first == '#') {
    take_all(is_word_part);
    // As in clingo, a signature needs no blank before it: #showp/1.
    const size_t next = text_.find_first_not_of(" \t\r\n", end_);
    if (text().starts_with("#show") && next != std::string_view::npos && text_[next] == '/')
      end_ = begin_ + 5;
    if (text() == "#sum") take('+');
    return Token::Keyword;
  }
  if (first == '"') {
    const size_t end = string_end(text_, begin_);
    const bool closed = end != std::string_view::npos;
    end_ = static_cast<uint32_t>(closed ? end : std::min(text_.find('\n', end_), text_.size()));
    return closed ? Token::String : Token::Invalid;
  }
  if (first == '%') {  // skip_blanks leaves only a block comment without an end
    end_ = static_cast<uint32_t>(text_.size());
    return Token::Invalid;
  }
  return scan_punctuation(first);
}

Token Lexer::scan_word() {
  while (next_character() == '_' || next_character() == '\'') ++end_;
  const char letter = next_character();
  if (!is_lower(letter) && !is_upper(letter)) return text() == "_" ? Token::Anonymous : Token::Invalid;
  take_all(is_word_part);
  if (is_upper(letter)) return Token::Variable;
  return text() == "not" ? Token::Not : Token::Identifier;
}

Token Lexer::scan_punctuation(char first) {
  // clang-format off
  switch (first) {
    case '(': return Token::LeftParen;
    case ')': return Token::RightParen;
    case '{': return Token::LeftBrace;
    case '}': return Token::RightBrace;
    case '[': return Token::LeftBracket;
    case ']': return Token::RightBracket;
    case ',': return Token::Comma;
    case ';': return Token::Semicolon;
    case '@': return Token::At;
    case '|': return Token::Bar;
    case '+': return Token::Plus;
    case '-': return Token::Minus;
    case '/': return Token::Slash;
    case '\\': return Token::Backslash;
    case '&': return Token::Ampersand;
    case '?': return Token::Question;
    case '^': return Token::Caret;
    case '~': return Token::Tilde;
    case '.': return take('.') ? Token::Dots : Token::Dot;
    case ':': return take('-') ? Token::If : take('~') ? Token::WeakIf : Token::Colon;
    case '*': return take('*') ? Token::Power : Token::Star;
    case '<': return take('=') ? Token::LessEqual : take('>') ? Token::NotEqual : Token::Less;
    case '>': return take('=') ? Token::GreaterEqual : Token::Greater;
    case '!': return take('=') ? Token::NotEqual : Token::Invalid;
    case '=': take('='); return Token::Equal;
    default: break;
  }
  // clang-format on
  while (is_utf8_continuation(next_character())) ++end_;
  return Token::Invalid;
}

int64_t Lexer::number(bool negative) const {
  constexpr size_t kSafeDigits = 18;
  if (end_ - begin_ <= kSafeDigits && text_[begin_] != '0') {
    int64_t value = 0;
    for (uint32_t i = begin_; i < end_; ++i) value = value * 10 + (text_[i] - '0');
    return negative ? -value : value;
  }
  const int base = base_of(text());
  const std::string_view digits = text().substr(base == 10 ? 0 : 2);
  if (base == 10 && digits.size() > 1 && digits[0] == '0') {
    fail("the number " + quote(text()) + " starts with a zero; remove it, or write a string");
  }
  uint64_t magnitude = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), magnitude, base);
  if (end != digits.data() + digits.size()) fail(quote(text()) + " is not a number");
  if (error != std::errc() || magnitude > uint64_t{INT64_MAX} + (negative ? 1 : 0)) {
    fail("integer overflow: " + quote(text()) + " does not fit in 64 bits");
  }
  return static_cast<int64_t>(negative ? 0 - magnitude : magnitude);
}

std::string_view Lexer::string(std::string& buffer) const {
  buffer.clear();
  for (uint32_t i = begin_ + 1; i + 1 < end_; ++i) {
    char c = text_[i];
    if (c == kUndecodable || c == '\0') {
      throw StatementError{{source_, i, i + 1}, explain_stray_character(text_.substr(i))};
    }
    if (c == '\\') {
      c = text_[++i];
      if (c != 'n' && c != '"' && c != '\\') {
        throw StatementError{{source_, i - 1, i + 1},
                             R"(unknown escape in a string; there are only \n, \" and \\)"};
      }
      if (c == 'n') c = '\n';
    }
    buffer += c;
  }
  return buffer;
}

void Lexer::expect(Token token, const char* expected) {
  if (!accept(token)) unexpected(expected);
}

void Lexer::unexpected(const char* expected) const {
  if (at(Token::End)) {
    const uint32_t end = previous_end_;
    throw StatementError{{source_, end, end}, std::string("unexpected end of input, expected ") + expected};
  }
  if (at(Token::Invalid)) {
    if (text()[0] == '"') fail("the string has no closing '\"' on its line");
    if (text()[0] == '%') fail("the comment has no closing '*%'");
    fail(explain_stray_character(text()));
  }
  if (at(Token::Dot) && begin_ > 0 && is_digit(text_[begin_ - 1]) && is_digit(next_character())) {
    fail("unexpected '.' in a number; there are only integers");
  }
  fail("unexpected " + quote(text()) + ", expected " + expected);
}

}  // namespace arete::parse
