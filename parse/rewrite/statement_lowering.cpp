#include "parse/rewrite/statement_lowering.h"

#include <algorithm>

#include "parse/rewrite/generations.h"
#include "parse/rewrite/rule_lowering.h"
#include "parse/rewrite/safety.h"
#include "parse/rewrite/simplify.h"
#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

using Kind = ast::Statement::Kind;
using Role = TermLowering::Role;

std::string_view word_of(const Terms& terms, const Expr& expr) {
  return expr.is_constant() ? terms.word_of(expr.value) : "";
}

}  // namespace

void StatementLowering::lower(const ast::Statement& statement) {
  if (declare(statement)) return;
  const bool is_heuristic = statement.kind == Kind::Directive || statement.kind == Kind::Modifier;
  if (is_heuristic && workspace_.options.ignore_heuristics) return;
  if (statement.kind == Kind::Query) output_.start_query(statement.location);
  check_pool_expansion(statement);
  terms_.start_statement(statement.location,
                         is_heuristic || statement.kind == Kind::Query || statement.kind == Kind::Project);
  terms_.for_each_choice([&] {
    Clause clause;
    lower_terms(statement, clause);
    RuleLowering(workspace_, terms_, sink_, statement).lower(clause);
    if (clause.kind == Clause::Kind::Modifier && !is_safe(clause)) bind_by_target(clause);
    if (workspace_.generations != nullptr) workspace_.generations->end_statement(clause.body);
    sink_(std::move(clause));
  });
}

void StatementLowering::finish(bool has_all_statements) {
  externals_.finish();
  if (has_all_statements) externals_.warn_about_undeclared();
  output_.finish();
}

bool StatementLowering::declare(const ast::Statement& statement) {
  ProgramBuilder& builder = workspace_.builder;
  switch (statement.kind) {
    case Kind::ShowNothing:
      output_.hide_by_default();
      return true;
    case Kind::ShowSignature:
      output_.show(builder.used(statement.name, statement.arity, statement.location));
      return true;
    case Kind::ProjectSignature:
      builder[builder.used(statement.name, statement.arity, statement.location)].projected = true;
      builder.program().has_projection = true;
      return true;
    case Kind::Defined:
      builder.declare(statement.name, statement.arity);
      return true;
    default:
      return false;
  }
}

// What the statement has in place of a head.
void StatementLowering::lower_terms(const ast::Statement& statement, Clause& clause) {
  switch (statement.kind) {
    case Kind::Cost:
      return cost(statement, clause);
    case Kind::External:
      return external(statement, clause);
    case Kind::Edge:
      return edge(statement, clause);
    case Kind::Directive:
    case Kind::Modifier:
      return heuristic(statement, clause);
    case Kind::ShowTerm:
      clause.terms.push_back(terms_.term(statement.terms[0], clause.body));
      if (std::optional<Atom> head = output_.show_term(clause.terms[0])) {
        clause.heads.push_back({std::move(*head)});
      } else {
        clause.kind = Clause::Kind::Inert;
      }
      return;
    case Kind::Query: {
      const Atom asked = terms_.atom(statement.terms[0], Role::Used, clause.body);
      clause.heads.push_back({output_.answer_query(workspace_.builder.as_term(asked))});
      return clause.body.literals.push_back({asked});
    }
    case Kind::Project:
      clause.kind = Clause::Kind::Project;
      clause.target = terms_.atom(statement.terms[0], Role::Used, clause.body);
      workspace_.builder.program().has_projection = true;
      return clause.body.literals.push_back({*clause.target});
    default:
      return;
  }
}

void StatementLowering::cost(const ast::Statement& statement, Clause& clause) {
  std::vector<Expr> terms;
  for (const ast::Term& term : statement.terms) terms.push_back(terms_.term(term, clause.body));
  if (workspace_.options.ignore_costs) {
    clause.kind = Clause::Kind::Inert;
    clause.terms = std::move(terms);
    return;
  }
  std::optional<PredicateId>& predicate = workspace_.builder.program().cost;
  if (!predicate) predicate = workspace_.builder.auxiliary("cost", first_variables(3)).predicate;
  Expr tuple = make_function(workspace_.terms, kTupleName, {terms.begin() + 2, terms.end()});
  clause.heads.push_back({{*predicate, {std::move(terms[1]), std::move(terms[0]), std::move(tuple)}}});
}

