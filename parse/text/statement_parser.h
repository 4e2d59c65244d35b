// Reads one statement: a rule, a weak constraint, or anything that starts with #.
#pragma once

#include "parse/text/rule_parser.h"

namespace arete::parse {

class StatementParser {
 public:
  StatementParser(Lexer& lexer, Terms& terms, const Interrupt& interrupt)
      : lexer_(lexer),
        terms_(terms),
        term_parser_(lexer, terms),
        rule_parser_(lexer, term_parser_, interrupt) {}

  // One statement, or one for each element of #minimize or pair of #edge. Throws StatementError.
  std::vector<ast::Statement> next();
  // After an error in the statement that began at `start`, moves to where the next one probably begins.
  void recover(const Lexer& start);

 private:
  void keyword_statement(ast::Statement& statement);
  void weak_constraint(ast::Statement& statement);
  void optimisation(std::vector<ast::Statement>& statements);
  void edges(std::vector<ast::Statement>& statements);
  void weight_and_level(std::vector<ast::Term>& out);
  void show(ast::Statement& statement);
  void project(ast::Statement& statement);
  void external(ast::Statement& statement);
  void heuristic(ast::Statement& statement);
  void constant(ast::Statement& statement);
  void include(ast::Statement& statement);
  void part(ast::Statement& statement);
  bool signature(ast::Statement& statement);
  Name identifier();
  ast::Body optional_body(bool with_truths = false);

  Lexer& lexer_;
  Terms& terms_;
  TermParser term_parser_;
  RuleParser rule_parser_;
};

}  // namespace arete::parse
