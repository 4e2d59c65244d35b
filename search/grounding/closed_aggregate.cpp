#include "search/grounding/closed_aggregate.h"

#include <algorithm>

#include "search/grounding/sorting_rules.h"

namespace arete::search {
namespace {

using aggregates::Total;
using parse::Relation;

}  // namespace

ClosedAggregate::ClosedAggregate(const parse::Aggregate& aggregate, uint32_t id, Grounder& grounder)
    : aggregate_(aggregate),
      id_(id),
      grounder_(grounder),
      terms_(grounder.runtime().terms),
      groups_(aggregate.function, aggregate.group_size, grounder.runtime(), aggregate.location),
      certain_(aggregate.function),
      lowest_(aggregate.function),
      highest_(aggregate.function) {
  read_.emplace_back(aggregate.context, 0);
  for (const PredicateId element : aggregate.elements) read_.emplace_back(element, 0);
  if (GrowingCounts::suits(aggregate)) counts_.emplace(aggregate, grounder);
}

bool ClosedAggregate::derive_possible() {
  const rete::Charge charge(grounder_.runtime().profiler, groups_.meter());
  for (auto& [predicate, row] : read_) {
    const rete::Memory& memory = grounder_.memory(predicate);
    for (; row < memory.size(); ++row) {
      const aggregates::Group group = groups_.group(memory.row(row));
      groups_.touch(group);
      if (counts_) counts_->add(group, predicate, row);
    }
  }
  std::vector<aggregates::Group> changed;
  groups_.take_changed(changed);
  for (const aggregates::Group group : changed) {
    if (counts_) {
      counts_->derive_tests(group);
      continue;
    }
    const std::span<const Value> key = groups_.groups().values(group);
    read_group(key);
    if (aggregate_.value) {
      derive_values(key);
    } else {
      derive_tests(key);
    }
  }
  return !changed.empty();
}

void ClosedAggregate::read_group(std::span<const Value> key) {
  const parse::Function function = aggregate_.function;
  elements_.clear();
  certain_ = Reduction(function);
  for (const PredicateId predicate : aggregate_.elements) {
    rete::Memory& memory = grounder_.memory(predicate);
    memory.for_each_with_prefix(key, terms_, [&](rete::Row row) {
      const Value weight = aggregates::weight_of(function, memory.values(row).subspan(key.size()), terms_);
      if (memory.tag(row) == kFactAtom) {
        certain_.add(weight, terms_);
      } else if (!weight.is_undefined()) {
        elements_.push_back({memory.tag(row), weight});
      }
    });
  }
  grounder_.runtime().add_work(elements_.size());
  std::reverse(elements_.begin(), elements_.end());
  lowest_ = highest_ = certain_;
  for (const Element& element : elements_) {
    const bool lowers =
        aggregates::adds(function) ? terms_.number_of(element.weight) < 0 : function == parse::Function::Min;
    (lowers ? lowest_ : highest_).add(element.weight, terms_);
  }
}

void ClosedAggregate::derive_tests(std::span<const Value> key) {
  rete::Memory& context = grounder_.memory(aggregate_.context);
  context.for_each_with_prefix(key, terms_, [&](rete::Row row) {
    for (const parse::Aggregate::Test& test : aggregate_.tests) {
      const Value bound = context.row(row)[test.bound_column];
      if (test.relation == Relation::NotEqual) {
        if (lowest_.compare(bound, terms_) != 0 || highest_.compare(bound, terms_) != 0)
          grounder_.derive(test.predicate, context.row(row), false);
        continue;
      }
      const bool at_lowest = holds(test.relation, lowest_.compare(bound, terms_));
      const bool at_highest = holds(test.relation, highest_.compare(bound, terms_));
      // In a cycle, a sum may still gain elements of either sign.
      const bool is_final = !aggregate_.cyclic || aggregate_.function != parse::Function::Sum;
      if (at_lowest || at_highest)
        grounder_.derive(test.predicate, context.row(row), at_lowest && at_highest && is_final);
    }
  });
}

void ClosedAggregate::derive_values(std::span<const Value> key) {
  std::vector<Value> values;
  if (aggregates::adds(aggregate_.function)) {
    values = possible_sums();
  } else {
    values.push_back(certain_.value(grounder_.runtime(), aggregate_.location));
    for (const Element& element : elements_) {
      const int order = certain_.compare(element.weight, terms_);
      if (aggregate_.function == parse::Function::Min ? order > 0 : order < 0)
        values.push_back(element.weight);
    }
  }
  std::vector<Value> atom(key.begin(), key.end());
  atom.emplace_back();
  for (const Value value : values) {
    atom.back() = value;
    grounder_.derive(results_of(aggregate_)[0], atom.data(), values.size() == 1 && !aggregate_.cyclic);
  }
}

std::vector<Value> ClosedAggregate::possible_sums() const {
  std::vector<Total> sums{certain_.total()};
  std::vector<Total> shifted;
  std::vector<Total> merged;
  for (const Element& element : elements_) {
    shifted = sums;
    for (Total& sum : shifted) sum += terms_.number_of(element.weight);
    merged.clear();
    std::set_union(sums.begin(), sums.end(), shifted.begin(), shifted.end(), std::back_inserter(merged));
    // Each further value will be a weight rule over all the elements: give up before making them.
    grounder_.spend((merged.size() - sums.size()) * (elements_.size() / 2 + 1));
    sums.swap(merged);
  }
  std::vector<Value> values;
  values.reserve(sums.size());
  for (const Total sum : sums)
    values.push_back(aggregates::total_to_value(sum, grounder_.runtime(), aggregate_.location));
  return values;
}

void ClosedAggregate::add_rules() {
  const rete::Charge charge(grounder_.runtime().profiler, groups_.meter());
  for (aggregates::Group group = 0; group < groups_.groups().size(); ++group) {
    const std::span<const Value> key = groups_.groups().values(group);
    read_group(key);
    if (aggregate_.value) add_value_rules(key);
    if (counts_ && add_sorted_tests(key)) continue;
    for (const parse::Aggregate::Test& test : aggregate_.tests) {
      rete::Memory& tests = grounder_.memory(test.predicate);
      tests.for_each_with_prefix(key, terms_, [&](rete::Row row) {
        if (tests.tag(row) != kFactAtom)
          define(tests.tag(row), test.relation, tests.row(row)[test.bound_column]);
      });
    }
  }
}

// False, with nothing done, where a weight rule for each test is smaller.
bool ClosedAggregate::add_sorted_tests(std::span<const Value> key) {
  std::vector<std::pair<GroundAtom, int64_t>> missing;
  for (const parse::Aggregate::Test& test : aggregate_.tests) {
    rete::Memory& tests = grounder_.memory(test.predicate);
    tests.for_each_with_prefix(key, terms_, [&](rete::Row row) {
      if (tests.tag(row) == kFactAtom) return;
      const int64_t needed = *GrowingCounts::needed(test.relation, tests.row(row)[test.bound_column], terms_);
      missing.emplace_back(tests.tag(row), needed - static_cast<int64_t>(certain_.count()));
    });
  }
  const uint64_t comparisons = comparisons_to_sort(elements_.size());
  if (missing.size() * elements_.size() <= grounder_.runtime().tuning.sorting_gain * comparisons)
    return false;
  grounder_.spend(3 * comparisons);
  grounder_.count_stored();
  std::vector<GroundAtom> sorted;
  sorted.reserve(elements_.size());
  for (const Element& element : elements_) sorted.push_back(element.atom);
  add_sorting_rules(sorted, grounder_.program());
  for (const auto& [head, count] : missing) {
    const GroundLiteral enough(count > 0 ? sorted[count - 1] : kFactAtom);
    grounder_.program().add_rule(parse::RuleKind::Normal, {&head, 1}, {&enough, 1});
  }
  return true;
}

// A value holds when the aggregate is at least that, and not at least the next one.
void ClosedAggregate::add_value_rules(std::span<const Value> key) {
  rete::Memory& memory = grounder_.memory(results_of(aggregate_)[0]);
  std::vector<Element> values;
  memory.for_each_with_prefix(key, terms_, [&](rete::Row row) {
    if (memory.tag(row) != kFactAtom) values.push_back({memory.tag(row), memory.values(row).back()});
  });
  std::sort(values.begin(), values.end(), [&](const Element& left, const Element& right) {
    return terms_.compare(left.weight, right.weight) > 0;
  });
  GroundProgram& program = grounder_.program();
  GroundAtom at_least_next = kUnderivableAtom;
  for (const Element& value : values) {
    const GroundAtom at_least = program.add_atom();
    define(at_least, Relation::GreaterEqual, value.weight);
    GroundLiteral at_most(at_least_next, parse::Sign::Not);
    if (aggregate_.cyclic) {  // negation would hide a positive dependency
      at_most = GroundLiteral(program.add_atom());
      define(at_most.atom(), Relation::LessEqual, value.weight);
    }
    const GroundLiteral body[] = {GroundLiteral(at_least), at_most};
    program.add_rule(parse::RuleKind::Normal, {&value.atom, 1}, body);
    at_least_next = at_least;
  }
}

void ClosedAggregate::define(GroundAtom head, Relation relation, Value bound) {
  if (relation == Relation::NotEqual) {
    define(head, Relation::Less, bound);
    return define(head, Relation::Greater, bound);
  }
  const bool at_lowest = holds(relation, lowest_.compare(bound, terms_));
  const bool at_highest = holds(relation, highest_.compare(bound, terms_));
  if (at_lowest && at_highest) grounder_.program().add_rule(parse::RuleKind::Normal, {&head, 1}, {});
  if (at_lowest == at_highest) return;
  grounder_.spend(elements_.size() / 4 + 1);
  grounder_.count_stored();
  body_.clear();
  if (aggregates::adds(aggregate_.function)) {
    define_sum(head, relation, bound);
  } else {
    define_extreme(head, relation, bound);
  }
}

void ClosedAggregate::define_sum(GroundAtom head, Relation relation, Value bound) {
  if (highest_.total() - lowest_.total() >= Value::kSmallMax) {
    grounder_.runtime().diagnostics.fail(
        aggregate_.location,
        "integer overflow: the weights of the undecided elements must add up to less than 2^62");
  }
  const int64_t sign = is_lower_bound(relation) ? 1 : -1;
  const bool strict = relation == Relation::Greater || relation == Relation::Less;
  const Total missing = sign * (terms_.number_of(bound) - certain_.total()) + (strict ? 1 : 0);
  for (const Element& element : elements_) {
    body_.push_back({GroundLiteral(element.atom), sign * terms_.number_of(element.weight)});
  }
  add_sum(head, static_cast<int64_t>(missing));
}

// One element beyond the bound settles the test, for it or against it.
void ClosedAggregate::define_extreme(GroundAtom head, Relation relation, Value bound) {
  const bool needs_witness = is_monotone(aggregate_.function, relation);
  for (const Element& element : elements_) {
    if (holds(relation, terms_.compare(element.weight, bound)) != needs_witness) continue;
    body_.push_back({GroundLiteral(element.atom), needs_witness ? 1 : -1});
  }
  add_sum(head, needs_witness ? 1 : 0);
}

void ClosedAggregate::add_sum(GroundAtom head, int64_t bound) {
  const auto raises = [](const WeightedLiteral& term) { return term.weight > 0; };
  const bool is_mixed =
      aggregate_.cyclic && std::ranges::any_of(body_, raises) && !std::ranges::all_of(body_, raises);
  if (is_mixed || aggregate_.not_convex) return grounder_.defer({head, bound, body_, id_});
  grounder_.program().add_weight_rule(head, bound, body_, id_);
}

}  // namespace arete::search