// There is no cycle exactly when all nodes can be taken away, each after those that it points to. That is a
// recursive definition of linear size, which the check for unfounded atoms propagates under every strategy.
void StatementLowering::edge(const ast::Statement& statement, Clause& clause) {
  const Location location = statement.location;
  if (!edges_) {
    const std::vector<Expr> ends = first_variables(2);
    const Atom arc = workspace_.builder.auxiliary("edge", ends);
    const Atom node = workspace_.builder.auxiliary("node", {ends[0]});
    const Atom gone = workspace_.builder.auxiliary("acyclic", {ends[0]});
    edges_ = arc.predicate;
    workspace_.builder.program().has_edges = true;
    for (const Expr& end : ends) sink_(plain_clause({node.predicate, {end}}, holding(arc), location));
    Clause taking = plain_clause(gone, holding(node), location);
    taking.conditionals.push_back({{holding({gone.predicate, {ends[1]}})}, holding(arc), 2});
    taking.variable_count = 2;
    sink_(std::move(taking));
    workspace_.builder.add_constraint(conjoin(holding(node), holding(gone, Sign::Not)), location);
  }
  clause.heads.push_back(
      {{*edges_,
        {terms_.term(statement.terms[0], clause.body), terms_.term(statement.terms[1], clause.body)}}});
}

// The statement lists its atoms with their values, and each value has its own list.
void StatementLowering::external(const ast::Statement& statement, Clause& clause) {
  constexpr std::pair<std::string_view, ExternalValue> kWords[] = {{"false", ExternalValue::False},
                                                                   {"true", ExternalValue::True},
                                                                   {"free", ExternalValue::Free},
                                                                   {"release", ExternalValue::False}};
  const Location location = statement.location;
  const Atom atom = terms_.atom(statement.terms[0], Role::Declared, clause.body);
  const auto word_term = [&](std::string_view word) {
    return Expr::constant(workspace_.terms.function(workspace_.terms.name(word), {}));
  };
  const Expr written =
      statement.terms.size() > 1 ? terms_.term(statement.terms[1], clause.body) : word_term("false");
  const auto* known = std::ranges::find(kWords, word_of(workspace_.terms, written),
                                        [](const auto& entry) { return entry.first; });
  if (written.is_constant() && known == std::end(kWords))
    throw StatementError{statement.terms[1].location, "expected true, false, free or release"};
  if (written.is_constant() && workspace_.generations == nullptr) {
    const std::optional<PredicateId> list = externals_.declare(atom.predicate, known->second, location);
    if (list) return clause.heads.push_back({{*list, atom.arguments}});
    clause.kind = Clause::Kind::Inert;
    clause.target = atom;
    return;
  }

  const std::vector<Expr> columns = first_variables(atom.arguments.size());
  Atom valued = workspace_.builder.context("valued", atom.arguments);
  ++workspace_.builder[valued.predicate].arity;
  valued.arguments.push_back(written);
  clause.heads.push_back({valued});
  for (const auto& [word, value] : kWords) {
    if (written.is_constant() && word != known->first) continue;
    valued.arguments = columns;
    valued.arguments.push_back(word_term(word));
    const Atom own = workspace_.builder.context("declared", columns);
    sink_(plain_clause(own, holding(valued), location));
    if (workspace_.generations != nullptr) workspace_.generations->declare(atom, own.predicate, location);
    if (const std::optional<PredicateId> list = externals_.declare(atom.predicate, value, location))
      sink_(plain_clause({*list, columns}, holding(own), location));
  }
}

void StatementLowering::heuristic(const ast::Statement& statement, Clause& clause) {
  const bool is_directive = statement.kind == Kind::Directive;
  clause.kind = is_directive ? Clause::Kind::Directive : Clause::Kind::Modifier;
  clause.truth = statement.flag;
  clause.target = terms_.atom(statement.terms[0], is_directive ? Role::Named : Role::Used, clause.body);
  for (size_t i = 1; i < statement.terms.size(); ++i)
    clause.terms.push_back(terms_.term(statement.terms[i], clause.body));
  if (is_directive && !statement.body.conditionals.empty()) {
    throw StatementError{statement.body.conditionals[0].literal->term.location,
                         "conditional literals are not supported in a directive; use #count"};
  }
  if (!is_directive && clause.terms[2].is_constant() &&
      !is_modifier_kind(word_of(workspace_.terms, clause.terms[2]))) {
    workspace_.diagnostics.warn(
        statement.terms[3].location,
        "this is none of init, factor, level, sign, true and false, so the statement is ignored");
    clause.kind = Clause::Kind::Inert;
    clause.body.literals.push_back({*clause.target});
  }
}

// In clingo's "#heuristic p(X). [1,true]", X ranges over all possible atoms of p.
void StatementLowering::bind_by_target(Clause& clause) {
  const Atom& target = *clause.target;
  const Atom possible = workspace_.builder.context("possible", first_variables(target.arguments.size()));
  workspace_.builder[possible.predicate].needs_closing = true;
  sink_(plain_clause(possible, holding({target.predicate, possible.arguments}), clause.location));
  clause.body.literals.push_back({{possible.predicate, target.arguments}});
}

}  // namespace arete::parse
