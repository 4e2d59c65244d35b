#include "parse/rewrite/term_lowering.h"

#include <algorithm>

#include "parse/rewrite/generations.h"
#include "parse/rewrite/simplify.h"
#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

using TermKind = ast::Term::Kind;

constexpr VariableId kNoVariable = UINT32_MAX;
// No variable can be written with either name.
constexpr Name kFreshName = kTupleName;
constexpr Name kAnonymousName = negated(kTupleName);

// Whether matching binds the expression although nothing else is known.
bool is_pattern(const Expr& expr) {
  if (expr.operands.empty()) return true;
  Expr dense = expr;
  Renumbering renumbering;
  renumbering.apply(dense);
  return is_solvable(dense, Bound(renumbering.finish()));
}

}  // namespace

Clause plain_clause(Atom head, Body body, Location location, Clause::Kind kind) {
  const Variables variables = VariableSet().add(head.arguments, body).all();
  const uint32_t count = variables.empty() ? 0 : variables.back() + 1;
  Clause clause = {.kind = kind,
                   .body = std::move(body),
                   .global_count = count,
                   .variable_count = count,
                   .location = location};
  clause.heads.push_back({std::move(head)});
  return clause;
}

void TermLowering::start_statement(Location location, bool reads_all_generations) {
  reads_all_generations_ = reads_all_generations;
  forget_variables_from(0);
  peak_count_ = 0;
  choices_ = nullptr;
  location_ = location;
}

void TermLowering::forget_variables_from(uint32_t count) {
  for (; names_.size() > count; names_.pop_back()) {
    if (names_.back() > kAnonymousName) variable_of_[names_.back()] = kNoVariable;
  }
}

Expr TermLowering::fresh_variable() {
  names_.push_back(kFreshName);
  peak_count_ = std::max(peak_count_, variable_count());
  return Expr::variable(variable_count() - 1);
}

Expr TermLowering::variable(const ast::Term& term) {
  if (term.kind == TermKind::Anonymous) {
    const VariableId id = fresh_variable().id;
    names_[id] = kAnonymousName;
    return {.kind = Expr::Kind::Variable, .id = id, .location = term.location};
  }
  if (term.name >= variable_of_.size()) variable_of_.resize(size_t{term.name} + 1, kNoVariable);
  if (variable_of_[term.name] == kNoVariable) {
    variable_of_[term.name] = fresh_variable().id;
    names_.back() = term.name;
  }
  return {.kind = Expr::Kind::Variable, .id = variable_of_[term.name], .location = term.location};
}

Expr TermLowering::simple(Expr expr, Body& side) {
  if (expr.operands.empty()) return expr;
  Expr value = fresh_variable();
  side.comparisons.push_back({Relation::Equal, value, std::move(expr)});
  return value;
}

const ast::Term& TermLowering::resolve(const ast::Term& term) {
  return term.kind == TermKind::Pool ? resolve(choices_->choose(term)) : term;
}

std::vector<Expr> TermLowering::operands(const ast::Term& term, Body& side) {
  std::vector<Expr> exprs;
  exprs.reserve(term.operands.size());
  for (const ast::Term& operand : term.operands) exprs.push_back(this->term(operand, side));
  return exprs;
}

Expr TermLowering::term(const ast::Term& term, Body& side) {
  switch (term.kind) {
    case TermKind::Value:
      return {.value = term.value, .location = term.location};
    case TermKind::Variable:
    case TermKind::Anonymous:
      return variable(term);
    case TermKind::Function:
      if (term.operands.empty()) return constants_.expand(term.name, term.location);
      return make_function(workspace_.terms, term.name, operands(term, side), term.location);
    case TermKind::Operation:
      return make_operation(workspace_.terms, term.op, operands(term, side), term.location);
    case TermKind::Pool:
      return this->term(resolve(term), side);
    case TermKind::Call:
      return call(term, side);
    case TermKind::Interval:
      break;
  }
  std::vector<Expr> ends = operands(term, side);
  Expr value = fresh_variable();
  side.ranges.push_back({value.id, std::move(ends[0]), std::move(ends[1])});
  return value;
}

