#include "search/flow/integer_flow.h"

#include <algorithm>
#include <utility>

namespace arete::search {
namespace {

IntegerColumns first_columns(uint32_t count) {
  return count >= 64 ? ~IntegerColumns{0} : (IntegerColumns{1} << count) - 1;
}

}  // namespace

IntegerFlow::IntegerFlow(const parse::Program& program, const parse::Strata& strata,
                         const IntegerSources& sources, const std::vector<bool>& relevant,
                         std::span<const parse::RuleId> constraints)
    : program_(program),
      strata_(strata),
      columns_(program.predicates.size()),
      numbers_(columns_.size()),
      states_(strata.components.size()),
      needs_exact_(sources.exact_components) {
  for (size_t i = 0; i < sources.numbers.size(); ++i) {
    const auto [predicate, column] = sources.numbers[i];
    columns_[predicate] = IntegerColumns{1} << column;
    numbers_[predicate] = uint64_t{1} << i;
    states_[strata.component_of[predicate]] = State::Has;
  }
  for (parse::ComponentId number = 0; number < states_.size(); ++number) {
    const parse::Component& component = strata.components[number];
    if (!relevant[number] || component.fixed || states_[number] == State::Has) continue;
    const auto reads = [&](parse::ComponentId other) { return has_integers(other); };
    const auto starts = [&](uint32_t id) { return program.aggregates[id].as_integer; };
    if (std::ranges::none_of(component.dependencies, reads) &&
        std::ranges::none_of(component.aggregates, starts))
      continue;
    const bool is_followed = !sources.excluded_components[number] && follow(component);
    const bool has =
        std::ranges::any_of(component.predicates, [&](parse::PredicateId id) { return columns_[id] != 0; });
    if (is_followed && !(has && component.guesses)) {
      states_[number] = has ? State::Has : State::Reads;
      continue;
    }
    for (const parse::PredicateId id : component.predicates) columns_[id] = numbers_[id] = 0;
  }

  for (const parse::RuleId id : constraints) {
    const parse::Rule& constraint = program.rules[id];
    bool has_grown = false;
    if (sources.excluded_constraints[id] || !follow(constraint, has_grown)) need_exact(constraint.body);
  }
  for (size_t number = states_.size(); number-- > 0;) {
    const bool reads_exact =
        states_[number] == State::Ordinary || (states_[number] == State::Has && needs_exact_[number]);
    if (!relevant[number] || !reads_exact) continue;
    for (const parse::ComponentId dependency : strata.components[number].dependencies)
      needs_exact_[dependency] = true;
  }
}

void IntegerFlow::need_exact(const parse::Body& body) {
  for (const parse::Literal& literal : body.literals)
    needs_exact_[strata_.component_of[literal.atom.predicate]] = true;
}

bool IntegerFlow::mentions_integers(const parse::Rule& rule) const {
  return std::ranges::any_of(rule.body.literals, [&](const parse::Literal& literal) {
    return columns_[literal.atom.predicate] != 0;
  });
}

bool IntegerFlow::mentions_integers(const parse::Aggregate& aggregate) const {
  return aggregate.as_integer || columns_[aggregate.context] != 0 ||
         std::ranges::any_of(aggregate.elements, [&](parse::PredicateId id) { return columns_[id] != 0; });
}

uint64_t IntegerFlow::numbers_in(const parse::Rule& rule) const {
  uint64_t numbers = 0;
  for (const parse::Literal& literal : rule.body.literals) numbers |= numbers_[literal.atom.predicate];
  return numbers;
}

// A join on a guessed number is better done with its atoms, which an index finds.
std::optional<IntegerRule> IntegerFlow::take_apart(const parse::Rule& rule) const {
  std::optional<IntegerRule> parts = take_integers_apart(rule, program_, strata_, columns_);
  if (parts && parts->equates && numbers_in(rule) != 0) return std::nullopt;
  return parts;
}

bool IntegerFlow::follow(const parse::Component& component) {
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const parse::RuleId id : component.rules) {
      if (!follow(program_.rules[id], has_grown)) return false;
    }
    for (const uint32_t id : component.aggregates) {
      if (!follow(program_.aggregates[id], has_grown)) return false;
    }
  }
  return true;
}

bool IntegerFlow::follow(const parse::Rule& rule, bool& has_grown) {
  if (!mentions_integers(rule)) return true;
  const std::optional<IntegerRule> parts = take_apart(rule);
  // A fixed aggregate needs its group, and a cost its level.
  const auto needs_exact = [&](const parse::Atom& head) {
    return strata_.aggregate_of[head.predicate] ||
           (head.predicate == program_.cost && (parts->head_columns & 1) != 0);
  };
  if (!parts || std::ranges::any_of(rule.heads, needs_exact)) {
    unsupported_.push_back(rule.location);
    return false;
  }
  if (parts->orders) ordered_numbers_ |= numbers_in(rule);
  if (!rule.heads.empty()) widen(rule.heads[0].predicate, parts->head_columns, numbers_in(rule), has_grown);
  return true;
}

// A group may be named by an integer, if its elements carry that very placeholder.
bool IntegerFlow::follow(const parse::Aggregate& aggregate, bool& has_grown) {
  if (!mentions_integers(aggregate)) return true;
  if (aggregate.cyclic || aggregate.group_size >= 64) return false;
  const IntegerColumns in_group = columns_[aggregate.context] & first_columns(aggregate.group_size);
  uint64_t numbers = numbers_[aggregate.context];
  for (const parse::PredicateId element : aggregate.elements) {
    numbers |= numbers_[element];
    if (!has_grown && (columns_[element] & in_group) != in_group) return false;
    for (const parse::RuleId id : strata_.rules_of[element]) {
      const std::optional<IntegerRule> parts = take_apart(program_.rules[id]);
      if (!parts ||
          (parts->head_columns & first_columns(aggregate.group_size) & ~parts->copied_from_context) != 0)
        return false;
      if (!has_grown && (parts->copied_from_context & in_group) != in_group) return false;
    }
  }
  for (const parse::Aggregate::Test& test : aggregate.tests)
    widen(test.predicate, columns_[aggregate.context], numbers, has_grown);
  if (aggregate.value)
    widen(*aggregate.value, in_group | IntegerColumns{1} << aggregate.group_size, numbers, has_grown);
  return true;
}

void IntegerFlow::widen(parse::PredicateId predicate, IntegerColumns columns, uint64_t numbers,
                        bool& has_grown) {
  if (columns == 0) return;
  has_grown = has_grown || (columns & ~columns_[predicate]) != 0 || (numbers & ~numbers_[predicate]) != 0;
  columns_[predicate] |= columns;
  numbers_[predicate] |= numbers;
}

}  // namespace arete::search
