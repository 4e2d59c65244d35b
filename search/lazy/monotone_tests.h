// Derives the tests of an open aggregate that can only turn true. The tests of a group wait in the order of
// their bounds, so a new element costs what it derives.
#pragma once

#include <set>
#include <vector>

#include "aggregates/aggregate_node.h"
#include "search/lazy/open_bounds.h"

namespace arete::search {

class MonotoneTests : private Propagator {
 public:
  // `bounds` may be null.
  MonotoneTests(LazyState& state, const parse::Aggregate& aggregate, aggregates::AggregateNode& node,
                OpenBounds* bounds);

  // False when there was nothing new.
  bool derive();
  // Call when the memories and the node have been taken back.
  void undo(uint32_t level);

 private:
  struct Test {
    aggregates::Group group;
    uint32_t kind;  // its place in Aggregate::tests
    Value bound;
    rete::Row context;
  };
  // Within a group, the test that passes first comes first.
  struct Order {
    bool operator()(const Test& left, const Test& right) const;
    const Terms* terms;
    const parse::Aggregate* aggregate;
  };
  struct Group {
    std::set<Test, Order> waiting;
    uint32_t passed = 0;
    uint64_t named_in = 0;  // the analysis that was last told its elements
  };
  struct Passed {
    Test test;
    uint32_t level;
  };

  void propagate() override {}
  void undo(uint32_t /*level*/, size_t /*trail_size*/) override {}
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override;

  void add_context(rete::Row context);
  bool derive_passed(aggregates::Group group);
  bool imply(const Test& test);
  template <class Visit>
  void for_each_element(const Test& test, const Visit& visit);
  void gather_reason(const Test& test, uint32_t before, std::vector<Lit>& reason);

  LazyState& state_;
  const parse::Aggregate& aggregate_;
  aggregates::AggregateNode& node_;
  OpenBounds* bounds_;
  rete::Memory& contexts_;
  std::vector<Group> groups_;
  std::vector<Test> tests_;  // in the order of their contexts
  std::vector<Passed> passed_;
  std::vector<aggregates::Group> changed_;
  std::vector<Lit> reason_;
};

}  // namespace arete::search
