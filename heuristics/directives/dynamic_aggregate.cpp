#include "heuristics/directives/dynamic_aggregate.h"

#include <utility>

namespace arete::heuristics {

using aggregates::Group;

DynamicAggregate::DynamicAggregate(LiveAtoms& live, const parse::DynamicAggregate& source,
                                   uint32_t variable_count)
    : live_(live),
      source_(source),
      values_(source.function, source.group.size(), live.engine().fixed().runtime(), source.location),
      listener_(live.add_listener([this](uint32_t number, bool alive) {
        Tuple& tuple = tuples_[number];
        if (alive && tuple.alive++ == 0) values_.add(tuple.group, tuple.weight);
        if (!alive && --tuple.alive == 0) values_.remove(tuple.group, tuple.weight);
      })) {
  for (const parse::DynamicAggregate::Element& element : source.elements)
    add_element(element, variable_count);
}

void DynamicAggregate::add_element(const parse::DynamicAggregate::Element& element, uint32_t variable_count) {
  rete::Query query = rete::Query::of(element.condition, variable_count, source_.location);
  rete::Pattern groups{.memory = &values_.groups(),
                       .arguments = parse::as_exprs(source_.group),
                       .tagged = true,
                       .changes = true};
  query.patterns.push_back(std::move(groups));
  query.output(element.tuple);
  Condition condition = live_.add_literals(element.condition, query, 1);
  const bool repeats = aggregates::adds(source_.function) &&
                       (source_.elements.size() > 1 || query.may_repeat(element.tuple, source_.group));
  const size_t group_tag = query.outputs.size();
  live_.network().add(
      std::move(query), [this, condition = std::move(condition), length = element.tuple.size(), group_tag,
                         repeats](const rete::Matches& matches) {
        for (size_t i = 0; i < matches.count; ++i) {
          const uint32_t tuple = tuple_of(rete::tag_of(matches[i][group_tag]), {matches[i], length}, repeats);
          live_.follow(condition, matches[i], listener_, tuple);
        }
        return true;
      });
}

uint32_t DynamicAggregate::tuple_of(Group group, std::span<const Value> terms, bool repeats) {
  const auto number = static_cast<uint32_t>(tuples_.size());
  if (repeats) {
    while (numbers_.size() <= terms.size()) numbers_.emplace_back(numbers_.size() + 1);
    row_.assign(1, Value::small(group));
    row_.insert(row_.end(), terms.begin(), terms.end());
    rete::Memory& numbers = numbers_[terms.size()];
    const auto [row, is_new] = numbers.insert(row_.data());
    if (!is_new) return numbers.tag(row);
    numbers.set_tag(row, number);
  }
  tuples_.push_back(
      {group, 0, aggregates::weight_of(source_.function, terms, live_.engine().fixed().runtime().terms)});
  return number;
}

Group DynamicAggregate::group(const Value* key) {
  const Group number = values_.group(key);
  if (number == reported_.size()) {
    reported_.emplace_back();
    values_.touch(number);
    live_.network().grew(live_.network().feed(values_.groups()));
  }
  return number;
}

rete::Memory& DynamicAggregate::listed_values() {
  return listed_ ? *listed_ : listed_.emplace(source_.group.size() + 1);
}

const std::vector<Group>& DynamicAggregate::update() {
  values_.take_changed(changed_);
  if (values_.meter() != nullptr && !changed_.empty()) ++values_.meter()->batches;
  std::erase_if(changed_, [&](Group number) {
    const Value now = values_.value(number);
    return std::exchange(reported_[number].value, now) == now;
  });
  if (listed_) {
    for (const Group number : changed_) list(number);
  }
  return changed_;
}

void DynamicAggregate::list(Group number) {
  Reported& reported = reported_[number];
  if (reported.flag != kNoCell) live_.set_flag(reported.flag, false);
  const std::span<const Value> key = values_.groups().values(number);
  row_.assign(key.begin(), key.end());
  row_.push_back(reported.value);
  rete::Memory& listed = listed_values();
  const auto [row, is_new] = listed.insert(row_.data());
  if (is_new) {
    listed.set_tag(row, live_.add_flag());
    live_.network().grew(live_.network().feed(listed));
  }
  reported.flag = listed.tag(row);
  live_.set_flag(reported.flag, true);
}

}  // namespace arete::heuristics
