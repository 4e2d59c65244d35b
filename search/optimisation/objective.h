// Connects the atoms of the cost predicate to the search: lists what they cost, and keeps it under a bound.
#pragma once

#include "search/core/cost_bound.h"
#include "search/core/scope.h"
#include "search/engine/engine.h"

namespace arete::search {

struct CostTerm {
  Lit lit;
  int64_t level;
  int64_t weight;  // not 0
};

// Models cost less than this, or no more when it is not strict.
struct Ceiling {
  Costs costs;
  bool strict = false;

  bool admits(const Costs& other) const { return compare(other, costs) < (strict ? 0 : 1); }
};

class Objective : public Propagator {
 public:
  Objective(Engine& engine, Signs& signs);

  // Of the current model; levels without a true atom are missing.
  Costs costs() const;
  // Grows during search when the cost predicate is open. Empty unless has_terms().
  const std::vector<CostTerm>& terms() const { return terms_; }
  // A partial cost is no lower bound while atoms with negative weights may still appear. Then only complete
  // assignments are judged.
  bool has_terms() const { return bound_.has_value(); }

  // Where a cost has an integer with a wide range, each level is one integer instead of terms.
  struct Total {
    int64_t level;
    IntegerView value;
  };
  const std::vector<Total>& totals() const { return totals_; }

  // Within one scope it only comes down.
  void set_ceiling(const Ceiling& ceiling, Scope scope);
  // While it rests, models may pass the ceiling.
  void rest(bool rests);
  // Starts the search anew, with deciding against every cost.
  void avoid_costs_first();

  void propagate() override;
  void undo(uint32_t /*level*/, size_t /*trail_size*/) override {}
  bool check() override;

 private:
  void add_integer_costs();
  void add_unit_costs(int64_t level, const LinearSum& sum);
  void add_term(CostTerm term);
  void limit_totals();
  std::optional<CostTerm> term_of(rete::Row row) const;

  Engine& engine_;
  PredicateId predicate_;
  const rete::Memory& atoms_;
  std::optional<CostBound> bound_;
  std::vector<CostTerm> terms_;
  std::vector<Total> totals_;
  bool reads_atoms_;
  rete::Row read_ = 0;
  std::optional<Ceiling> ceiling_;
  std::optional<Scope> scope_;
};

}  // namespace arete::search
