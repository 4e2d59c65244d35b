// Grounds bottom-up under a budget, each component and constraint in the first way that fits.
#pragma once

#include "search/grounding/integer_plan.h"

namespace arete::search {

class Chooser {
 public:
  Chooser(FixedPart& fixed, const Strategy& strategy, uint64_t budget, IntegerPlan& plan,
          const Samples* samples);

  void inherit(EarlierAtoms earlier);
  // Call once. The `forced` components are closed whatever they cost.
  Closure close(const std::vector<bool>& forced);

 private:
  using Work = std::function<void(Grounder&)>;

  const Component& component(ComponentId number) const { return fixed_.strata().components[number]; }
  bool is_open(PredicateId predicate) const { return closure_.kinds[predicate] == Kind::Open; }
  bool has_rows(PredicateId predicate) const { return closure_.integer_rows.contains(predicate); }
  std::vector<PredicateId> inputs_of(ComponentId number) const;
  bool are_closed(std::span<const PredicateId> predicates) const;
  bool can_use_integers(std::span<const PredicateId> predicates) const;

  void offer(ComponentId number);
  void offer_exact(ComponentId number, uint64_t most = kNoBudget);
  void offer_leaf(ComponentId number);
  bool offer_constraint(RuleId id);
  bool keep_constraint(RuleId id);
  void mark_closed(ComponentId number);
  Attempt attempt(Grounder::Job job, const Work& work);
  Grounder::Job job(std::optional<ComponentId> component, bool with_integers, uint64_t most = kNoBudget);

  FixedPart& fixed_;
  Strategy::Mode mode_;
  std::vector<PredicateId> changing_;
  IntegerPlan& plan_;
  const IntegerFlow* flow_;
  const Samples* samples_;
  uint64_t left_;
  uint64_t cap_;
  uint64_t least_cap_;
  Closure closure_;
};

}  // namespace arete::search
