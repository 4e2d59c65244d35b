#include "heuristics/directives/directive_split.h"

#include <algorithm>

#include "parse/program/binding.h"

namespace arete::heuristics {
namespace {

using parse::Body;
using parse::Bound;
using parse::Comparison;
using parse::Directive;
using parse::Expr;
using parse::Operator;
using parse::VariableId;

size_t occurrences(const Expr& term, VariableId variable) {
  size_t count = 0;
  term.for_each_variable([&](VariableId id) { count += id == variable ? 1 : 0; });
  return count;
}

bool is_bound(const Comparison& comparison, const Bound& bound) {
  return parse::is_bound(comparison.left, bound) && parse::is_bound(comparison.right, bound);
}

bool is_bound(const parse::Range& range, const Bound& bound) {
  return bound[range.variable] && parse::is_bound(range.low, bound) && parse::is_bound(range.high, bound);
}

bool is_bound(const parse::Atom& atom, const Bound& bound) {
  return std::all_of(atom.arguments.begin(), atom.arguments.end(),
                     [&](const Expr& term) { return parse::is_bound(term, bound); });
}

// What the join binds. A guard must not bind the result of an aggregate that is not listed.
Bound joined_variables(const Directive& directive, const std::vector<bool>& listed) {
  Bound bound(directive.variable_count);
  Bound usable(directive.variable_count, true);
  for (size_t i = 0; i < listed.size(); ++i) {
    bound[directive.aggregates[i].result] = listed[i];
    usable[directive.aggregates[i].result] = listed[i];
  }
  Body body = directive.body;
  std::erase_if(body.comparisons,
                [&](const Comparison& comparison) { return !is_bound(comparison, usable); });
  parse::bind_all(body, bound);
  return bound;
}

std::vector<bool> listed_before(std::vector<bool> listed, size_t aggregate) {
  std::fill(listed.begin() + static_cast<ptrdiff_t>(aggregate), listed.end(), false);
  return listed;
}

bool is_enough(const Directive& directive, const std::vector<bool>& listed) {
  const Bound bound = joined_variables(directive, listed);
  bool enough = is_bound(directive.head, bound);
  for (const parse::Literal& literal : directive.body.literals)
    enough = enough && is_bound(literal.atom, bound);
  for (size_t i = 0; i < listed.size(); ++i) {
    const Bound earlier = listed[i] ? joined_variables(directive, listed_before(listed, i)) : bound;
    for (const VariableId id : directive.aggregates[i].group) enough = enough && earlier[id];
  }
  return enough;
}

// As in M = #max {...}, next(M,Y): joining on the value finds Y, where testing would try every M.
bool selects_rows(const Directive& directive, const parse::DynamicAggregate& aggregate) {
  const Bound bound = joined_variables(directive, std::vector<bool>(directive.aggregates.size()));
  return std::any_of(directive.body.comparisons.begin(), directive.body.comparisons.end(),
                     [&](const Comparison& guard) {
                       if (guard.relation != parse::Relation::Equal || !guard.left.is_variable() ||
                           !guard.right.is_variable())
                         return false;
                       if (guard.left.id != aggregate.result && guard.right.id != aggregate.result)
                         return false;
                       return aggregate.group.empty() && (bound[guard.left.id] || bound[guard.right.id]);
                     });
}

std::vector<bool> choose_listed(const Directive& directive) {
  std::vector<bool> listed(directive.aggregates.size(), true);
  for (size_t i = listed.size(); i-- > 0;) {
    if (selects_rows(directive, directive.aggregates[i])) continue;
    listed[i] = false;
    listed[i] = !is_enough(directive, listed);
  }
  return listed;
}

// Replaces W in `W = S*10+X. [W]` by its definition, where that copies nothing but a variable.
bool inline_one_definition(DirectiveSplit::Part& part, const Bound& kept) {
  std::vector<Comparison>& comparisons = part.body.comparisons;
  for (auto definition = comparisons.begin(); definition != comparisons.end(); ++definition) {
    if (definition->relation != parse::Relation::Equal) continue;
    if (!definition->left.is_variable() || kept[definition->left.id])
      std::swap(definition->left, definition->right);
    const VariableId variable = definition->left.id;
    if (!definition->left.is_variable() || kept[variable] || occurrences(definition->right, variable) > 0)
      continue;
    std::vector<Expr*> readers{&part.level, &part.weight};
    for (Comparison& other : comparisons) {
      if (&other != &*definition) readers.insert(readers.end(), {&other.left, &other.right});
    }
    size_t uses = 0;
    for (const Expr* reader : readers) uses += occurrences(*reader, variable);
    const bool is_alias = definition->right.is_variable();
    if (uses != 1 && !is_alias) continue;
    // With unknowns on the right, the equation may be what binds them.
    if (!is_alias && !parse::is_bound(definition->right, kept)) continue;
    for (Expr* reader : readers) substitute(*reader, variable, definition->right);
    comparisons.erase(definition);
    return true;
  }
  return false;
}

Expr operation(Operator op, Expr left, Expr right, parse::Location location) {
  return {.kind = Expr::Kind::Operation,
          .op = op,
          .operands = {std::move(left), std::move(right)},
          .location = location};
}

// The static and the dynamic summand.
std::pair<Expr, Expr> split_sum(const Expr& term, const Bound& joined) {
  const Expr zero = Expr::constant({});
  if (parse::is_bound(term, joined)) return {term, zero};
  if (term.kind != Expr::Kind::Operation) return {zero, term};
  const auto both = [&](Operator op, const std::pair<Expr, Expr>& left, const std::pair<Expr, Expr>& right) {
    return std::pair{operation(op, left.first, right.first, term.location),
                     operation(op, left.second, right.second, term.location)};
  };
  const Expr& first = term.operands.front();
  const Expr& last = term.operands.back();
  if (term.op == Operator::Minus) return both(Operator::Subtract, {zero, zero}, split_sum(first, joined));
  if (term.op == Operator::Add || term.op == Operator::Subtract)
    return both(term.op, split_sum(first, joined), split_sum(last, joined));
  if (term.op == Operator::Multiply && first.is_constant())
    return both(term.op, {first, first}, split_sum(last, joined));
  if (term.op == Operator::Multiply && last.is_constant())
    return both(term.op, split_sum(first, joined), {last, last});
  return {zero, term};
}

}  // namespace

DirectiveSplit::DirectiveSplit(const Directive& directive) : listed(choose_listed(directive)) {
  const Bound joined = joined_variables(directive, listed);
  matched.body.literals = directive.body.literals;
  for (const Comparison& comparison : directive.body.comparisons) {
    (is_bound(comparison, joined) ? matched : dynamic).body.comparisons.push_back(comparison);
  }
  Bound kept = joined;
  for (const parse::Range& range : directive.body.ranges) {
    (is_bound(range, joined) ? matched : dynamic).body.ranges.push_back(range);
    kept[range.variable] = true;
    for (const Expr* end : {&range.low, &range.high})
      end->for_each_variable([&](VariableId id) { kept[id] = true; });
  }
  for (const parse::DynamicAggregate& aggregate : directive.aggregates) kept[aggregate.result] = true;
  dynamic.level = directive.level;
  dynamic.weight = directive.weight;
  while (inline_one_definition(dynamic, kept)) {
  }
  std::tie(matched.level, dynamic.level) = split_sum(dynamic.level, joined);
  std::tie(matched.weight, dynamic.weight) = split_sum(dynamic.weight, joined);

  Bound read(directive.variable_count);
  const auto reads = [&](const Expr& term) {
    term.for_each_variable([&](VariableId id) { read[id] = true; });
  };
  reads(dynamic.level);
  reads(dynamic.weight);
  for (const Comparison& comparison : dynamic.body.comparisons) {
    reads(comparison.left);
    reads(comparison.right);
  }
  for (const parse::Range& range : dynamic.body.ranges) {
    read[range.variable] = true;
    reads(range.low);
    reads(range.high);
  }
  for (size_t i = 0; i < listed.size(); ++i) {
    for (const VariableId id : directive.aggregates[i].group) read[id] = read[id] || !listed[i];
  }
  for (VariableId id = 0; id < read.size(); ++id) {
    if (read[id] && joined[id]) bucket_key.push_back(id);
  }
}

Body body_for_groups(const Directive& directive, const std::vector<bool>& listed, size_t aggregate,
                     uint32_t& variable_count) {
  const Bound bound = joined_variables(directive, listed_before(listed, aggregate));
  Body body = directive.body;
  std::erase_if(body.comparisons, [&](const Comparison& comparison) { return !is_bound(comparison, bound); });
  std::erase_if(body.ranges, [&](const parse::Range& range) { return !is_bound(range, bound); });
  std::erase_if(body.literals,
                [&](const parse::Literal& literal) { return literal.sign != parse::Sign::Positive; });
  for (parse::Literal& literal : body.literals) {
    for (Expr& argument : literal.atom.arguments) {
      if (!parse::is_bound(argument, bound)) argument = Expr::variable(variable_count++);
    }
  }
  return body;
}

}  // namespace arete::heuristics
