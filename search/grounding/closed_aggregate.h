// An aggregate whose elements are all listed: each test becomes one weight rule, and each value a pair.
#pragma once

#include <vector>

#include "aggregates/running_values.h"
#include "search/grounding/grounder.h"
#include "search/grounding/growing_counts.h"

namespace arete::search {

class ClosedAggregate {
 public:
  ClosedAggregate(const parse::Aggregate& aggregate, uint32_t id, Grounder& grounder);

  // Derives the tests and values that the elements so far allow. False when it has seen nothing new.
  bool derive_possible();
  // Call when the component is complete.
  void add_rules();

 private:
  struct Element {
    GroundAtom atom;
    Value weight;
  };
  using Reduction = aggregates::Reduction;

  void read_group(std::span<const Value> key);
  void derive_tests(std::span<const Value> key);
  void derive_values(std::span<const Value> key);
  std::vector<Value> possible_sums() const;
  void add_value_rules(std::span<const Value> key);
  bool add_sorted_tests(std::span<const Value> key);
  void define(GroundAtom head, parse::Relation relation, Value bound);
  void define_sum(GroundAtom head, parse::Relation relation, Value bound);
  void add_sum(GroundAtom head, int64_t bound);
  void define_extreme(GroundAtom head, parse::Relation relation, Value bound);

  const parse::Aggregate& aggregate_;
  uint32_t id_;
  Grounder& grounder_;
  Terms& terms_;
  aggregates::RunningValues groups_;  // only to number the groups and list the changed ones
  std::vector<std::pair<PredicateId, rete::Row>> read_;
  std::optional<GrowingCounts> counts_;

  // The group last read: its undecided elements, and its value with none, the lowering, or the raising ones.
  std::vector<Element> elements_;
  Reduction certain_;
  Reduction lowest_;
  Reduction highest_;
  std::vector<WeightedLiteral> body_;
};

}  // namespace arete::search
