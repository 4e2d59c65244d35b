#include "search/optimisation/cost_levels.h"

namespace arete::search {
namespace {

Costs levels_of(const rete::Memory& cost_atoms, const Terms& terms) {
  Costs levels;
  for (rete::Row row = 0; row < cost_atoms.size(); ++row) {
    const Value* cost = cost_atoms.row(row);
    if (cost[0].is_number() && cost[1].is_number()) set_cost(levels, {terms.number_of(cost[0]), 0});
  }
  return levels;
}

}  // namespace

std::optional<Costs> find_cost_levels(Rounds& rounds) {
  FixedPart& fixed = rounds.fixed();
  const std::optional<PredicateId> cost = fixed.program().cost;
  if (!cost) return std::nullopt;
  const Terms& terms = fixed.runtime().terms;
  const AtomTable& atoms = rounds.engine()->atoms();
  Costs levels = levels_of(atoms.known(*cost), terms);
  const Closure& closure = rounds.engine()->closure();
  for (const auto& [level, form] : closure.integers.costs) set_cost(levels, {level, 0});
  bool is_complete = !closure.is_sample && (!atoms.is_open(*cost) || closure.integer_rows.contains(*cost));
  if (!is_complete && rounds.strategy().mode == Strategy::Mode::Lazy) {
    const Closure trial = close_program(fixed, rounds.signs(), {.may_use_integers = false}, 0);
    is_complete = trial.kinds[*cost] == Kind::Closed;
    if (is_complete) levels = levels_of(trial.atoms[*cost], terms);
  }
  if (is_complete) return levels.empty() ? std::nullopt : std::optional(levels);
  for (const RuleId id : fixed.strata().rules_of[*cost]) {
    const parse::Expr& level = fixed.program().rules[id].heads[0].arguments[0];
    if (level.is_constant() && level.value.is_number()) set_cost(levels, {terms.number_of(level.value), 0});
  }
  return levels;
}

}  // namespace arete::search
