// Every column starts as never negative, and loses that when a fact or a rule could put a negative number
// there. What is left at the fixpoint holds by induction on derivations.
#include "search/grounding/signs.h"

#include <algorithm>

namespace arete::search {
namespace {

using parse::Expr;
using parse::Operator;
using parse::Relation;

bool is_negative(Value value, const parse::Terms& terms) {
  return value.is_number() && terms.number_of(value) < 0;
}

bool is_safe(const Expr& term, const parse::Bound& safe, const parse::Terms& terms) {
  if (term.is_constant()) return !is_negative(term.value, terms);
  if (term.is_variable()) return safe[term.id];
  if (term.kind == Expr::Kind::Function || term.op == Operator::Absolute) return true;
  if (term.op == Operator::Minus || term.op == Operator::Complement || term.op == Operator::Subtract)
    return false;
  return is_safe(term.operands[0], safe, terms) && is_safe(term.operands[1], safe, terms);
}

}  // namespace

bool Signs::never_negative(PredicateId predicate, uint32_t column) {
  if (columns_.empty()) analyse();
  return assumed(predicate, column);
}

bool Signs::is_monotone(const parse::Aggregate& aggregate) {
  if (aggregate.value) return false;
  for (const parse::Aggregate::Test& test : aggregate.tests) {
    const bool from_below = test.relation == Relation::Greater || test.relation == Relation::GreaterEqual;
    if (from_below == (aggregate.function == parse::Function::Min)) return false;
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
    for (bool changed = !component.fixed; changed;) {
      fixed_.runtime().interrupt.check();
      changed = false;
      for (const RuleId id : component.rules) changed |= weaken(program.rules[id]);
      for (const uint32_t id : component.aggregates) changed |= weaken(program.aggregates[id]);
    }
  }
}

bool Signs::weaken(const parse::Rule& rule) {
  const parse::Terms& terms = fixed_.runtime().terms;
  parse::Bound safe(rule.variable_count);
  for (const parse::Literal& literal : rule.body.literals) {
    if (literal.sign != parse::Sign::Positive) continue;
    for (uint32_t column = 0; column < literal.atom.arguments.size(); ++column) {
      const Expr& argument = literal.atom.arguments[column];
      if (argument.is_variable() && assumed(literal.atom.predicate, column)) safe[argument.id] = true;
    }
  }
  for (const parse::Range& range : rule.body.ranges) {
    if (is_safe(range.low, safe, terms)) safe[range.variable] = true;
  }
  for (const auto& [relation, left, right] : rule.body.comparisons) {
    if (relation != Relation::Equal) continue;
    if (left.is_variable() && is_safe(right, safe, terms)) safe[left.id] = true;
    if (right.is_variable() && is_safe(left, safe, terms)) safe[right.id] = true;
  }
  bool changed = false;
  for (const parse::Atom& head : rule.heads) {
    for (uint32_t column = 0; column < head.arguments.size(); ++column) {
      changed |= weaken(head.predicate, column, is_safe(head.arguments[column], safe, terms));
    }
    if (const auto id = fixed_.strata().aggregate_of[head.predicate])
      changed |= weaken(fixed_.program().aggregates[*id]);
  }
  return changed;
}

bool Signs::weaken(const parse::Aggregate& aggregate) {
  bool changed = false;
  for (const PredicateId result : results_of(aggregate)) {
    for (uint32_t column = 0; column < columns_[aggregate.context].size(); ++column) {
      changed |= weaken(result, column, assumed(aggregate.context, column));
    }
  }
  if (aggregate.value && aggregate.function != parse::Function::Count &&
      aggregate.function != parse::Function::SumPlus) {
    changed |= weaken(*aggregate.value, aggregate.group_size, !aggregate.fixed && weights_assumed(aggregate));
  }
  return changed;
}

bool Signs::weaken(PredicateId predicate, uint32_t column, bool stays) {
  if (stays || !assumed(predicate, column)) return false;
  columns_[predicate][column] = Column::MaybeNegative;
  return true;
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
      if (is_negative(rows[at], fixed_.runtime().terms)) state = Column::MaybeNegative;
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
