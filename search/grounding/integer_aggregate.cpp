#include "search/grounding/integer_aggregate.h"

#include <algorithm>

#include "parse/passes/passes.h"

namespace arete::search {
namespace {

using Option = IntegerArithmetic::Option;

struct IntegerElement {
  GroundLiteral holds;
  std::span<const Value> tuple;
};

// Elements are a set. Two that differ only in integers may turn out equal, and then the later one does not
// count.
void discount_repeats(std::vector<IntegerElement>& elements, IntegerColumns columns, Grounder& grounder) {
  if (columns == 0) return;
  const auto order = [&](const IntegerElement& left, const IntegerElement& right) {
    for (size_t column = 0; column < left.tuple.size(); ++column) {
      const bool is_plain = column >= 64 || (columns >> column & 1) == 0;
      if (is_plain && left.tuple[column] != right.tuple[column])
        return left.tuple[column].bits() <=> right.tuple[column].bits();
    }
    return std::strong_ordering::equal;
  };
  const auto has_integers = [](const IntegerElement& element) {
    return std::ranges::any_of(element.tuple, is_placeholder);
  };
  std::ranges::stable_sort(elements, [&](const IntegerElement& left, const IntegerElement& right) {
    return order(left, right) != 0 ? order(left, right) < 0 : has_integers(left) < has_integers(right);
  });
  IntegerArithmetic arithmetic(grounder);
  GroundProgram& program = grounder.program();
  for (size_t later = elements.size(); later-- > 0;) {
    if (!has_integers(elements[later])) continue;
    std::vector<GroundLiteral> repeats;
    for (size_t earlier = later; earlier-- > 0 && order(elements[earlier], elements[later]) == 0;) {
      grounder.spend(1);
      std::vector<GroundLiteral> same{elements[earlier].holds};
      for (size_t column = 0; column < elements[later].tuple.size() && same.back() != kFalseLiteral; ++column)
        same.push_back(arithmetic.compare(parse::Relation::Equal, elements[earlier].tuple[column],
                                          elements[later].tuple[column]));
      repeats.push_back(program.all_of(std::move(same)));
    }
    elements[later].holds =
        program.all_of({elements[later].holds, negation_of(program.any_of(std::move(repeats)))});
  }
}

}  // namespace

IntegerAggregate::IntegerAggregate(const parse::Aggregate& aggregate, uint32_t id, Grounder& grounder)
    : aggregate_(aggregate),
      grounder_(grounder),
      arithmetic_(grounder, id),
      meter_(grounder.runtime().meter(aggregate.location)),
      groups_(aggregate.group_size) {
  if (aggregate.value) grounder.note(parse::kIntegerSums, aggregate.location);
}

bool IntegerAggregate::derive_results() {
  const rete::Charge charge(grounder_.runtime().profiler, meter_);
  const rete::Memory& contexts = grounder_.memory(aggregate_.context);
  const bool has_news = contexts_read_ < contexts.size();
  for (; contexts_read_ < contexts.size(); ++contexts_read_) {
    std::vector<Value> row(contexts.values(contexts_read_).begin(), contexts.values(contexts_read_).end());
    const auto [group, is_new] = groups_.insert(row.data());
    if (is_new) results_.push_back(results_of_group(groups_.values(group)));
    for (const parse::Aggregate::Test& test : aggregate_.tests) {
      std::vector<GroundLiteral> ways;
      for (const auto& [condition, value] : results_[group])
        ways.push_back(grounder_.program().all_of(
            {condition, arithmetic_.compare(test.relation, value, row[test.bound_column])}));
      derive(test.predicate, row.data(), grounder_.program().any_of(std::move(ways)));
    }
    if (!aggregate_.value) continue;
    row.emplace_back();
    for (const auto& [condition, value] : results_[group]) {
      row.back() = arithmetic_.shortened(value);
      derive(*aggregate_.value, row.data(), condition);
    }
  }
  if (meter_ != nullptr) meter_->groups = std::max<uint64_t>(meter_->groups, groups_.size());
  return has_news;
}

void IntegerAggregate::derive(PredicateId predicate, const Value* arguments, GroundLiteral condition) {
  if (condition == kFalseLiteral) return;
  grounder_.add_instance(parse::RuleKind::Normal, {&predicate, 1}, arguments,
                         {&condition, condition == kTrueLiteral ? 0U : 1U});
}

IntegerAggregate::Results IntegerAggregate::results_of_group(std::span<const Value> key) {
  const parse::Function function = aggregate_.function;
  std::vector<Option> weights;
  for (const PredicateId predicate : aggregate_.elements) {
    rete::Memory& rows = grounder_.memory(predicate);
    std::vector<IntegerElement> elements;
    rows.for_each_with_prefix(key, grounder_.runtime().terms, [&](rete::Row row) {
      elements.push_back({GroundLiteral(rows.tag(row)), rows.values(row).subspan(key.size())});
    });
    grounder_.runtime().add_work(elements.size());
    std::ranges::reverse(elements);
    if (aggregates::adds(function))
      discount_repeats(elements, grounder_.flow().columns(predicate) >> key.size(), grounder_);
    for (const auto& [holds, tuple] : elements) {
      if (function != parse::Function::Count && tuple.empty()) continue;
      Value weight = function == parse::Function::Count ? Value::small(1) : tuple[0];
      if (aggregates::adds(function) && !is_integer(weight)) continue;
      if (function == parse::Function::SumPlus)
        weight =
            arithmetic_.greatest(std::array{Option{kTrueLiteral, weight}, Option{kTrueLiteral, Value()}});
      weights.push_back({holds, weight});
    }
  }
  return aggregates::adds(function) ? Results{{kTrueLiteral, arithmetic_.total(weights)}}
                                    : extreme_of(std::move(weights));
}

IntegerAggregate::Results IntegerAggregate::extreme_of(std::vector<Option> weights) {
  const bool is_least = aggregate_.function == parse::Function::Min;
  const Value of_none = aggregates::empty_extreme(aggregate_.function);
  std::erase_if(weights, [&](const Option& option) { return option.value == of_none; });
  if (weights.empty()) return {{kTrueLiteral, of_none}};
  std::vector<GroundLiteral> conditions;
  for (Option& option : weights) {
    if (!is_integer(option.value)) throw Unsuited();
    if (is_least) option.value = arithmetic_.negative(option.value);
    conditions.push_back(option.condition);
  }
  const GroundLiteral some = grounder_.program().any_of(std::move(conditions));
  const Value greatest = arithmetic_.greatest(weights);
  return {{some, is_least ? arithmetic_.negative(greatest) : greatest}, {negation_of(some), of_none}};
}

void add_integer_costs(Grounder& grounder) {
  const PredicateId predicate = *grounder.fixed().program().cost;
  const rete::Memory& rows = grounder.memory(predicate);
  std::map<int64_t, std::vector<IntegerElement>> by_level;
  for (rete::Row row = 0; row < rows.size(); ++row) {
    const std::span<const Value> cost = rows.values(row);
    if (cost[0].is_number() && is_integer(cost[1]))
      by_level[grounder.runtime().terms.number_of(cost[0])].push_back(
          {GroundLiteral(rows.tag(row)), cost.subspan(1)});
  }
  IntegerArithmetic arithmetic(grounder);
  std::map<int64_t, FormId, std::greater<>> costs;
  for (auto& [level, elements] : by_level) {
    discount_repeats(elements, grounder.flow().columns(predicate) >> 1, grounder);
    std::vector<Option> weights;
    weights.reserve(elements.size());
    for (const auto& [holds, tuple] : elements) weights.push_back({holds, tuple[0]});
    costs[level] = arithmetic.id_of(arithmetic.total(weights));
  }
  grounder.closure().integers.costs = std::move(costs);
}

}  // namespace arete::search
