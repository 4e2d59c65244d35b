// Queries the rules backwards, to learn why atoms are not founded.
//
// A goal is an atom with some arguments left open. The claim is that no answer set with the collected
// literals has an atom that fits a goal and is not founded now. Take the first such atom that an answer set
// derives, and walk its instance along the plan: each positive atom is either founded now, and so was
// joined, or it is collected as false, or it fits a goal itself, which contradicts being first. So the
// instance was joined up to a literal that is collected as blocking it.
//
// This holds only when no instance for the goals' predicates, or those below, is still waiting.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <map>
#include <tuple>
#include <vector>

#include "search/lazy/column_ranges.h"
#include "search/lazy/lazy_state.h"

namespace arete::search {

class Explainer {
 public:
  // `monotone` says for each aggregate whether its tests only ever turn true.
  Explainer(LazyState& state, const std::vector<bool>& monotone) : state_(state), monotone_(monotone) {}

  // Undefined arguments are left open.
  void add_goal(PredicateId predicate, std::span<const Value> arguments);
  void add_goal(PredicateId predicate);
  // The group of this row of an aggregate's context has the elements that it has now.
  void add_group(const parse::Aggregate& aggregate, std::span<const Value> context, bool may_lose_elements);
  // Counts a founded atom as not founded: it belongs to an unfounded set.
  void withdraw(AtomId atom) { withdrawn_.insert(atom); }

  // Appends the negated literals to the clause, and forgets all goals.
  void finish(std::vector<Lit>& clause);

 private:
  using Mask = uint64_t;  // the bound columns; those past 64 count as open
  enum class Role : uint8_t { Unasked, Head, ChosenHead, OtherHead, Positive, Not, NotNot };
  struct Question {
    Role role = Role::Unasked;
    PredicateId predicate = 0;
  };

  void pursue(PredicateId predicate, const std::vector<Value>& goal);
  bool create(PredicateId predicate, const rete::Matches& heads);
  void pursue_aggregate(uint32_t id, PredicateId predicate, const std::vector<Value>& goal);
  template <class Visit>
  void for_each_fitting(rete::Memory& memory, std::span<const Value> goal, const Visit& visit);
  rete::Join& join_for(RuleId id, size_t head, Mask mask);
  bool answer(Question question, const Value* arguments);
  bool is_founded(AtomId atom) const {
    return state_.foundation.is_founded(atom) && !withdrawn_.contains(atom);
  }
  void collect(Lit blocking) { blocking_.push_back(blocking); }

  LazyState& state_;
  ColumnRanges ranges_{state_.fixed};
  const std::vector<bool>& monotone_;
  std::map<std::tuple<RuleId, size_t, Mask>, rete::Join> joins_;
  boost::unordered_flat_map<PredicateId, rete::Memory> goals_;
  std::vector<std::pair<PredicateId, rete::Row>> open_goals_;
  boost::unordered_flat_set<AtomId> withdrawn_;
  std::vector<Lit> blocking_;
};

}  // namespace arete::search
