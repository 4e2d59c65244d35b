// An aggregate whose elements follow from the facts is a function of its group. Each group is joined and
// reduced on the spot, so the elements are never stored, and many groups go to many threads.
#pragma once

#include <algorithm>
#include <vector>

#include "aggregates/nearest_weights.h"
#include "aggregates/reduction.h"
#include "rete/join.h"

namespace arete::aggregates {

class FixedAggregate {
 public:
  // Each element takes a group's key as its inputs, and reports tuples.
  FixedAggregate(const parse::Aggregate& aggregate, std::vector<rete::Query> elements,
                 rete::Runtime& runtime);

  // Each match starts with a group's key. The word after it receives the value.
  void evaluate(const rete::Matches& groups);

  // Call when the facts have changed.
  void forget() {
    if (nearest_) nearest_->forget();
  }

  // Whether a sum or a count may meet one tuple in two matches.
  bool may_repeat() const { return std::ranges::any_of(elements_, &Element::repeats); }

 private:
  struct Element {
    rete::Join join;
    bool repeats;  // two matches may report the same tuple
  };
  class Fold;

  void finish(Value* group, const Reduction& reduction);
  void evaluate_here(Value* group, Fold& fold);
  void evaluate_in_parallel(const rete::Matches& groups, Fold& fold);

  const parse::Aggregate& aggregate_;
  rete::Runtime& runtime_;
  std::optional<NearestWeights> nearest_;
  std::vector<Element> elements_;
  uint64_t group_count_ = 0;
};

}  // namespace arete::aggregates
