// Reads the parts of rules: literals, conditions, aggregates, heads and bodies.
#pragma once

#include <variant>

#include "base/interrupt.h"
#include "parse/text/term_parser.h"

namespace arete::parse {

// Members throw StatementError.
class RuleParser {
 public:
  RuleParser(Lexer& lexer, TermParser& term_parser, const Interrupt& interrupt)
      : lexer_(lexer), term_parser_(term_parser), interrupt_(interrupt) {}

  // A rule or a query, with its final token.
  void rule(ast::Statement& statement);
  // Up to and including the dot. Atoms may carry the signs T, M and F only where `with_truths` says so.
  ast::Body body(bool with_truths = false);
  std::vector<ast::Literal> condition();
  ast::Term atom();
  // Reads a set of signs, unless the letters are variables. 0 when there is none.
  Truths truths();

 private:
  using Item = std::variant<ast::Literal, ast::Aggregate>;
  enum class Place : uint8_t { Head, Body, Element };

  Item item(Place place);
  Item item_after(ast::Term first, Sign sign, Place place);
  ast::Literal literal() { return std::get<ast::Literal>(item(Place::Element)); }
  ast::Element conditional(ast::Literal first);
  Sign sign();
  std::optional<Relation> relation();
  bool at_aggregate() const;
  ast::Aggregate aggregate(Sign sign, std::optional<ast::Guard> left, Location start, Place place);
  ast::Element element(Place place);
  bool at_query_mark(const ast::Term& first) const;

  Lexer& lexer_;
  TermParser& term_parser_;
  const Interrupt& interrupt_;
  bool with_truths_ = false;
};

}  // namespace arete::parse
