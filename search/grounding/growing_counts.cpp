#include "search/grounding/growing_counts.h"

#include <algorithm>

namespace arete::search {

bool GrowingCounts::suits(const parse::Aggregate& aggregate) {
  return aggregate.cyclic && aggregate.function == parse::Function::Count && !aggregate.value &&
         !aggregate.not_convex &&
         std::ranges::all_of(aggregate.tests, [](const parse::Aggregate::Test& test) {
           return test.relation == parse::Relation::Greater || test.relation == parse::Relation::GreaterEqual;
         });
}

std::optional<int64_t> GrowingCounts::needed(parse::Relation relation, Value bound, const Terms& terms) {
  if (bound.is_small()) return bound.small_number() + (relation == parse::Relation::Greater ? 1 : 0);
  return terms.compare(bound, Value::small(0)) < 0 ? std::optional<int64_t>(0) : std::nullopt;
}

void GrowingCounts::add(uint32_t group, PredicateId predicate, rete::Row row) {
  if (group >= groups_.size()) groups_.resize(group + 1);
  auto& [possible, certain] = groups_[group];
  const rete::Memory& memory = grounder_.memory(predicate);
  if (predicate != aggregate_.context) {
    ++possible.elements;
    certain.elements += memory.tag(row) == kFactAtom ? 1 : 0;
    return;
  }
  for (const parse::Aggregate::Test& test : aggregate_.tests) {
    const auto fewest = needed(test.relation, memory.row(row)[test.bound_column], grounder_.runtime().terms);
    if (!fewest) continue;
    possible.waiting.push({*fewest, test.predicate, row});
    certain.waiting.push({*fewest, test.predicate, row});
  }
}

void GrowingCounts::derive_tests(uint32_t group) {
  derive_tests(groups_[group].certain, true);
  derive_tests(groups_[group].possible, false);
}

void GrowingCounts::derive_tests(Count& count, bool are_facts) {
  for (; !count.waiting.empty() && count.waiting.top().needed <= count.elements; count.waiting.pop()) {
    const Test& test = count.waiting.top();
    grounder_.derive(test.predicate, grounder_.memory(aggregate_.context).row(test.context), are_facts);
  }
}

}  // namespace arete::search
