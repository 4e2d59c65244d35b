#include "search/lazy/lazy_aggregate.h"

namespace arete::search {

LazyAggregate::LazyAggregate(LazyState& state, const parse::Aggregate& aggregate, bool monotone,
                             OpenBounds* bounds)
    : state_(state),
      aggregate_(aggregate),
      component_(state.fixed.strata().component_of[results_of(aggregate)[0]]),
      contexts_(state.holding(aggregate.context)),
      node_(aggregate, read_elements(), state.fixed.runtime()) {
  if (monotone) monotone_.emplace(state, aggregate, node_, bounds);
}

std::vector<const rete::Memory*> LazyAggregate::read_elements() {
  std::vector<const rete::Memory*> memories;
  memories.reserve(aggregate_.elements.size());
  for (const PredicateId element : aggregate_.elements) memories.push_back(&state_.holding(element));
  return memories;
}

void LazyAggregate::undo(uint32_t level) {
  node_.rewind();
  if (monotone_) monotone_->undo(level);
  while (!settled_on_.empty() && settled_on_.back() > level) settled_on_.pop_back();
}

std::vector<AtomId> LazyAggregate::results(rete::Row context) {
  node_.catch_up();
  aggregates::RunningValues& values = node_.values();
  std::vector<Value> arguments(contexts_.values(context).begin(), contexts_.values(context).end());
  const aggregates::Group group = values.group(arguments.data());
  std::vector<AtomId> atoms;
  for (const parse::Aggregate::Test& test : aggregate_.tests) {
    if (holds(test.relation, values.compare(group, arguments[test.bound_column]))) {
      atoms.push_back(state_.atoms.intern(test.predicate, arguments.data()));
    }
  }
  if (aggregate_.value) {
    arguments.push_back(values.value(group));
    atoms.push_back(state_.atoms.intern(*aggregate_.value, arguments.data()));
  }
  return atoms;
}

// The result is decided rather than implied, because its reason is costly: it must also say why there are
// no further elements. The reason is worked out only once search has come to contradict the result.
Decision LazyAggregate::settle(Explainer& explainer) {
  const auto context = static_cast<rete::Row>(settled_on_.size());
  const std::vector<AtomId> atoms = results(context);
  for (const AtomId atom : atoms) {
    const Lit lit = state_.atoms.literal(atom);
    if (state_.solver.is_true(lit)) continue;
    if (!state_.solver.is_false(lit)) return {Decision::Kind::Forced, lit};
    std::vector<Lit> clause{lit, ~state_.atoms.literal(contexts_.tag(context))};
    explainer.add_group(aggregate_, contexts_.values(context), true);
    explainer.finish(clause);
    state_.solver.add_clause(clause, Retention::Removable);
    return {Decision::Kind::Again};
  }
  for (const AtomId atom : atoms) state_.foundation.found(atom);
  settled_on_.push_back(state_.solver.level());
  return {Decision::Kind::Again};
}

}  // namespace arete::search
