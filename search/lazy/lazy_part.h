// The propagator that runs the open predicates and the lazy constraints, and the default decisions for them.
#pragma once

#include <deque>
#include <vector>

#include "search/grounding/strategy.h"
#include "search/lazy/early_instances.h"
#include "search/lazy/lazy_aggregate.h"
#include "search/lazy/lazy_minimality.h"
#include "search/lazy/lazy_rules.h"
#include "search/lazy/open_completion.h"

namespace arete::search {

class LazyPart : public Propagator, public Decider {
 public:
  LazyPart(const Grounded& grounded, Signs& signs, const Strategy& strategy);

  // Whether everything is closed, so that the solver needs no help.
  bool is_idle() const { return idle_; }
  LazyState& state() { return state_; }
  Explainer& explainer() { return explainer_; }
  EarlyInstances& early_instances() { return early_; }

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;
  bool check() override;
  Decision decide() override;
  bool is_passive() const override { return may_sleep_; }

 private:
  void add_component(ComponentId number, Signs& signs, const Strategy& strategy);
  bool is_asleep() const;
  std::optional<Decision> finish_integers();
  bool read_trail();
  bool step();
  bool learn_from_unfounded();
  bool learn_from_smaller_model();
  Var next_variable();

  LazyState state_;
  LinearConstraints& linear_;
  std::vector<bool> monotone_;
  LazyRules rules_;
  EarlyInstances early_;
  OpenCompletion completion_;
  Explainer explainer_;
  std::deque<OpenBounds> bounds_;
  std::deque<LazyAggregate> aggregates_;  // lowest component first
  std::vector<LazyMinimality> minimality_;
  bool idle_ = true;
  // Where it only reports on what is closed, it sleeps above level 0 until all else is decided.
  bool may_sleep_;
  std::optional<uint32_t> woken_on_;  // the level
  size_t read_asleep_ = 0;
  size_t trail_read_ = 0;
  std::vector<Lit> literals_;
};

}  // namespace arete::search
