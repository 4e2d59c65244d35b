#include "parse/text/statement_parser.h"

#include <algorithm>

namespace arete::parse {
namespace {

using Kind = ast::Statement::Kind;

bool at_optimisation(const Lexer& lexer) {
  return lexer.at("#minimize") || lexer.at("#minimise") || lexer.at("#maximize") || lexer.at("#maximise");
}

bool has_truths(const std::vector<ast::Literal>& literals) {
  return std::any_of(literals.begin(), literals.end(), [](const ast::Literal& l) { return l.truths != 0; });
}

bool has_truths(const std::vector<ast::Element>& elements) {
  return std::any_of(elements.begin(), elements.end(), [](const ast::Element& element) {
    return has_truths(element.condition) || (element.literal && element.literal->truths != 0);
  });
}

bool has_truths(const ast::Body& body) {
  return has_truths(body.literals) || has_truths(body.conditionals) ||
         std::any_of(body.aggregates.begin(), body.aggregates.end(),
                     [](const ast::Aggregate& aggregate) { return has_truths(aggregate.elements); });
}

}  // namespace

std::vector<ast::Statement> StatementParser::next() {
  const Location start = lexer_.location();
  std::vector<ast::Statement> statements;
  if (at_optimisation(lexer_)) {
    optimisation(statements);
  } else if (lexer_.accept("#edge")) {
    edges(statements);
  } else if (lexer_.at(Token::Keyword)) {
    keyword_statement(statements.emplace_back());
  } else if (lexer_.accept(Token::WeakIf)) {
    weak_constraint(statements.emplace_back());
  } else {
    rule_parser_.rule(statements.emplace_back());
  }
  for (ast::Statement& statement : statements) statement.location = lexer_.since(start);
  return statements;
}

void StatementParser::recover(const Lexer& start) {
  // From the start, since the error may have been found behind the final dot.
  lexer_ = start;
  if (lexer_.at("#script")) lexer_.skip_past("#end");
  for (bool ended = false; !ended && !lexer_.at(Token::End);) {
    const Lexer passed = lexer_;
    lexer_.advance();
    const bool is_decimal_point =
        lexer_.at(Token::Number) && lexer_.location().begin == passed.location().end;
    const bool is_open_string = passed.at(Token::Invalid) && passed.text()[0] == '"';
    ended = (passed.at(Token::Dot) && !is_decimal_point) || is_open_string;
  }
  if (!lexer_.accept(Token::LeftBracket)) return;
  while (!lexer_.at(Token::End) && !lexer_.accept(Token::RightBracket) && !lexer_.accept(Token::Dot))
    lexer_.advance();
}

void StatementParser::keyword_statement(ast::Statement& statement) {
  if (lexer_.at("#theory")) lexer_.fail("theory definitions (#theory) are not supported");
  if (lexer_.at("#disjoint")) lexer_.fail("#disjoint constraints are not supported");
  if (lexer_.at("#hide")) lexer_.fail("#hide is not supported; name what to print with #show");
  if (lexer_.accept("#show")) return show(statement);
  if (lexer_.accept("#project")) return project(statement);
  if (lexer_.accept("#external")) return external(statement);
  if (lexer_.accept("#heuristic")) return heuristic(statement);
  if (lexer_.accept("#const")) return constant(statement);
  if (lexer_.accept("#include")) return include(statement);
  if (lexer_.accept("#program")) return part(statement);
  if (!lexer_.accept("#defined")) return rule_parser_.rule(statement);
  statement.kind = Kind::Defined;
  if (!signature(statement)) lexer_.unexpected("'name/arity.'");
}

void StatementParser::weak_constraint(ast::Statement& statement) {
  statement.kind = Kind::Cost;
  statement.body = rule_parser_.body();
  lexer_.expect(Token::LeftBracket, "'[weight@level]'");
  weight_and_level(statement.terms);
  if (lexer_.accept(Token::Comma)) term_parser_.append_terms(statement.terms);
  lexer_.expect(Token::RightBracket, "',' or ']'");
}

void StatementParser::optimisation(std::vector<ast::Statement>& statements) {
  const bool maximises = lexer_.text().starts_with("#max");
  lexer_.advance();
  lexer_.expect(Token::LeftBrace, "'{'");
  if (!lexer_.at(Token::RightBrace)) {
    do {
      ast::Statement& statement = statements.emplace_back();
      statement.kind = Kind::Cost;
      weight_and_level(statement.terms);
      if (maximises) {
        ast::Term& weight = statement.terms[0];
        weight = {.kind = ast::Term::Kind::Operation,
                  .op = Operator::Minus,
                  .operands = {weight},
                  .location = weight.location};
      }
      if (lexer_.accept(Token::Comma)) term_parser_.append_terms(statement.terms);
      if (lexer_.accept(Token::Colon)) statement.body.literals = rule_parser_.condition();
    } while (lexer_.accept(Token::Semicolon));
  }
  lexer_.expect(Token::RightBrace, "';' or '}'");
  lexer_.expect(Token::Dot, "'.'");
}

void StatementParser::edges(std::vector<ast::Statement>& statements) {
  lexer_.expect(Token::LeftParen, "'(from,to)'");
  do {
    ast::Statement& statement = statements.emplace_back(ast::Statement{.kind = Kind::Edge});
    statement.terms.push_back(term_parser_.term());
    lexer_.expect(Token::Comma, "',' and the end of the edge");
    statement.terms.push_back(term_parser_.term());
  } while (lexer_.accept(Token::Semicolon));
  lexer_.expect(Token::RightParen, "';' or ')'");
  const ast::Body body = optional_body();
  for (ast::Statement& statement : statements) statement.body = body;
}

void StatementParser::weight_and_level(std::vector<ast::Term>& out) {
  out.push_back(term_parser_.term());
  out.push_back(lexer_.accept(Token::At) ? term_parser_.term() : ast::Term());
}

void StatementParser::show(ast::Statement& statement) {
  if (lexer_.accept(Token::Dot)) {
    statement.kind = Kind::ShowNothing;
  } else if (signature(statement)) {
    statement.kind = Kind::ShowSignature;
  } else {
    statement.kind = Kind::ShowTerm;
    statement.terms.push_back(term_parser_.term());
    statement.body = optional_body();
  }
}

void StatementParser::project(ast::Statement& statement) {
  statement.kind = Kind::ProjectSignature;
  if (signature(statement)) return;
  statement.kind = Kind::Project;
  statement.terms.push_back(rule_parser_.atom());
  statement.body = optional_body();
}

void StatementParser::external(ast::Statement& statement) {
  statement.kind = Kind::External;
  statement.terms.push_back(rule_parser_.atom());
  statement.body = optional_body();
  if (!lexer_.accept(Token::LeftBracket)) return;
  statement.terms.push_back(term_parser_.term());
  lexer_.expect(Token::RightBracket, "']'");
}

void StatementParser::heuristic(ast::Statement& statement) {
  const Location start = lexer_.location();
  const Truths sign = rule_parser_.truths();
  if (sign != 0 && sign != kFounded && sign != kFalse) {
    throw StatementError{start, "the head of a directive takes the sign T or F"};
  }
  statement.kind = Kind::Directive;
  statement.flag = sign != kFalse;
  statement.terms.push_back(rule_parser_.atom());
  statement.body = optional_body(true);
  if (!lexer_.accept(Token::LeftBracket)) {
    statement.terms.resize(3);
    return;
  }
  weight_and_level(statement.terms);
  if (lexer_.accept(Token::Comma)) {
    if (sign != 0 || has_truths(statement.body)) {
      lexer_.fail("the signs T, M and F go with [weight@level], not with a modifier");
    }
    statement.kind = Kind::Modifier;
    statement.terms.push_back(term_parser_.term());
  }
  lexer_.expect(Token::RightBracket, "']'");
}

void StatementParser::constant(ast::Statement& statement) {
  statement.kind = Kind::Constant;
  statement.name = identifier();
  lexer_.expect(Token::Equal, "'='");
  statement.terms.push_back(term_parser_.term());
  lexer_.expect(Token::Dot, "'.'");
  if (!lexer_.accept(Token::LeftBracket)) return;
  statement.flag = lexer_.text() == "override";
  if (!statement.flag && lexer_.text() != "default") lexer_.unexpected("'default' or 'override'");
  lexer_.advance();
  lexer_.expect(Token::RightBracket, "']'");
}

void StatementParser::include(ast::Statement& statement) {
  statement.kind = Kind::Include;
  if (lexer_.accept(Token::Less)) {
    if (lexer_.text() != "incmode") lexer_.fail("the only built-in script is <incmode>");
    lexer_.advance();
    lexer_.expect(Token::Greater, "'>'");
  } else {
    if (!lexer_.at(Token::String)) lexer_.unexpected("a file name in double quotes");
    statement.terms.push_back(term_parser_.operand());
  }
  lexer_.expect(Token::Dot, "'.'");
}

void StatementParser::part(ast::Statement& statement) {
  statement.kind = Kind::Part;
  statement.name = identifier();
  if (lexer_.accept(Token::LeftParen) && !lexer_.accept(Token::RightParen)) {
    do {
      statement.terms.push_back({.kind = ast::Term::Kind::Function, .name = identifier()});
    } while (lexer_.accept(Token::Comma));
    lexer_.expect(Token::RightParen, "',' or ')'");
  }
  lexer_.expect(Token::Dot, "'.'");
}

// Reads "p/2." if that is what comes.
bool StatementParser::signature(ast::Statement& statement) {
  Lexer ahead = lexer_;
  const bool negative = ahead.accept(Token::Minus);
  const std::string_view name = ahead.text();
  if (!ahead.accept(Token::Identifier) || !ahead.accept(Token::Slash)) return false;
  if (!ahead.at(Token::Number) || ahead.peek() != Token::Dot) return false;
  if (ahead.number(false) > INT32_MAX) ahead.fail("no predicate can have that many arguments");
  statement.name = negative ? negated(terms_.name(name)) : terms_.name(name);
  statement.arity = static_cast<uint32_t>(ahead.number(false));
  ahead.advance();
  ahead.advance();
  lexer_ = ahead;
  return true;
}

Name StatementParser::identifier() {
  const std::string_view text = lexer_.text();
  lexer_.expect(Token::Identifier, "a name that starts with a lower-case letter");
  return terms_.name(text);
}

ast::Body StatementParser::optional_body(bool with_truths) {
  if (lexer_.accept(Token::Colon)) return rule_parser_.body(with_truths);
  lexer_.expect(Token::Dot, "':' or '.'");
  return {};
}

}  // namespace arete::parse
