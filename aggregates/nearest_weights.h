// The next or the previous weight, as in `Y = #min { Z : d(Z), Z > X }`. The weights are listed and sorted
// once, and each group is then a binary search.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "aggregates/reduction.h"
#include "rete/join.h"

namespace arete::aggregates {

class NearestWeights {
 public:
  // Empty for an aggregate of another shape. The elements are those of a FixedAggregate.
  static std::optional<NearestWeights> of(const parse::Aggregate& aggregate,
                                          std::vector<rete::Query> elements, rete::Runtime& runtime);

  Value value(std::span<const Value> key);
  // Call when the facts have changed.
  void forget() { sorted_.clear(); }

 private:
  // The weight stands in this relation to that column of the key.
  struct Limit {
    parse::VariableId column = 0;
    parse::Relation relation = parse::Relation::Equal;
    bool operator==(const Limit&) const = default;
  };

  NearestWeights(Function function, const Terms& terms) : function_(function), terms_(terms) {}
  static std::optional<Limit> take_limit(rete::Query& element, Function function);
  const std::vector<Value>& sorted_weights(std::span<const Value> key);

  Function function_;
  const Terms& terms_;
  Limit limit_;
  std::vector<rete::Join> unlimited_;
  std::map<std::vector<uint64_t>, std::vector<Value>> sorted_;  // by the rest of the key; the best first
};

}  // namespace arete::aggregates