Expr TermLowering::call(const ast::Term& term, Body& side) {
  const ast::Term& function = resolve(term.operands[0]);
  Expr called = make_function(workspace_.terms, function.name, operands(function, side), term.location);
  called.location = term.location;
  Expr value = fresh_variable();
  side.ranges.push_back(
      {value.id, std::move(called), Expr::constant(Value::tagged(Value::Tag::Call, workspace_.scope))});
  workspace_.builder.program().has_calls = true;
  return value;
}

Atom TermLowering::atom(const ast::Term& term, Role role, Body& side) {
  const ast::Term* function = &resolve(term);
  bool negative = false;
  for (; function->kind == TermKind::Operation; negative = !negative)
    function = &resolve(function->operands[0]);
  const Name name = negative ? negated(function->name) : function->name;
  const size_t arity = function->operands.size();
  ProgramBuilder& builder = workspace_.builder;
  const bool defines = role == Role::Defined || role == Role::Declared;
  const PredicateId predicate = defines               ? builder.defined(name, arity, location_)
                                : role == Role::Named ? builder.predicate(name, arity)
                                                      : builder.used(name, arity, term.location);
  Atom lowered{predicate, operands(*function, side)};
  if (Generations* generations = reads_all_generations_ ? nullptr : workspace_.generations) {
    if (role == Role::Defined) lowered.predicate = generations->defined(lowered, location_);
    if (role == Role::Used) lowered.predicate = generations->used(lowered, location_);
  }
  return lowered;
}

Literal TermLowering::atom_literal(const ast::Literal& literal, Body& side, Role role) {
  Atom lowered = atom(literal.term, role, side);
  if (literal.sign != Sign::Positive) lowered = project_anonymous(std::move(lowered));
  return {std::move(lowered), literal.sign, literal.truths != 0 ? literal.truths : default_truths_};
}

Body TermLowering::single(const ast::Literal& literal, Body& side, Role role) {
  Body body;
  if (literal.is_atom()) {
    body.literals.push_back(atom_literal(literal, side, literal.sign == Sign::Positive ? role : Role::Used));
  } else if (literal.chain.empty()) {
    body.comparisons.push_back({literal.relation, term(literal.term, side), term(*literal.right, side)});
  } else if (literal.sign == Sign::Positive) {
    // In a head, the ways to choose make a conjunction.
    const std::vector<Comparison> all = links(literal, side);
    body.comparisons.push_back(all[choices_->choose(all.size())]);
  } else {
    throw StatementError{literal.term.location, "a negated chain of comparisons is not supported in a head"};
  }
  return body;
}

std::vector<Comparison> TermLowering::links(const ast::Literal& literal, Body& side) {
  std::vector<Comparison> all{{literal.relation, term(literal.term, side), term(*literal.right, side)}};
  for (const ast::Literal::Link& link : literal.chain)
    all.push_back({link.relation, all.back().right, term(link.term, side)});
  return all;
}

// Under `not`, one link must fail, and all must be defined.
void TermLowering::add_chain(const ast::Literal& literal, Body& body) {
  const std::vector<Comparison> all = links(literal, body);
  const size_t failing = literal.sign == Sign::Not ? choices_->choose(all.size()) : all.size();
  for (size_t i = 0; i < all.size(); ++i) {
    const auto& [relation, left, right] = all[i];
    if (i <= failing)
      body.comparisons.push_back({i == failing ? complement(relation) : relation, left, right});
    if (i > failing && is_partial(right)) simple(right, body);
  }
}

