#include "parse/rewrite/rule_lowering.h"

#include <algorithm>

#include "parse/rewrite/simplify.h"

namespace arete::parse {
namespace {

using Role = TermLowering::Role;

bool is_positive_atom(const Body& single) {
  return !single.literals.empty() && single.literals[0].sign == Sign::Positive;
}

// What tells one literal of l { ... } u from another. As in clingo, each comparison is of its own kind.
std::vector<Expr> identify(const Body& single, size_t element_number) {
  if (single.literals.empty()) {
    const Comparison& comparison = single.comparisons[0];
    return {number_expr(-1 - static_cast<int64_t>(element_number)), comparison.left, comparison.right};
  }
  const Literal& literal = single.literals[0];
  const int64_t kind = int64_t{literal.atom.predicate} * 3 + static_cast<int>(literal.sign);
  return concatenate({number_expr(kind)}, literal.atom.arguments);
}

}  // namespace

void RuleLowering::lower(Clause& clause) {
  const bool is_directive = clause.kind == Clause::Kind::Directive;
  const bool founded_only = is_directive && workspace_.options.query_semantics;
  terms_.set_default_truths(founded_only ? kFounded : kFounded | kMustBeTrue);
  lower_globals(clause);
  clause.global_count = terms_.variable_count();
  clause.location = statement_.location;

  if (is_directive) terms_.set_default_truths(kFounded);
  for (size_t i = 0; i < clause.aggregates.size(); ++i)
    elements(statement_.body.aggregates[i], clause.aggregates[i], nullptr);
  for (const ast::Element& written : statement_.body.conditionals) conditional(written, clause);
  if (statement_.head_aggregate) {
    elements(*statement_.head_aggregate, *clause.broken_bounds, &clause);
    if (clause.broken_bounds->guards.empty()) clause.broken_bounds.reset();
  }
  for (const ast::Element& head : statement_.head) {
    if (head.conditional) conditional_head(head, clause);
  }
  clause.variable_count = terms_.peak_variable_count();

  if (statement_.kind != ast::Statement::Kind::Rule) return;
  const bool is_normal = clause.heads.size() == 1 && size_of(clause.heads[0].condition) == 0;
  clause.kind = statement_.head_aggregate ? Clause::Kind::Choice
                : clause.heads.empty()    ? Clause::Kind::Constraint
                : is_normal               ? Clause::Kind::Normal
                                          : Clause::Kind::Disjunction;
}

void RuleLowering::lower_globals(Clause& clause) {
  for (const ast::Element& head : statement_.head) {
    if (head.conditional) continue;
    Body literal = terms_.single(*head.literal, clause.body, Role::Defined);
    if (!is_positive_atom(literal)) {
      append(clause.body, negation(std::move(literal)));
      continue;
    }
    Atom& atom = clause.heads.emplace_back(HeadElement{std::move(literal.literals[0].atom)}).atom;
    if (statement_.head.size() == 1) continue;
    // An undefined head drops the instance from every rule that the disjunction turns into.
    for (Expr& argument : atom.arguments) {
      if (is_partial(argument)) argument = terms_.simple(std::move(argument), clause.body);
    }
  }
  if (statement_.head_aggregate) {
    clause.broken_bounds = guards(*statement_.head_aggregate, clause.body);
    clause.broken_bounds->sign = Sign::Not;
  }
  terms_.add_literals(statement_.body.literals, clause.body);
  for (const ast::Aggregate& aggregate : statement_.body.aggregates)
    clause.aggregates.push_back(guards(aggregate, clause.body));
}

BodyAggregate RuleLowering::guards(const ast::Aggregate& aggregate, Body& body) {
  BodyAggregate lowered = {
      .sign = aggregate.sign, .function = aggregate.function, .location = aggregate.location};
  for (const ast::Guard& guard : aggregate.guards) {
    lowered.guards.push_back({guard.relation, terms_.simple(terms_.term(guard.bound, body), body)});
  }
  return lowered;
}

// For an aggregate in a head, `choice` gets the atoms to choose.
void RuleLowering::elements(const ast::Aggregate& source, BodyAggregate& aggregate, Clause* choice) {
  for (const ast::Element& written : source.elements) {
    const bool only_chooses = choice != nullptr && aggregate.guards.empty();
    if (written.tuple.empty() && source.function != Function::Count && !only_chooses) {
      workspace_.diagnostics.warn(source.location, "an element without a weight is ignored");
    } else {
      terms_.for_each_choice([&] { element(source, written, aggregate, choice); });
    }
  }
  std::vector<Element>& lowered = aggregate.elements;
  if (source.counts_literals) drop_common_kind(lowered);
  if (std::any_of(lowered.begin(), lowered.end(), [](const Element& e) { return e.tuple.empty(); })) {
    for (Element& padded : lowered) padded.tuple.insert(padded.tuple.begin(), number_expr(0));
  }
}

void RuleLowering::element(const ast::Aggregate& source, const ast::Element& written,
                           BodyAggregate& aggregate, Clause* choice) {
  Element lowered;
  for (const ast::Term& term : written.tuple) lowered.tuple.push_back(terms_.term(term, lowered.condition));
  Body literal;
  if (written.literal)
    literal =
        terms_.single(*written.literal, lowered.condition, choice != nullptr ? Role::Defined : Role::Used);
  terms_.add_literals(written.condition, lowered.condition);
  if (choice != nullptr && is_positive_atom(literal)) {
    // As in clingo, an element that cannot be counted cannot be chosen either.
    Body condition = lowered.condition;
    for (const Expr& term : lowered.tuple) terms_.simple(term, condition);
    if (!lowered.tuple.empty() &&
        (source.function == Function::Sum || source.function == Function::SumPlus)) {
      const Expr& weight = lowered.tuple[0];
      terms_.simple(
          make_operation(workspace_.terms, Operator::Complement, {weight}, written.tuple[0].location),
          condition);
    }
    choice->heads.push_back({literal.literals[0].atom, std::move(condition)});
  }
  if (choice != nullptr && aggregate.guards.empty()) return;
  if (source.counts_literals) lowered.tuple = identify(literal, aggregate.elements.size());
  append(lowered.condition, literal);
  aggregate.elements.push_back(std::move(lowered));
}

void RuleLowering::conditional(const ast::Element& written, Clause& clause) {
  terms_.for_each_choice([&] {
    Conditional lowered;
    terms_.add_literals(written.condition, lowered.condition);
    lowered.first_own_variable = terms_.variable_count();
    terms_.for_each_choice(
        [&] { terms_.add_literal(*written.literal, lowered.alternatives.emplace_back()); });
    clause.conditionals.push_back(std::move(lowered));
  });
}

// In a head, the pools and intervals of a literal make a conjunction.
void RuleLowering::conditional_head(const ast::Element& written, Clause& clause) {
  terms_.for_each_choice([&] {
    Body condition;
    terms_.add_literals(written.condition, condition);
    std::vector<Conditional> conjuncts;  // each is literal : ranges
    terms_.for_each_choice([&] {
      Conditional& conjunct = conjuncts.emplace_back();
      conjunct.alternatives.push_back(terms_.single(*written.literal, conjunct.condition, Role::Defined));
      conjunct.first_own_variable = terms_.variable_count();
    });
    Body& first = conjuncts[0].alternatives[0];
    const bool is_simple = conjuncts.size() == 1 && conjuncts[0].condition.ranges.empty();
    if (!is_simple) skip_undefined(conjuncts);
    Body literal = is_simple ? std::move(first) : holding(conjunction(conjuncts, condition, clause));
    add_disjunct(std::move(literal), std::move(condition), clause);
  });
}

void RuleLowering::add_disjunct(Body literal, Body condition, Clause& clause) {
  if (is_partial(literal)) {
    // An undefined disjunct drops the whole instance, so the body asks for "V = term : condition".
    Conditional defined = {
        .alternatives = {{}}, .condition = condition, .first_own_variable = terms_.variable_count()};
    for (const Expr& term : identify(literal, 0)) terms_.simple(term, defined.alternatives[0]);
    clause.conditionals.push_back(std::move(defined));
  }
  if (is_positive_atom(literal))
    return clause.heads.push_back({std::move(literal.literals[0].atom), std::move(condition)});
  clause.aggregates.push_back({.sign = Sign::Not,
                               .guards = {{Relation::GreaterEqual, number_expr(1)}},
                               .elements = {{{number_expr(0)}, conjoin(std::move(condition), literal)}},
                               .location = statement_.location});
}

// An undefined conjunct of a head is true, so it holds only where its terms are defined.
void RuleLowering::skip_undefined(std::vector<Conditional>& conjuncts) {
  for (Conditional& conjunct : conjuncts) {
    for (Expr& term : identify(conjunct.alternatives[0], 0)) {
      if (!is_partial(term)) continue;
      conjunct.condition.comparisons.push_back({Relation::Equal, term, term});
    }
  }
}

// An atom that is equivalent to all conjuncts together, wherever the body and the condition hold.
Atom RuleLowering::conjunction(const std::vector<Conditional>& conjuncts, const Body& condition,
                               const Clause& clause) {
  const uint32_t outer_count = terms_.variable_count();
  const Location location = statement_.location;
  VariableSet variables;
  for (const Conditional& conjunct : conjuncts) variables.add(conjunct.alternatives[0], conjunct.condition);
  Atom all = workspace_.builder.auxiliary("all", as_exprs(variables.below(outer_count)));
  for (const Conditional& conjunct : conjuncts) {
    const Body& literal = conjunct.alternatives[0];
    Body body = conjoin(holding(all), conjunct.condition);
    if (is_positive_atom(literal)) {
      sink_(plain_clause(literal.literals[0].atom, std::move(body), location));
    } else {
      Clause constraint =
          plain_clause(all, conjoin(std::move(body), negation(literal)), location, Clause::Kind::Constraint);
      constraint.heads.clear();
      sink_(std::move(constraint));
    }
  }

  const uint32_t peak = terms_.peak_variable_count();
  const Atom applies =
      workspace_.builder.auxiliary("body", as_exprs(variables.add(condition).below(clause.global_count)));
  sink_({.heads = {{applies}},
         .body = clause.body,
         .aggregates = clause.aggregates,
         .conditionals = clause.conditionals,
         .global_count = clause.global_count,
         .variable_count = peak,
         .location = location});
  sink_({.heads = {{all}},
         .body = conjoin(holding(applies), condition),
         .conditionals = conjuncts,
         .global_count = outer_count,
         .variable_count = peak,
         .location = location});
  return all;
}

}  // namespace arete::parse
