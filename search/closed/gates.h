// Literals that stand for conjunctions and linear bounds. Each is defined in both directions, so it adds no
// freedom to the models. Constants are folded, and equal conjunctions share one variable.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/core/solver.h"
#include "search/core/weight_constraints.h"

namespace arete::search {

// Each function returns a literal that is equivalent to the gate. Given an `output`, it makes that one so.
// All of them use their inputs as scratch space.
class Gates {
 public:
  Gates(Solver& solver, WeightConstraints& weights) : solver_(solver), weights_(weights) {}

  void start_conjunctions_true() { starts_true_ = true; }
  Lit fresh() { return Lit::positive(solver_.add_variable()); }
  Lit all_of(std::vector<Lit>& inputs, Lit output = kNoLit) { return conjunction(inputs, output, false); }
  Lit any_of(std::vector<Lit>& inputs, Lit output = kNoLit);
  Lit at_least(std::vector<WeightedLit>& terms, int64_t bound, Lit output, uint32_t origin);

  // kTrue or kFalse when the literal's value is known.
  Lit folded(Lit lit) const { return solver_.is_true(lit) ? kTrue : solver_.is_false(lit) ? kFalse : lit; }
  void add_implication(Lit from, Lit to);
  // Sorts the inputs of a conjunction and drops those that do not matter. False when it cannot hold.
  bool simplify(std::vector<Lit>& inputs) const;

 private:
  struct Slot {
    uint32_t hash = 0;
    uint32_t start = 0;  // in pool_; 0 when the slot is free
  };

  Lit conjunction(std::vector<Lit>& inputs, Lit output, bool negated);
  Lit equate(Lit lit, Lit output);
  Slot& find(std::span<const Lit> inputs);
  void grow();

  Solver& solver_;
  WeightConstraints& weights_;
  std::vector<Lit> pool_{kNoLit};  // for each conjunction its output, its inputs, and kNoLit
  std::vector<Slot> first_by_last_input_;
  std::vector<Slot> slots_;  // for the others
  size_t used_slots_ = 0;
  size_t shared_ = 0;  // times that one of those was found again
  Slot unshared_;
  bool starts_true_ = false;
};

}  // namespace arete::search
