// Decides which values are grounded as integers.
#pragma once

#include "search/grounding/guessed_numbers.h"
#include "search/grounding/strategy.h"

namespace arete::search {

class IntegerPlan {
 public:
  // The `forced` components are closed with exact values.
  IntegerPlan(FixedPart& fixed, const Strategy& strategy, const std::vector<bool>& forced);

  const IntegerFlow* flow() const { return flow_ ? &*flow_ : nullptr; }
  // Without those that a guessed number makes needless.
  const std::vector<RuleId>& constraints() const { return constraints_; }
  const std::vector<bool>& constraining() const { return constraining_; }  // by component
  const NumberDomains* numbers_of(ComponentId component) const;
  std::vector<PredicateId> number_predicates() const;

  // Where integers have failed, the next plan lists values.
  void exclude_component(ComponentId component);
  void exclude_constraint(RuleId constraint);
  // False when nothing was excluded since the last plan.
  bool plan_again();

 private:
  void choose_numbers();
  void follow(std::span<const RuleId> choices);

  FixedPart& fixed_;
  const Strategy& strategy_;
  IntegerSources sources_;
  std::vector<NumberDomains> numbers_;
  std::vector<RuleId> constraints_;
  std::vector<bool> constraining_;
  std::optional<IntegerFlow> flow_;
  bool has_exclusions_ = false;
  uint32_t plans_ = 1;
};

}  // namespace arete::search
