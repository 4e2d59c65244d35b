#include "search/lazy/monotone_tests.h"

#include <tuple>
#include <utility>

namespace arete::search {

bool MonotoneTests::Order::operator()(const Test& left, const Test& right) const {
  if (left.bound != right.bound) {
    return (terms->compare(left.bound, right.bound) < 0) != (aggregate->function == parse::Function::Min);
  }
  const auto tie = [&](const Test& test) {
    return std::tuple(!holds(aggregate->tests[test.kind].relation, 0), test.context, test.kind);
  };
  return tie(left) < tie(right);
}

MonotoneTests::MonotoneTests(LazyState& state, const parse::Aggregate& aggregate,
                             aggregates::AggregateNode& node, OpenBounds* bounds)
    : state_(state),
      aggregate_(aggregate),
      node_(node),
      bounds_(bounds),
      contexts_(state.holding(aggregate.context)) {}

bool MonotoneTests::derive() {
  for (rete::Row row = tests_.empty() ? 0 : tests_.back().context + 1; row < contexts_.size(); ++row)
    add_context(row);
  node_.catch_up();
  node_.values().take_changed(changed_);
  for (const aggregates::Group group : changed_) {
    if (group < groups_.size() && !derive_passed(group)) break;
  }
  return !changed_.empty();
}

void MonotoneTests::add_context(rete::Row context) {
  const aggregates::Group group = node_.values().group(contexts_.row(context));
  while (groups_.size() <= group)
    groups_.push_back({std::set<Test, Order>(Order{&state_.fixed.runtime().terms, &aggregate_})});
  for (uint32_t kind = 0; kind < aggregate_.tests.size(); ++kind) {
    tests_.push_back({group, kind, contexts_.row(context)[aggregate_.tests[kind].bound_column], context});
    groups_[group].waiting.insert(tests_.back());
    node_.values().touch(group);
  }
}

void MonotoneTests::undo(uint32_t level) {
  for (; !passed_.empty() && passed_.back().level > level; passed_.pop_back()) {
    const Test& test = passed_.back().test;
    --groups_[test.group].passed;
    if (test.context < contexts_.size()) groups_[test.group].waiting.insert(test);
  }
  for (; !tests_.empty() && tests_.back().context >= contexts_.size(); tests_.pop_back())
    groups_[tests_.back().group].waiting.erase(tests_.back());
  node_.values().take_changed(changed_);  // smaller groups derive nothing new
}

// False after a conflict.
bool MonotoneTests::derive_passed(aggregates::Group group) {
  std::set<Test, Order>& waiting = groups_[group].waiting;
  while (!waiting.empty()) {
    const Test test = *waiting.begin();
    if (!holds(aggregate_.tests[test.kind].relation, node_.values().compare(group, test.bound))) break;
    waiting.erase(waiting.begin());
    passed_.push_back({test, state_.solver.level()});
    ++groups_[group].passed;
    if (!imply(test)) return false;
  }
  return true;
}

// A reason lists the group, so listing one for each of many bounds would be quadratic.
bool MonotoneTests::imply(const Test& test) {
  const AtomId atom = state_.atoms.intern(aggregate_.tests[test.kind].predicate, contexts_.row(test.context));
  if (state_.foundation.is_founded(atom)) return true;
  const Lit lit = state_.atoms.literal(atom);
  if (!state_.solver.is_assigned(lit.var()) &&
      groups_[test.group].passed > state_.fixed.runtime().tuning.listed_reasons &&
      !state_.solver.imply(lit, *this, static_cast<uint32_t>(passed_.size() - 1)))
    return false;
  reason_.clear();
  if (!state_.solver.is_true(lit)) gather_reason(test, UINT32_MAX, reason_);
  const bool consistent = state_.instances.add(false, atom, reason_, 0);
  if (!consistent && bounds_ != nullptr) bounds_->on_violated(atom);
  return consistent;
}

// Visits the literal and the weight of each element that counts, the newest first.
template <class Visit>
void MonotoneTests::for_each_element(const Test& test, const Visit& visit) {
  const Terms& terms = state_.fixed.runtime().terms;
  const std::span<const Value> key = contexts_.values(test.context).first(aggregate_.group_size);
  for (const PredicateId element : aggregate_.elements) {
    rete::Memory& memory = state_.holding(element);
    memory.for_each_with_prefix(key, terms, [&](rete::Row row) {
      const Value weight =
          aggregates::weight_of(aggregate_.function, memory.values(row).subspan(key.size()), terms);
      if (!weight.is_undefined()) visit(state_.atoms.literal(memory.tag(row)), weight);
    });
  }
}

// The newest elements that stand before a place on the trail, and only as many as pass the bound.
void MonotoneTests::gather_reason(const Test& test, uint32_t before, std::vector<Lit>& reason) {
  const Terms& terms = state_.fixed.runtime().terms;
  const parse::Relation relation = aggregate_.tests[test.kind].relation;
  reason.push_back(state_.atoms.literal(contexts_.tag(test.context)));
  aggregates::Reduction reduction(aggregate_.function);
  for_each_element(test, [&](Lit element, Value weight) {
    if (holds(relation, reduction.compare(test.bound, terms))) return;
    if (state_.solver.position_of(element.var()) >= before) return;
    if (!aggregates::adds(aggregate_.function) && !holds(relation, terms.compare(weight, test.bound))) return;
    reduction.add(weight, terms);
    reason.push_back(element);
  });
  ARETE_CHECK(holds(relation, reduction.compare(test.bound, terms)), "a reason passes the bound");
}

// An analysis reads the trail backwards. So once a test of a sum has named all elements before it, the
// earlier tests of its group have none to add.
void MonotoneTests::explain(Lit implied, uint32_t data, std::vector<Lit>& reason) {
  const Test& test = passed_[data].test;
  const uint32_t before = state_.solver.position_of(implied.var());
  const uint64_t resolution = state_.solver.resolution();
  if (resolution == 0 || !aggregates::adds(aggregate_.function)) return gather_reason(test, before, reason);
  reason.push_back(state_.atoms.literal(contexts_.tag(test.context)));
  if (std::exchange(groups_[test.group].named_in, resolution) == resolution) return;
  for_each_element(test, [&](Lit element, Value) {
    if (state_.solver.position_of(element.var()) < before) reason.push_back(element);
  });
}

}  // namespace arete::search
