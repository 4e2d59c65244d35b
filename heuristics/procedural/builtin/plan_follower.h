// What all built-in heuristics share: they plan on a model of their own, offer the plan as choices, and take
// turns with the default heuristic when it does not work out. They never add a constraint, so they stay
// correct for a program that differs from their model.
#pragma once

#include <vector>

#include "arete/heuristic.h"

namespace arete::builtin {

class PlanFollower : public Heuristic {
 public:
  // What follows when a plan has used up its conflicts.
  enum class Afterwards { Persist, FallBack, Alternate };

  void on_start(Search& search) final;
  void on_choice_required(Search& search) final;

 protected:
  struct Plan {
    std::vector<Symbol> atoms;  // to be made true, in this order
    bool is_last = false;       // planning again would be of no use
  };

  explicit PlanFollower(Afterwards afterwards) : afterwards_(afterwards) {}
  virtual void read_problem(const Search& search) = 0;
  // Works for a time that is proportional to `effort`. Each call tries other orders.
  virtual Plan make_plan(const Search& search, uint64_t effort) = 0;

 private:
  void begin_round(Search& search);
  bool choose_from_plan(Search& search) const;

  Afterwards afterwards_;
  std::vector<AtomId> plan_;
  bool is_last_round_ = false;
  uint64_t rounds_ = 0;
  uint64_t plan_ends_at_ = 0;  // in conflicts
  uint64_t round_ends_at_ = 0;
  bool is_following_ = false;
};

}  // namespace arete::builtin
