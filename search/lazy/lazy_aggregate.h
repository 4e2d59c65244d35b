// An aggregate whose elements arrive during search. Its node keeps the value of the founded elements.
//
// A monotone test is derived the moment that its group passes the bound. A value, or a test that further
// elements could make false again, waits until its group is settled: until everything below it is
// decided. So no other value than the actual one is ever made.
#pragma once

#include <optional>
#include <vector>

#include "aggregates/aggregate_node.h"
#include "search/lazy/explainer.h"
#include "search/lazy/monotone_tests.h"

namespace arete::search {

class LazyAggregate {
 public:
  LazyAggregate(LazyState& state, const parse::Aggregate& aggregate, bool monotone, OpenBounds* bounds);

  // False when there was nothing new.
  bool propagate() { return monotone_ && monotone_->derive(); }
  void undo(uint32_t level);

  ComponentId component() const { return component_; }
  bool is_unsettled() const { return !monotone_ && settled_on_.size() < contexts_.size(); }
  // Takes one step for the first unsettled group. All lower components must be decided.
  Decision settle(Explainer& explainer);

 private:
  std::vector<const rete::Memory*> read_elements();
  std::vector<AtomId> results(rete::Row context);

  LazyState& state_;
  const parse::Aggregate& aggregate_;
  ComponentId component_;
  rete::Memory& contexts_;
  aggregates::AggregateNode node_;
  std::optional<MonotoneTests> monotone_;
  std::vector<uint32_t> settled_on_;  // the level, for each settled row of the context
};

}  // namespace arete::search
