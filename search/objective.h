// Connects the atoms of the cost predicate to branch and bound.
#pragma once

#include <optional>

#include "search/core/cost_bound.h"
#include "search/lazy/lazy_part.h"

namespace arete::search {

class Objective : public Propagator {
 public:
  Objective(LazyPart& lazy, Signs& signs, PredicateId predicate);

  // Of the current model; levels without a true atom are missing.
  Costs costs() const;
  void set_bound(const Costs& bound, bool strict);

  // Starts the search anew, with deciding against every cost.
  void avoid_costs_first();

  void propagate() override;
  void undo(uint32_t /*level*/, size_t /*trail_size*/) override {}
  bool check() override;

 private:
  LazyState& state_;
  Explainer& explainer_;
  PredicateId predicate_;
  const rete::Memory& atoms_;
  // A partial cost is no lower bound while atoms with negative weights may still appear. Then only
  // complete assignments are judged.
  bool judges_models_;
  std::optional<CostBound> propagator_;
  rete::Row added_ = 0;
  std::optional<Costs> bound_;
  bool strict_ = false;
};

// The levels of the possible cost atoms, highest first, each with the cost 0.
Costs levels_of(const rete::Memory& cost_atoms, const parse::Terms& terms);

}  // namespace arete::search
