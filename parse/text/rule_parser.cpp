#include "parse/text/rule_parser.h"

#include <utility>

#include "parse/program/relation.h"

namespace arete::parse {
namespace {

std::optional<Function> function_at(const Lexer& lexer) {
  if (lexer.at("#count")) return Function::Count;
  if (lexer.at("#sum")) return Function::Sum;
  if (lexer.at("#sum+")) return Function::SumPlus;
  if (lexer.at("#min")) return Function::Min;
  if (lexer.at("#max")) return Function::Max;
  return std::nullopt;
}

// 0 unless the word consists of T, M and F.
Truths truths_of(std::string_view word) {
  Truths truths = 0;
  for (const char letter : word) {
    if (letter != 'T' && letter != 'M' && letter != 'F') return 0;
    truths |= letter == 'T' ? kFounded : letter == 'M' ? kMustBeTrue : kFalse;
  }
  return truths;
}

bool ends_literal(Token token) {
  return token == Token::Comma || token == Token::Semicolon || token == Token::Colon || token == Token::Dot ||
         token == Token::RightBrace;
}

ast::Literal comparison(ast::Term left, Relation relation, ast::Term right, Sign sign) {
  return {std::move(left), std::move(right), sign == Sign::Not ? complement(relation) : relation};
}

}  // namespace

void RuleParser::rule(ast::Statement& statement) {
  with_truths_ = false;
  if (!lexer_.at(Token::If)) {
    Item first;
    if (lexer_.at(Token::Identifier) || lexer_.at(Token::Minus)) {
      ast::Term term = term_parser_.operand();
      if (at_query_mark(term)) {
        lexer_.advance();
        statement.kind = ast::Statement::Kind::Query;
        statement.terms.push_back(std::move(term));
        return;
      }
      first = item_after(term_parser_.complete(std::move(term)), Sign::Positive, Place::Head);
    } else {
      first = item(Place::Head);
    }
    if (auto* choice = std::get_if<ast::Aggregate>(&first)) {
      if (choice->sign != Sign::Positive)
        throw StatementError{choice->location, "an aggregate in a head cannot be negated"};
      statement.head_aggregate = std::move(*choice);
    } else {
      statement.head.push_back(conditional(std::get<ast::Literal>(std::move(first))));
      while (lexer_.accept(Token::Bar) || lexer_.accept(Token::Semicolon) || lexer_.accept(Token::Comma)) {
        statement.head.push_back(conditional(literal()));
      }
    }
  }
  if (lexer_.accept(Token::If)) {
    statement.body = body();
  } else {
    lexer_.expect(Token::Dot, "'.' or ':-'");
  }
}

// '?' is also bitwise or, and a constant before it may start the bound of a choice: "m ? 1 { ... }".
bool RuleParser::at_query_mark(const ast::Term& first) const {
  if (!lexer_.at(Token::Question) || !is_atom(first)) return false;
  Lexer ahead = lexer_;
  ahead.advance();
  return !first.operands.empty() || ahead.at(Token::End) || ahead.starts_line();
}

ast::Body RuleParser::body(bool with_truths) {
  with_truths_ = with_truths;
  ast::Body body;
  if (!lexer_.at(Token::Dot)) {
    do {
      Item next = item(Place::Body);
      if (auto* found = std::get_if<ast::Aggregate>(&next)) {
        body.aggregates.push_back(std::move(*found));
      } else if (lexer_.at(Token::Colon)) {
        body.conditionals.push_back(conditional(std::get<ast::Literal>(std::move(next))));
      } else {
        body.literals.push_back(std::get<ast::Literal>(std::move(next)));
      }
    } while (lexer_.accept(Token::Comma) || lexer_.accept(Token::Semicolon));
  }
  with_truths_ = false;
  lexer_.expect(Token::Dot, "',' or '.'");
  return body;
}

std::vector<ast::Literal> RuleParser::condition() {
  std::vector<ast::Literal> literals;
  if (ends_literal(lexer_.token()) || lexer_.at(Token::If)) return literals;
  do {
    literals.push_back(literal());
  } while (lexer_.accept(Token::Comma));
  return literals;
}

ast::Element RuleParser::conditional(ast::Literal first) {
  ast::Element element = {.literal = std::move(first), .conditional = lexer_.accept(Token::Colon)};
  if (element.conditional) element.condition = condition();
  return element;
}

ast::Term RuleParser::atom() {
  ast::Term term = term_parser_.operand();
  if (!is_atom(term)) throw StatementError{term.location, "expected an atom"};
  return term;
}

Truths RuleParser::truths() {
  Lexer ahead = lexer_;
  Truths truths = 0;
  for (; ahead.at(Token::Variable) && truths_of(ahead.text()) != 0; ahead.advance())
    truths |= truths_of(ahead.text());
  if (truths == 0) return 0;
  if (ahead.at(Token::Minus) && ahead.peek() == Token::Identifier) {
    // "T -p(X)" has a sign, but "T - n < 3" has a variable.
    const Lexer start = std::exchange(lexer_, ahead);
    term_parser_.operand();
    const bool is_literal = ends_literal(lexer_.token());
    lexer_ = start;
    if (!is_literal) return 0;
  } else if (!ahead.at(Token::Identifier)) {
    return 0;
  }
  lexer_ = ahead;
  return truths;
}

Sign RuleParser::sign() {
  if (!lexer_.accept(Token::Not)) return Sign::Positive;
  return lexer_.accept(Token::Not) ? Sign::NotNot : Sign::Not;
}

std::optional<Relation> RuleParser::relation() {
  const Token token = lexer_.token();
  if (token < Token::Less) return std::nullopt;
  lexer_.advance();
  static_assert(static_cast<int>(Token::Greater) - static_cast<int>(Token::Less) ==
                static_cast<int>(Relation::Greater));
  return static_cast<Relation>(static_cast<int>(token) - static_cast<int>(Token::Less));
}

RuleParser::Item RuleParser::item(Place place) {
  interrupt_.check();
  const Location start = lexer_.location();
  const Sign negation = sign();
  if (place != Place::Element && at_aggregate()) return aggregate(negation, std::nullopt, start, place);
  if (lexer_.at("#true") || lexer_.at("#false")) {
    const Relation truth = lexer_.at("#true") ? Relation::Equal : Relation::NotEqual;
    const ast::Term zero = {.location = lexer_.location()};
    lexer_.advance();
    return comparison(zero, truth, zero, negation);
  }
  if (const Truths signs = with_truths_ ? truths() : 0) {
    return ast::Literal{.term = atom(), .sign = negation, .truths = signs};
  }
  if (!term_parser_.at_term() && !lexer_.at(Token::Ampersand)) lexer_.unexpected("a literal");
  return item_after(term_parser_.term(), negation, place);
}

RuleParser::Item RuleParser::item_after(ast::Term first, Sign sign, Place place) {
  const std::optional<Relation> written = relation();
  if (place != Place::Element && at_aggregate()) {
    const Location start = first.location;
    return aggregate(sign, ast::Guard{mirrored(written.value_or(Relation::LessEqual)), std::move(first)},
                     start, place);
  }
  if (written) {
    ast::Term second = term_parser_.term();
    if (lexer_.token() < Token::Less) return comparison(std::move(first), *written, std::move(second), sign);
    ast::Literal literal{std::move(first), std::move(second), *written,
                         sign == Sign::Not ? sign : Sign::Positive};
    while (const std::optional<Relation> next = relation())
      literal.chain.push_back({*next, term_parser_.term()});
    return literal;
  }
  if (is_atom(first)) return ast::Literal{.term = std::move(first), .sign = sign};
  if (lexer_.at(Token::Invalid)) lexer_.unexpected("a comparison");
  throw StatementError{first.location,
                       first.kind == ast::Term::Kind::Variable
                           ? "expected an atom, not a variable; names start with a lower-case letter"
                           : "expected an atom or a comparison"};
}

bool RuleParser::at_aggregate() const {
  return lexer_.at(Token::LeftBrace) || (lexer_.at(Token::Keyword) && function_at(lexer_));
}

ast::Aggregate RuleParser::aggregate(Sign sign, std::optional<ast::Guard> left, Location start, Place place) {
  ast::Aggregate aggregate = {.sign = sign, .counts_literals = lexer_.at(Token::LeftBrace)};
  if (left) aggregate.guards.push_back(std::move(*left));
  if (const std::optional<Function> function = function_at(lexer_)) {
    aggregate.function = *function;
    lexer_.advance();
  }
  lexer_.expect(Token::LeftBrace, "'{'");
  if (!lexer_.at(Token::RightBrace)) {
    do {
      aggregate.elements.push_back(aggregate.counts_literals ? conditional(literal()) : element(place));
      const std::optional<ast::Literal>& counted = aggregate.elements.back().literal;
      if (counted && !counted->chain.empty())
        throw StatementError{counted->term.location,
                             "a chain of comparisons can stand only in the condition here"};
    } while (lexer_.accept(Token::Semicolon));
  }
  lexer_.expect(Token::RightBrace, "';' or '}'");
  if (const std::optional<Relation> written = relation(); written || term_parser_.at_term()) {
    aggregate.guards.push_back({written.value_or(Relation::LessEqual), term_parser_.term()});
  }
  aggregate.location = lexer_.since(start);
  return aggregate;
}

ast::Element RuleParser::element(Place place) {
  interrupt_.check();
  std::vector<ast::Term> tuple;
  if (!lexer_.at(Token::Colon)) term_parser_.append_terms(tuple);
  ast::Element element;
  if (place == Place::Head) {
    lexer_.expect(Token::Colon, "':' and the atom to choose");
    element = conditional(literal());
  } else if (lexer_.accept(Token::Colon)) {
    element.condition = condition();
  }
  element.tuple = std::move(tuple);
  return element;
}

}  // namespace arete::parse
