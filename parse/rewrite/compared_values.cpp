#include "parse/rewrite/compared_values.h"

#include <algorithm>

#include "parse/program/relation.h"
#include "parse/rewrite/pieces.h"

#include "parse/program/binding.h"

namespace arete::parse {
namespace {

std::vector<uint32_t> count_global_uses(const Clause& clause) {
  std::vector<uint32_t> uses(clause.global_count);
  const auto count = [&](const auto&... parts) {
    (visit_variables(parts,
                     [&](VariableId id, Location) {
                       if (id < uses.size()) ++uses[id];
                     }),
     ...);
  };
  const auto count_aggregate = [&](const BodyAggregate& aggregate) {
    for (const Guard& guard : aggregate.guards) count(guard.bound);
    for (const Element& element : aggregate.elements) count(element.tuple, element.condition);
  };
  count(clause.body, clause.terms);
  if (clause.target) count(clause.target->arguments);
  if (clause.broken_bounds) count_aggregate(*clause.broken_bounds);
  for (const HeadElement& head : clause.heads) count(head.atom.arguments, head.condition);
  for (const BodyAggregate& aggregate : clause.aggregates) count_aggregate(aggregate);
  for (const Conditional& conditional : clause.conditionals) {
    count(conditional.condition);
    for (const Body& alternative : conditional.alternatives) count(alternative);
  }
  return uses;
}

void move_comparisons(BodyAggregate& aggregate, uint32_t other_uses, const Bound& bound, Body& body) {
  const Expr value = aggregate.guards[0].bound;
  const auto is_value = [&](const Expr& term) { return term.is_variable() && term.id == value.id; };
  std::vector<Guard> guards;
  std::vector<Comparison> kept;
  bool is_reused = false;
  for (const Comparison& comparison : body.comparisons) {
    const bool on_left = is_value(comparison.left);
    const Expr& other = on_left ? comparison.right : comparison.left;
    const bool is_plain = other.is_constant() || other.is_variable();
    if ((!on_left && !is_value(comparison.right)) || !is_bound(other, bound) || (!is_plain && is_reused)) {
      kept.push_back(comparison);
      continue;
    }
    guards.push_back(
        {on_left ? comparison.relation : mirrored(comparison.relation), is_plain ? other : value});
    if (is_plain) continue;
    // A guard must be plain, and the value's variable is free to name it.
    kept.push_back({Relation::Equal, value, other});
    is_reused = true;
  }
  if (guards.size() != other_uses) return;
  aggregate.guards = std::move(guards);
  body.comparisons = std::move(kept);
}

}  // namespace

void turn_compared_values_into_bounds(Clause& clause, const Dependencies& dependencies,
                                      Dependencies::Site site) {
  if (clause.aggregates.empty() || clause.body.comparisons.empty()) return;
  const std::vector<uint32_t> uses = count_global_uses(clause);
  Bound bound(clause.variable_count);
  bind_all(clause.body, bound);
  for (BodyAggregate& aggregate : clause.aggregates) {
    if (aggregate.guards.size() != 1 || aggregate.guards[0].relation != Relation::Equal) continue;
    const Expr& value = aggregate.guards[0].bound;
    if (!value.is_variable() || value.id >= uses.size() || bound[value.id]) continue;
    const auto is_cyclic = [&](const Element& element) {
      return dependencies.is_cyclic(element.condition, site);
    };
    const uint32_t other_uses = uses[value.id] - 1;
    if ((other_uses == 1 || other_uses == 2) &&
        std::none_of(aggregate.elements.begin(), aggregate.elements.end(), is_cyclic)) {
      move_comparisons(aggregate, other_uses, bound, clause.body);
    }
  }
}

}  // namespace arete::parse
