// Reads terms, with clingo's precedence of operators.
#pragma once

#include "parse/text/ast.h"
#include "parse/text/lexer.h"

namespace arete::parse {

// Members throw StatementError.
class TermParser {
 public:
  TermParser(Lexer& lexer, Terms& terms) : lexer_(lexer), terms_(terms) {}

  bool at_term() const;
  ast::Term term() { return term(0, 0); }
  // A term up to its first binary operator, and the rest of it.
  ast::Term operand() { return operand(0); }
  ast::Term complete(ast::Term first) { return complete(std::move(first), 0, 0); }
  // One or more, separated by commas.
  void append_terms(std::vector<ast::Term>& out);

 private:
  ast::Term term(int min_precedence, uint32_t depth);
  ast::Term complete(ast::Term left, int min_precedence, uint32_t depth);
  ast::Term operand(uint32_t depth);
  ast::Term leaf();
  ast::Term arguments(Name name, Location start, uint32_t depth);
  ast::Term absolute(uint32_t depth);
  ast::Term finish(ast::Term term, Location start) const;
  ast::Term pool(std::vector<ast::Term> alternatives, Location start) const;

  Lexer& lexer_;
  Terms& terms_;
  std::string buffer_;
};

// Whether the term can be read as an atom, or as a pool of atoms.
bool is_atom(const ast::Term& term);

// The value of the current token, when it is a number, a string, #inf or #sup.
std::optional<Value> literal_value(const Lexer& lexer, Terms& terms, std::string& buffer);

}  // namespace arete::parse
