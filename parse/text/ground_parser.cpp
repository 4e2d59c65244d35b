#include "parse/text/ground_parser.h"

#include "parse/text/term_parser.h"

namespace arete::parse {

std::optional<Name> GroundParser::fact(Lexer& lexer) {
  Lexer ahead = lexer;
  const bool negative = ahead.accept(Token::Minus);
  if (!ahead.at(Token::Identifier)) return std::nullopt;
  const std::string_view identifier = ahead.text();
  ahead.advance();
  values_.clear();
  if (ahead.accept(Token::LeftParen)) {
    do {
      if (!push_term(ahead)) return std::nullopt;
    } while (ahead.accept(Token::Comma));
    if (!ahead.accept(Token::RightParen)) return std::nullopt;
  }
  if (!ahead.accept(Token::Dot)) return std::nullopt;
  lexer = ahead;
  const Name name = terms_.name(identifier);
  return negative ? negated(name) : name;
}

std::optional<Value> GroundParser::term(Lexer& lexer) {
  Lexer ahead = lexer;
  values_.clear();
  if (!push_term(ahead)) return std::nullopt;
  lexer = ahead;
  return values_.back();
}

bool GroundParser::push_term(Lexer& lexer) {
  open_.clear();
  do {
    const size_t value_count = values_.size();
    if (!push_start(lexer)) return false;
    if (values_.size() == value_count && !lexer.at(Token::RightParen)) continue;  // its arguments follow
    while (!open_.empty()) {
      const bool comma = lexer.accept(Token::Comma);
      if (comma && (open_.back().name != kTupleName || !lexer.at(Token::RightParen))) break;
      if (!lexer.accept(Token::RightParen)) return false;
      close(comma);
    }
  } while (!open_.empty());
  return true;
}

// Pushes a term without arguments, or opens one that has them.
bool GroundParser::push_start(Lexer& lexer) {
  const bool negative = lexer.accept(Token::Minus);
  if (lexer.at(Token::Identifier)) {
    const Name plain = terms_.name(lexer.text());
    const Name name = negative ? negated(plain) : plain;
    lexer.advance();
    if (lexer.accept(Token::LeftParen)) {
      open_.push_back({name, values_.size()});
    } else {
      values_.push_back(terms_.function(name, {}));
    }
    return true;
  }
  if (lexer.at(Token::Number)) {
    values_.push_back(terms_.number(lexer.number(negative)));
  } else if (negative) {
    return false;
  } else if (lexer.at(Token::LeftParen)) {
    open_.push_back({kTupleName, values_.size()});
  } else if (const std::optional<Value> value = literal_value(lexer, terms_, buffer_)) {
    values_.push_back(*value);
  } else {
    return false;
  }
  lexer.advance();
  return true;
}

void GroundParser::close(bool after_comma) {
  const Open top = open_.back();
  open_.pop_back();
  const std::span<const Value> inner = arguments().subspan(top.first_value);
  if (top.name == kTupleName && inner.size() == 1 && !after_comma) return;  // (a) is a
  const Value function = terms_.function(top.name, inner);
  values_.resize(top.first_value);
  values_.push_back(function);
}

}  // namespace arete::parse
