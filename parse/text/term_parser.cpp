#include "parse/text/term_parser.h"

#include <algorithm>

#include "parse/text/limits.h"

namespace arete::parse {
namespace {

using TermKind = ast::Term::Kind;

struct Infix {
  int precedence = -1;
  Operator op = Operator::Add;
};

constexpr Infix infix_of(Token token) {
  // clang-format off
  switch (token) {
    case Token::Dots: return {0};
    case Token::Caret: return {1, Operator::Xor};
    case Token::Question: return {2, Operator::Or};
    case Token::Ampersand: return {3, Operator::And};
    case Token::Plus: return {4, Operator::Add};
    case Token::Minus: return {4, Operator::Subtract};
    case Token::Star: return {5, Operator::Multiply};
    case Token::Slash: return {5, Operator::Divide};
    case Token::Backslash: return {5, Operator::Remainder};
    case Token::Power: return {6, Operator::Power};
    default: return {};
  }
  // clang-format on
}

[[noreturn]] void refuse_nesting(const Lexer& lexer) {
  lexer.fail("the term is nested more than " + std::to_string(kMaxNesting) +
             " deep; only plain facts may be");
}

}  // namespace

bool is_atom(const ast::Term& term) {
  if (term.kind == TermKind::Operation) return term.op == Operator::Minus && is_atom(term.operands[0]);
  if (term.kind == TermKind::Pool) return std::all_of(term.operands.begin(), term.operands.end(), is_atom);
  return term.kind == TermKind::Function && term.name != kTupleName;
}

std::optional<Value> literal_value(const Lexer& lexer, Terms& terms, std::string& buffer) {
  if (lexer.at(Token::Number)) return terms.number(lexer.number(false));
  if (lexer.at(Token::String)) return terms.string(lexer.string(buffer));
  if (lexer.at("#inf") || lexer.at("#infimum")) return Value::infimum();
  if (lexer.at("#sup") || lexer.at("#supremum")) return Value::supremum();
  return std::nullopt;
}

bool TermParser::at_term() const {
  switch (lexer_.token()) {
    case Token::Identifier:
    case Token::Variable:
    case Token::Anonymous:
    case Token::Number:
    case Token::String:
    case Token::LeftParen:
    case Token::Minus:
    case Token::Tilde:
    case Token::Bar:
    case Token::At:
      return true;
    default:
      return lexer_.at("#inf") || lexer_.at("#infimum") || lexer_.at("#sup") || lexer_.at("#supremum");
  }
}

void TermParser::append_terms(std::vector<ast::Term>& out) {
  do {
    out.push_back(term());
  } while (lexer_.accept(Token::Comma));
}

ast::Term TermParser::term(int min_precedence, uint32_t depth) {
  return complete(operand(depth), min_precedence, depth);
}

ast::Term TermParser::complete(ast::Term left, int min_precedence, uint32_t depth) {
  while (true) {
    const Infix infix = infix_of(lexer_.token());
    if (infix.precedence < min_precedence) return left;
    ast::Term joined = {.kind = lexer_.at(Token::Dots) ? TermKind::Interval : TermKind::Operation,
                        .op = infix.op};
    lexer_.advance();
    const Location start = left.location;
    joined.operands.reserve(2);
    joined.operands.push_back(std::move(left));
    joined.operands.push_back(term(infix.precedence + (infix.op == Operator::Power ? 0 : 1), depth + 1));
    left = finish(std::move(joined), start);
  }
}

ast::Term TermParser::operand(uint32_t depth) {
  if (depth > kMaxNesting) refuse_nesting(lexer_);
  const Location start = lexer_.location();
  if (lexer_.at(Token::Identifier)) {
    const Name name = terms_.name(lexer_.text());
    lexer_.advance();
    if (lexer_.at(Token::LeftParen)) return arguments(name, start, depth);
    return {.kind = TermKind::Function, .name = name, .location = start};
  }
  if (lexer_.at(Token::LeftParen)) return arguments(kTupleName, start, depth);
  if (lexer_.at(Token::Bar)) return absolute(depth);
  if (lexer_.at(Token::At) && lexer_.peek() == Token::Identifier) {
    lexer_.advance();
    return finish({.kind = TermKind::Call, .operands = {operand(depth + 1)}}, start);
  }
  if (!lexer_.at(Token::Minus) && !lexer_.at(Token::Tilde)) return leaf();

  ast::Term unary = {.kind = TermKind::Operation,
                     .op = lexer_.at(Token::Minus) ? Operator::Minus : Operator::Complement};
  lexer_.advance();
  if (unary.op == Operator::Minus && lexer_.at(Token::Number)) {  // the least integer has no positive twin
    unary = {.value = terms_.number(lexer_.number(true))};
    lexer_.advance();
  } else {
    unary.operands.push_back(operand(depth + 1));
  }
  return finish(std::move(unary), start);
}

ast::Term TermParser::leaf() {
  ast::Term term = {.location = lexer_.location()};
  if (lexer_.at(Token::Variable)) {
    term.kind = TermKind::Variable;
    term.name = terms_.name(lexer_.text());
  } else if (lexer_.at(Token::Anonymous)) {
    term.kind = TermKind::Anonymous;
  } else if (const std::optional<Value> value = literal_value(lexer_, terms_, buffer_)) {
    term.value = *value;
  } else if (lexer_.at(Token::Ampersand)) {
    lexer_.fail("theory atoms and external atoms with '&' are not supported");
  } else {
    lexer_.unexpected("a term");
  }
  lexer_.advance();
  return term;
}

// From the opening parenthesis of f(a,b;c), of a tuple, or of a term in parentheses.
ast::Term TermParser::arguments(Name name, Location start, uint32_t depth) {
  const auto at_end = [&] { return lexer_.at(Token::RightParen) || lexer_.at(Token::Semicolon); };
  std::vector<ast::Term> alternatives;
  lexer_.advance();
  while (true) {
    ast::Term function = {.kind = TermKind::Function, .name = name};
    bool comma = false;
    if (name == kTupleName && lexer_.accept(Token::Comma)) {
      comma = true;
    } else if (!at_end()) {
      function.operands.reserve(2);
      do {
        function.operands.push_back(term(0, depth + 1));
        comma = lexer_.accept(Token::Comma);
      } while (comma && !(name == kTupleName && at_end()));
    }
    const bool is_last = !lexer_.accept(Token::Semicolon);
    if (is_last) lexer_.expect(Token::RightParen, "',' or ')'");
    const bool is_grouping = name == kTupleName && function.operands.size() == 1 && !comma;
    ast::Term done = finish(std::move(is_grouping ? function.operands[0] : function), start);
    if (is_last && alternatives.empty()) return done;
    alternatives.push_back(std::move(done));
    if (is_last) return pool(std::move(alternatives), start);
  }
}

ast::Term TermParser::absolute(uint32_t depth) {
  const Location start = lexer_.location();
  std::vector<ast::Term> alternatives;
  do {
    lexer_.advance();
    alternatives.push_back(term(0, depth + 1));
  } while (lexer_.at(Token::Semicolon));
  lexer_.expect(Token::Bar, "'|'");
  ast::Term term = {.kind = TermKind::Operation, .op = Operator::Absolute};
  term.operands.push_back(pool(std::move(alternatives), start));
  return finish(std::move(term), start);
}

ast::Term TermParser::finish(ast::Term term, Location start) const {
  for (const ast::Term& operand : term.operands) {
    term.height = std::max(term.height, static_cast<uint16_t>(operand.height + 1));
  }
  if (term.height > kMaxNesting) refuse_nesting(lexer_);
  term.location = lexer_.since(start);
  return term;
}

ast::Term TermParser::pool(std::vector<ast::Term> alternatives, Location start) const {
  if (alternatives.size() == 1) return std::move(alternatives[0]);
  return finish({.kind = TermKind::Pool, .operands = std::move(alternatives)}, start);
}

}  // namespace arete::parse
