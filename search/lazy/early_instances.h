// The permissive degrees of laziness: stores instances as nogoods before their positive body holds.
//
// An instance is k-unassigned when its true positive atoms bind all its variables, and at most k others are
// unassigned. Each largest set of literals that may be left out is one more plan, which stops joining once
// all variables are bound. To accumulate, the plans read memories that are never truncated.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <functional>
#include <map>
#include <vector>

#include "search/grounding/rule_query.h"
#include "search/lazy/lazy_state.h"

namespace arete::search {

class EarlyInstances {
 public:
  // The head is kUnderivableAtom for a constraint. Fixed literals are not part of the body.
  using Observer = std::function<void(AtomId head, std::span<const Lit> body)>;

  EarlyInstances(LazyState& state, bool accumulate)
      : state_(state), accumulate_(accumulate), network_(state.fixed.runtime()) {}

  void add(const parse::Rule& rule, uint32_t k);
  // For tests.
  void set_observer(Observer observer) { observer_ = std::move(observer); }

  // False when there was nothing to do.
  bool propagate();
  void undo() { retry_ = true; }

 private:
  struct Instance {
    bool is_choice = false;
    std::vector<AtomId> heads;
    std::vector<Lit> body;  // the positive literals come first
    size_t positive = 0;
  };
  struct LeftOut;

  void find_left_out_sets(const parse::Rule& rule, LeftOut& search, size_t next);
  void add_plan(const parse::Rule& rule, const std::vector<bool>& left_out);
  rete::Memory& source(PredicateId predicate);
  void instantiate(const InstanceLayout& layout, const Value* match, size_t width);
  bool store(const Instance& instance);

  LazyState& state_;
  bool accumulate_;
  rete::Network network_;
  std::map<PredicateId, rete::Memory> accumulated_;
  // An accumulated match comes only once, so one with a false atom waits here for backtracking.
  std::vector<Instance> postponed_;
  bool retry_ = false;
  boost::unordered_flat_set<uint64_t> stored_;
  Instance instance_;
  std::vector<Lit> clause_;
  Observer observer_;
};

}  // namespace arete::search