void TermLowering::add_literal(const ast::Literal& literal, Body& body) {
  if (literal.is_atom()) {
    Literal lowered = atom_literal(literal, body, Role::Used);
    if (literal.sign == Sign::Positive) {
      for (Expr& argument : lowered.atom.arguments) set_aside_unsolvable(argument, body);
    }
    return body.literals.push_back(std::move(lowered));
  }
  if (!literal.chain.empty()) return add_chain(literal, body);
  const ast::Term* left = &resolve(literal.term);
  const ast::Term* right = &resolve(*literal.right);
  if (literal.relation == Relation::Equal && left->kind == TermKind::Interval) std::swap(left, right);
  if (literal.relation == Relation::Equal && left->kind == TermKind::Variable &&
      right->kind == TermKind::Interval) {
    const VariableId id = variable(*left).id;
    std::vector<Expr> ends = operands(*right, body);
    return body.ranges.push_back({id, std::move(ends[0]), std::move(ends[1])});
  }
  Comparison comparison = {literal.relation, term(*left, body), term(*right, body)};
  if (literal.relation == Relation::Equal) {
    set_aside_unsolvable(comparison.left, body);
    set_aside_unsolvable(comparison.right, body);
  }
  body.comparisons.push_back(std::move(comparison));
}

void TermLowering::add_literals(const std::vector<ast::Literal>& literals, Body& body) {
  body.literals.reserve(body.literals.size() + literals.size());
  for (const ast::Literal& literal : literals) {
    workspace_.interrupt.check();
    add_literal(literal, body);
  }
}

// A function term is matched as a whole, so f(X*X,X) has to become f(V,X) with V = X*X to bind X.
void TermLowering::set_aside_unsolvable(Expr& pattern, Body& body) {
  if (pattern.kind != Expr::Kind::Function) return;
  for (Expr& operand : pattern.operands) {
    if (operand.kind == Expr::Kind::Operation && !is_pattern(operand)) {
      operand = simple(std::move(operand), body);
    } else {
      set_aside_unsolvable(operand, body);
    }
  }
}

// Under an operator, _ is an ordinary variable, and so unsafe.
bool TermLowering::has_anonymous(const Expr& expr) const {
  if (expr.is_variable()) return names_[expr.id] == kAnonymousName;
  return expr.kind == Expr::Kind::Function && std::any_of(expr.operands.begin(), expr.operands.end(),
                                                          [&](const Expr& e) { return has_anonymous(e); });
}

// Replaces each greatest subterm without _ by a parameter. Parameters get even numbers and _ odd ones.
Expr TermLowering::generalise(Expr expr, std::vector<Expr>& parameters, std::vector<uint32_t>& shape) const {
  enum : uint32_t { kParameter, kAnonymous, kFunction };
  if (!has_anonymous(expr)) {
    shape.push_back(kParameter);
    parameters.push_back(std::move(expr));
    return Expr::variable(static_cast<VariableId>(2 * (parameters.size() - 1)));
  }
  if (expr.is_variable()) {
    shape.push_back(kAnonymous);
    return Expr::variable(static_cast<VariableId>(2 * shape.size() + 1));
  }
  shape.insert(shape.end(), {kFunction, expr.id, static_cast<uint32_t>(expr.operands.size())});
  for (Expr& operand : expr.operands) operand = generalise(std::move(operand), parameters, shape);
  return expr;
}

// "not p(X,_)" becomes "not some(X)" with "some(X) :- p(X,_)", which all literals of that shape share.
Atom TermLowering::project_anonymous(Atom atom) {
  std::vector<Expr>& arguments = atom.arguments;
  if (std::none_of(arguments.begin(), arguments.end(), [&](const Expr& e) { return has_anonymous(e); }))
    return atom;
  std::vector<Expr> parameters;
  std::vector<uint32_t> shape = {atom.predicate};
  for (Expr& argument : arguments) argument = generalise(std::move(argument), parameters, shape);
  const auto [entry, is_new] = projections_.try_emplace(std::move(shape), 0);
  if (is_new) {
    Atom head = workspace_.builder.auxiliary("some", first_variables(parameters.size()));
    for (Expr& parameter : head.arguments) parameter.id *= 2;
    entry->second = head.predicate;
    sink_(plain_clause(std::move(head), holding(std::move(atom)), location_));
  }
  return {entry->second, std::move(parameters)};
}

}  // namespace arete::parse
