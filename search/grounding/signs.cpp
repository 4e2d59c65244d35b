// Every column starts as never negative, and loses that when a fact or a rule could put a negative number
// there. What is left at the fixpoint holds by induction on derivations.
#include "search/grounding/signs.h"

#include <algorithm>
#include <map>

namespace arete::search {
namespace {

using parse::Expr;
using parse::Operator;
using parse::Relation;

bool is_negative_number(Value value, const Terms& terms) {
  return value.is_number() && terms.number_of(value) < 0;
}

bool is_never_negative(const Expr& term, const parse::Bound& never_negatives, const Terms& terms) {
  if (term.is_constant()) return !is_negative_number(term.value, terms);
  if (term.is_variable()) return never_negatives[term.id];
  if (term.kind == Expr::Kind::Function || term.op == Operator::Absolute) return true;
  if (term.op == Operator::Minus || term.op == Operator::Complement || term.op == Operator::Subtract)
    return false;
  return is_never_negative(term.operands[0], never_negatives, terms) &&
         is_never_negative(term.operands[1], never_negatives, terms);
}

}  // namespace

bool Signs::never_negative(PredicateId predicate, uint32_t column) {
  if (columns_.empty()) analyse();
  return assumed(predicate, column);
}

bool Signs::is_monotone(const parse::Aggregate& aggregate) {
  if (aggregate.value || aggregate.not_convex) return false;
  for (const parse::Aggregate::Test& test : aggregate.tests) {
    if (!parse::is_monotone(aggregate.function, test.relation)) return false;
  }
  if (aggregate.function != parse::Function::Sum) return true;
  if (columns_.empty()) analyse();
  return weights_assumed(aggregate);
}

void Signs::analyse() {
  const parse::Program& program = fixed_.program();
  for (const parse::Predicate& predicate : program.predicates)
    columns_.emplace_back(predicate.arity, Column::Unread);
  for (const Component& component : fixed_.strata().components) {
    if (!component.fixed) analyse(component);
  }
}

// A rule is looked at again only when a predicate that it reads has lost a column.
void Signs::analyse(const Component& component) {
  const parse::Program& program = fixed_.program();
  std::multimap<PredicateId, const parse::Rule*> rules;
  std::multimap<PredicateId, const parse::Aggregate*> aggregates;
  const auto follow_aggregate = [&](uint32_t id) {
    const parse::Aggregate& aggregate = program.aggregates[id];
    weaken(aggregate);
    aggregates.emplace(aggregate.context, &aggregate);
    for (const PredicateId element : aggregate.elements) aggregates.emplace(element, &aggregate);
  };
  fixed_.runtime().interrupt.check();
  for (const RuleId id : component.rules) {
    const parse::Rule& rule = program.rules[id];
    weaken(rule);
    for (const parse::Literal& literal : rule.body.literals) rules.emplace(literal.atom.predicate, &rule);
    if (const auto fixed_aggregate = fixed_.strata().aggregate_of[rule.heads[0].predicate])
      follow_aggregate(*fixed_aggregate);
  }
  std::ranges::for_each(component.aggregates, follow_aggregate);
  while (!weakened_.empty()) {
    const PredicateId predicate = weakened_.back();
    weakened_.pop_back();
    for (auto [at, end] = rules.equal_range(predicate); at != end; ++at) weaken(*at->second);
    for (auto [at, end] = aggregates.equal_range(predicate); at != end; ++at) weaken(*at->second);
  }
}

void Signs::weaken(const parse::Rule& rule) {
  const Terms& terms = fixed_.runtime().terms;
  parse::Bound never_negatives(rule.variable_count);
  for (const parse::Literal& literal : rule.body.literals) {
    if (literal.sign != parse::Sign::Positive) continue;
    for (uint32_t column = 0; column < literal.atom.arguments.size(); ++column) {
      const Expr& argument = literal.atom.arguments[column];
      if (argument.is_variable() && assumed(literal.atom.predicate, column))
        never_negatives[argument.id] = true;
    }
  }
  for (const parse::Range& range : rule.body.ranges) {
    if (!range.is_call() && is_never_negative(range.low, never_negatives, terms))
      never_negatives[range.variable] = true;
  }
  for (const auto& [relation, left, right] : rule.body.comparisons) {
    if (relation != Relation::Equal) continue;
    if (left.is_variable() && is_never_negative(right, never_negatives, terms))
      never_negatives[left.id] = true;
    if (right.is_variable() && is_never_negative(left, never_negatives, terms))
      never_negatives[right.id] = true;
  }
  for (const parse::Atom& head : rule.heads) {
    for (uint32_t column = 0; column < head.arguments.size(); ++column) {
      weaken(head.predicate, column, is_never_negative(head.arguments[column], never_negatives, terms));
    }
  }
}

void Signs::weaken(const parse::Aggregate& aggregate) {
  for (const PredicateId result : results_of(aggregate)) {
    for (uint32_t column = 0; column < columns_[aggregate.context].size(); ++column) {
      weaken(result, column, assumed(aggregate.context, column));
    }
  }
  if (aggregate.value && aggregate.function != parse::Function::Count &&
      aggregate.function != parse::Function::SumPlus) {
    weaken(*aggregate.value, aggregate.group_size, !aggregate.fixed && weights_assumed(aggregate));
  }
}

void Signs::weaken(PredicateId predicate, uint32_t column, bool stays) {
  if (stays || !assumed(predicate, column)) return;
  columns_[predicate][column] = Column::MaybeNegative;
  weakened_.push_back(predicate);
}

bool Signs::assumed(PredicateId predicate, uint32_t column) {
  Column& state = columns_[predicate][column];
  if (state == Column::Unread) {
    const parse::Predicate& declared = fixed_.program().predicates[predicate];
    const rete::Memory& memory = fixed_.memory(predicate);
    std::span<const Value> rows(memory.row(0), size_t{memory.size()} * declared.arity);
    if (!fixed_.is_fixed(predicate) && declared.facts) rows = declared.facts->values;
    state = Column::NeverNegative;
    for (size_t at = column; at < rows.size(); at += declared.arity) {
      if (is_negative_number(rows[at], fixed_.runtime().terms)) state = Column::MaybeNegative;
    }
  }
  return state == Column::NeverNegative;
}

bool Signs::weights_assumed(const parse::Aggregate& aggregate) {
  return std::all_of(aggregate.elements.begin(), aggregate.elements.end(), [&](PredicateId element) {
    return columns_[element].size() == aggregate.group_size || assumed(element, aggregate.group_size);
  });
}

}  // namespace arete::search
