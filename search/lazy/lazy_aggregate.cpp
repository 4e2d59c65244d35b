#include "search/lazy/lazy_aggregate.h"

namespace arete::search {

LazyAggregate::LazyAggregate(LazyState& state, const parse::Aggregate& aggregate, bool monotone,
                             OpenBounds* bounds)
    : state_(state),
      aggregate_(aggregate),
      monotone_(monotone),
      bounds_(bounds),
      component_(state.fixed.strata().component_of[results_of(aggregate)[0]]),
      contexts_(read(aggregate.context)),
      elements_(read_elements()),
      node_(aggregate, elements_, state.fixed.runtime()) {}

rete::Memory& LazyAggregate::read(PredicateId predicate) {
  return state_.fixed.is_fixed(predicate) ? state_.fixed.memory(predicate)
                                          : state_.foundation.founded_atoms(predicate);
}

std::vector<const rete::Memory*> LazyAggregate::read_elements() {
  std::vector<const rete::Memory*> memories;
  memories.reserve(aggregate_.elements.size());
  for (const PredicateId element : aggregate_.elements) memories.push_back(&read(element));
  return memories;
}

bool LazyAggregate::propagate() {
  if (!monotone_) return false;
  aggregates::RunningValues& values = node_.values();
  for (; contexts_read_ < contexts_.size(); ++contexts_read_)
    values.touch(values.group(contexts_.row(contexts_read_)));
  node_.catch_up();
  values.take_changed(changed_);
  for (const aggregates::Group group : changed_) {
    if (!derive_tests(group)) break;
  }
  return !changed_.empty();
}

void LazyAggregate::undo(uint32_t level) {
  node_.rewind();
  node_.values().take_changed(changed_);  // smaller groups derive nothing new
  contexts_read_ = std::min(contexts_read_, contexts_.size());
  while (!settled_on_.empty() && settled_on_.back() > level) settled_on_.pop_back();
}

bool LazyAggregate::derive_tests(aggregates::Group group) {
  aggregates::RunningValues& values = node_.values();
  bool consistent = true;
  contexts_.for_each_with_prefix(
      values.groups().values(group), state_.fixed.runtime().terms, [&](rete::Row context) {
        for (const parse::Aggregate::Test& test : aggregate_.tests) {
          if (!consistent ||
              !holds(test.relation, values.compare(group, contexts_.row(context)[test.bound_column])))
            continue;
          const AtomId atom = state_.atoms.intern(test.predicate, contexts_.row(context));
          if (state_.foundation.is_founded(atom)) continue;
          gather_reason(context, test);
          consistent = state_.instances.add(false, atom, reason_, 0);
          if (!consistent && bounds_ != nullptr) bounds_->on_violated(atom);
        }
      });
  return consistent;
}

// The newest elements, and only as many as pass the bound.
void LazyAggregate::gather_reason(rete::Row context, const parse::Aggregate::Test& test) {
  const Terms& terms = state_.fixed.runtime().terms;
  const std::span<const Value> key = contexts_.values(context).first(aggregate_.group_size);
  const Value bound = contexts_.row(context)[test.bound_column];
  reason_.assign(1, state_.atoms.literal(contexts_.tag(context)));
  aggregates::Reduction reduction(aggregate_.function);
  for (const PredicateId element : aggregate_.elements) {
    rete::Memory& memory = read(element);
    memory.for_each_with_prefix(key, terms, [&](rete::Row row) {
      const Value weight =
          aggregates::weight_of(aggregate_.function, memory.values(row).subspan(key.size()), terms);
      if (weight.is_undefined() || holds(test.relation, reduction.compare(bound, terms))) return;
      if (!aggregates::adds(aggregate_.function) && !holds(test.relation, terms.compare(weight, bound)))
        return;
      reduction.add(weight, terms);
      reason_.push_back(state_.atoms.literal(memory.tag(row)));
    });
  }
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
