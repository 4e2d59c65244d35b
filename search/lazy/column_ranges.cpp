#include "search/lazy/column_ranges.h"

#include <algorithm>
#include <utility>

namespace arete::search {

bool ColumnRanges::may_hold(PredicateId predicate, std::span<const Value> arguments) {
  if (is_analysed_.empty() || !is_analysed_[fixed_.strata().component_of[predicate]]) analyse(predicate);
  for (size_t column = 0; column < arguments.size(); ++column) {
    const auto [low, high] = columns_[predicate][column];
    if (arguments[column].is_small() &&
        (arguments[column].small_number() < low || arguments[column].small_number() > high))
      return false;
  }
  return true;
}

// An end that still moves after a few rounds is given up.
void ColumnRanges::analyse(PredicateId predicate) {
  const Strata& strata = fixed_.strata();
  columns_.resize(strata.component_of.size());
  is_analysed_.resize(strata.components.size());
  std::vector<bool> needed(strata.components.size());
  needed[strata.component_of[predicate]] = true;
  for (auto number = static_cast<ComponentId>(needed.size()); number-- > 0;) {
    const Component& component = strata.components[number];
    if (!needed[number] || component.fixed || is_analysed_[number]) continue;
    for (const ComponentId dependency : component.dependencies) needed[dependency] = true;
  }
  for (ComponentId number = 0; number < needed.size(); ++number) {
    if (!needed[number] || is_analysed_[number]) continue;
    is_analysed_[number] = true;
    const Component& component = strata.components[number];
    for (const PredicateId own : component.predicates) read_rows(own);
    const size_t patience = std::min<size_t>(component.predicates.size(), 16) + 2;
    bool has_grown = !component.fixed;
    for (size_t round = 0; std::exchange(has_grown, false); ++round) {
      fixed_.runtime().interrupt.check();
      for (const RuleId id : component.rules)
        has_grown |= follow(fixed_.program().rules[id], round >= patience);
    }
  }
}

void ColumnRanges::read_rows(PredicateId predicate) {
  const parse::Predicate& declared = fixed_.program().predicates[predicate];
  const rete::Memory& memory = fixed_.memory(predicate);
  std::span<const Value> rows(memory.row(0), size_t{memory.size()} * declared.arity);
  if (!fixed_.is_fixed(predicate) && declared.facts) rows = declared.facts->values;
  const bool is_result = !fixed_.is_fixed(predicate) && fixed_.strata().aggregate_of[predicate];
  std::vector<Range>& columns = columns_[predicate];
  columns.assign(declared.arity, is_result ? kAny : Range());
  for (size_t at = 0; at < rows.size(); ++at) {
    if (!rows[at].is_number()) continue;
    Range& range = columns[at % declared.arity];
    const int64_t number = fixed_.runtime().terms.number_of(rows[at]);
    range = {std::min(range.low, number), std::max(range.high, number)};
  }
}

// True when a range has grown.
bool ColumnRanges::follow(const parse::Rule& rule, bool gives_up) {
  std::vector<Range> variables(rule.variable_count, kAny);
  const auto narrow = [&](const parse::Expr& term, Range range) {
    if (!term.is_variable()) return;
    variables[term.id] = {std::max(variables[term.id].low, range.low),
                          std::min(variables[term.id].high, range.high)};
  };
  for (const parse::Literal& literal : rule.body.literals) {
    for (size_t column = 0; column < literal.atom.arguments.size() && literal.sign == parse::Sign::Positive;
         ++column)
      narrow(literal.atom.arguments[column], columns_[literal.atom.predicate][column]);
  }
  for (const parse::Range& range : rule.body.ranges) {
    if (range.is_call()) continue;
    narrow(parse::Expr::variable(range.variable),
           {range_of(range.low, variables).low, range_of(range.high, variables).high});
  }
  for (const auto& [relation, left, right] : rule.body.comparisons) {
    if (relation != parse::Relation::Equal) continue;
    narrow(left, range_of(right, variables));
    narrow(right, range_of(left, variables));
  }
  bool has_grown = false;
  for (const parse::Atom& head : rule.heads) {
    for (size_t column = 0; column < head.arguments.size(); ++column) {
      const Range found = range_of(head.arguments[column], variables);
      Range& range = columns_[head.predicate][column];
      if (found.low > found.high) continue;
      has_grown = has_grown || found.low < range.low || found.high > range.high;
      if (found.low < range.low) range.low = gives_up ? kAny.low : found.low;
      if (found.high > range.high) range.high = gives_up ? kAny.high : found.high;
    }
  }
  return has_grown;
}

ColumnRanges::Range ColumnRanges::range_of(const parse::Expr& term,
                                           const std::vector<Range>& variables) const {
  if (term.is_variable()) return variables[term.id];
  if (term.is_constant() && term.value.is_number()) {
    const int64_t number = fixed_.runtime().terms.number_of(term.value);
    return {number, number};
  }
  if (term.kind != parse::Expr::Kind::Operation) return {};
  if (term.op != parse::Operator::Add && term.op != parse::Operator::Subtract) return kAny;
  const Range left = range_of(term.operands[0], variables);
  const Range right = range_of(term.operands[1], variables);
  if (left.low > left.high || right.low > right.high) return {};
  const bool adds = term.op == parse::Operator::Add;
  const auto end = [&](int64_t first, int64_t second, int64_t unlimited) {
    const parse::Arithmetic result = apply(term.op, first, second);
    const bool is_limited = Value::fits_small(first) && Value::fits_small(second) &&
                            result.status == parse::Arithmetic::Status::Ok;
    return is_limited ? result.number : unlimited;
  };
  return {end(left.low, adds ? right.low : right.high, kAny.low),
          end(left.high, adds ? right.high : right.low, kAny.high)};
}

}  // namespace arete::search
