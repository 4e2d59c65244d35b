#include "aggregates/nearest_weights.h"

#include <algorithm>

#include "parse/program/relation.h"

namespace arete::aggregates {
namespace {

using parse::Expr;
using parse::Relation;

bool computes(const Expr& term) {
  return term.kind == Expr::Kind::Operation || std::ranges::any_of(term.operands, computes);
}

// Without the limit, arithmetic would meet values that it was kept from.
bool can_lose_limit(const rete::Query& element, parse::VariableId limit) {
  bool is_harmless = element.ranges.empty();
  const auto check = [&](const Expr& term) {
    is_harmless = is_harmless && !computes(term);
    term.for_each_variable([&](parse::VariableId id) { is_harmless = is_harmless && id != limit; });
  };
  std::ranges::for_each(element.outputs, check);
  for (const rete::Pattern& pattern : element.patterns) std::ranges::for_each(pattern.arguments, check);
  for (const parse::Comparison& comparison : element.comparisons) {
    check(comparison.left);
    check(comparison.right);
  }
  return is_harmless;
}

}  // namespace

std::optional<NearestWeights::Limit> NearestWeights::take_limit(rete::Query& element, Function function) {
  for (auto at = element.comparisons.begin(); at != element.comparisons.end(); ++at) {
    const bool is_mirrored = is_same(at->right, element.outputs[0]);
    const Expr& other = is_mirrored ? at->left : at->right;
    const Limit limit{other.id, is_mirrored ? mirrored(at->relation) : at->relation};
    const bool cuts_best =
        function == Function::Min
            ? limit.relation == Relation::Greater || limit.relation == Relation::GreaterEqual
            : limit.relation == Relation::Less || limit.relation == Relation::LessEqual;
    if (!cuts_best || !other.is_variable() || other.id >= element.inputs.size() ||
        (!is_mirrored && !is_same(at->left, element.outputs[0])))
      continue;
    element.comparisons.erase(at);
    return can_lose_limit(element, limit.column) ? std::optional(limit) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<NearestWeights> NearestWeights::of(const parse::Aggregate& aggregate,
                                                 std::vector<rete::Query> elements, rete::Runtime& runtime) {
  if (adds(aggregate.function) || elements.empty()) return std::nullopt;
  NearestWeights nearest(aggregate.function, runtime.terms);
  for (rete::Query& element : elements) {
    const std::optional<Limit> limit =
        element.outputs.empty() ? std::nullopt : take_limit(element, aggregate.function);
    if (!limit || (!nearest.unlimited_.empty() && *limit != nearest.limit_)) return std::nullopt;
    nearest.limit_ = *limit;
    element.location = aggregate.location;
    element.outputs.resize(1);
    nearest.unlimited_.emplace_back(runtime, std::move(element));
  }
  return nearest;
}

const std::vector<Value>& NearestWeights::sorted_weights(std::span<const Value> key) {
  std::vector<uint64_t> rest;
  for (size_t column = 0; column < key.size(); ++column) {
    if (column != limit_.column) rest.push_back(key[column].bits());
  }
  if (const auto known = sorted_.find(rest); known != sorted_.end()) return known->second;
  std::vector<Value> weights;
  for (rete::Join& element : unlimited_) {
    element.run(
        [&](const rete::Matches& matches) {
          weights.insert(weights.end(), matches[0], matches[matches.count]);
          return true;
        },
        key);
  }
  std::ranges::sort(weights, [&](Value left, Value right) {
    return function_ == Function::Min ? terms_.compare(left, right) < 0 : terms_.compare(left, right) > 0;
  });
  return sorted_[std::move(rest)] = std::move(weights);
}

Value NearestWeights::value(std::span<const Value> key) {
  const std::vector<Value>& weights = sorted_weights(key);
  const auto nearest = std::ranges::partition_point(weights, [&](Value weight) {
    return !holds(limit_.relation, terms_.compare(weight, key[limit_.column]));
  });
  return nearest != weights.end() ? *nearest : empty_extreme(function_);
}

}  // namespace arete::aggregates
