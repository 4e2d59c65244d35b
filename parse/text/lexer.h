// Cuts a decoded text into tokens. A lexer is a cheap value: a copy of it is a point to come back to.
#pragma once

#include <string>
#include <string_view>

#include "parse/text/statement_error.h"

namespace arete::parse {

// clang-format off
enum class Token : uint8_t {
  End, Invalid,
  Identifier, Variable, Anonymous, Number, String, Keyword, Not,
  LeftParen, RightParen, LeftBrace, RightBrace, LeftBracket, RightBracket,
  Dot, Dots, Comma, Semicolon, Colon, If, WeakIf, At, Bar,
  Plus, Minus, Star, Power, Slash, Backslash, Ampersand, Question, Caret, Tilde,
  Less, LessEqual, Equal, NotEqual, GreaterEqual, Greater,
};
// clang-format on

class Lexer {
 public:
  Lexer(std::string_view text, uint32_t source, uint32_t offset = 0);

  Token token() const { return token_; }
  std::string_view text() const { return text_.substr(begin_, end_ - begin_); }
  Location location() const { return {source_, begin_, end_}; }
  // From the start of `first` to the end of the token before the current one.
  Location since(Location first) const { return {source_, first.begin, previous_end_}; }
  bool at(Token token) const { return token_ == token; }
  bool at(std::string_view keyword) const { return token_ == Token::Keyword && text() == keyword; }
  bool starts_line() const;

  void advance();
  Token peek() const;
  template <class Expected>
  bool accept(Expected expected) {
    if (!at(expected)) return false;
    advance();
    return true;
  }
  // Moves past the next occurrence of `marker`, whatever lies between.
  void skip_past(std::string_view marker);

  // The values of the current token. These and the members below throw StatementError.
  int64_t number(bool negative) const;
  std::string_view string(std::string& buffer) const;

  void expect(Token token, const char* expected);
  [[noreturn]] void unexpected(const char* expected) const;
  [[noreturn]] void fail(std::string cause) const { throw StatementError{location(), std::move(cause)}; }

 private:
  char next_character() const { return end_ < text_.size() ? text_[end_] : '\0'; }
  bool take(char c);
  template <class Accepts>
  void take_all(Accepts accepts);
  void skip_blanks();
  Token scan();
  Token scan_word();
  Token scan_punctuation(char first);

  std::string_view text_;
  uint32_t source_;
  uint32_t previous_end_ = 0;
  uint32_t begin_;
  uint32_t end_;
  Token token_ = Token::End;
};

}  // namespace arete::parse
