// An aggregate whose elements arrive during search. Its node keeps the value of the founded elements.
//
// A monotone test is derived the moment that its group passes the bound. A value, or a test that further
// elements could make false again, waits until its group is settled: until everything below it is
// decided. So no other value than the actual one is ever made.
#pragma once

#include <vector>

#include "aggregates/aggregate_node.h"
#include "search/lazy/explainer.h"
#include "search/lazy/open_bounds.h"

namespace arete::search {

class LazyAggregate {
 public:
  LazyAggregate(LazyState& state, const parse::Aggregate& aggregate, bool monotone, OpenBounds* bounds);

  // False when there was nothing new.
  bool propagate();
  void undo(uint32_t level);

  ComponentId component() const { return component_; }
  bool is_unsettled() const { return !monotone_ && settled_on_.size() < contexts_.size(); }
  // Takes one step for the first unsettled group. All lower components must be decided.
  Decision settle(Explainer& explainer);

 private:
  rete::Memory& read(PredicateId predicate);
  std::vector<const rete::Memory*> read_elements();
  bool derive_tests(aggregates::Group group);
  void gather_reason(rete::Row context, const parse::Aggregate::Test& test);
  std::vector<AtomId> results(rete::Row context);

  LazyState& state_;
  const parse::Aggregate& aggregate_;
  bool monotone_;
  OpenBounds* bounds_;  // may be null
  ComponentId component_;
  rete::Memory& contexts_;
  std::vector<const rete::Memory*> elements_;
  aggregates::AggregateNode node_;
  rete::Row contexts_read_ = 0;
  std::vector<uint32_t> settled_on_;  // the level, for each settled row of the context
  std::vector<aggregates::Group> changed_;
  std::vector<Lit> reason_;
};

}  // namespace arete::search
