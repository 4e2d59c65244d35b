// Lets a bound on an open aggregate propagate. The running value sees only elements that are founded, so
// alone it can do no more than raise a conflict. Once a group's test matters, the atoms that could give it
// elements are listed, and a linear constraint falsifies those that no longer fit, and forces those that are
// needed.
#pragma once

#include "search/integers/linear_constraints.h"
#include "search/lazy/open_completion.h"

namespace arete::search {

class OpenBounds {
 public:
  // The aggregate's tests must be monotone.
  OpenBounds(LazyState& state, OpenCompletion& completion, LinearConstraints& linear, uint32_t aggregate);

  // The test was false when its group passed the bound.
  void on_violated(AtomId test) { violated_.push_back(test); }
  // Call when the network is quiet. False when it has added nothing.
  bool propagate();
  void undo() { required_read_ = std::min(required_read_, state_.foundation.required().size()); }

 private:
  struct Source {
    rete::Join join;
    InstanceLayout layout;
    PredicateId element;
  };
  struct Candidates {
    std::vector<WeightedLit> distinct;  // one for each tuple
    std::vector<WeightedLit> further;
    int64_t total = 0;
  };

  void prepare();
  void add_source(PredicateId element, parse::Rule rule);
  bool list(AtomId test, const parse::Aggregate::Test& kind, Candidates& candidates);
  bool constrain(AtomId test);

  LazyState& state_;
  OpenCompletion& completion_;
  LinearConstraints& linear_;
  uint32_t id_;
  const parse::Aggregate& aggregate_;
  bool is_prepared_ = false;
  bool lists_all_ = true;  // every element of an answer set has a candidate
  std::vector<Source> sources_;
  std::vector<AtomId> violated_;
  size_t required_read_ = 0;
  boost::unordered_flat_map<AtomId, uint32_t> listed_at_;  // how many atoms there were then
};

}  // namespace arete::search
