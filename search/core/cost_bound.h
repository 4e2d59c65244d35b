// Branch and bound: keeps the lexicographic cost of the true literals under a bound.
#pragma once

#include <cstdint>
#include <vector>

#include "search/core/solver.h"

namespace arete::search {

struct LevelCost {
  int64_t level = 0;
  int64_t cost = 0;
  friend bool operator==(const LevelCost&, const LevelCost&) = default;
};
using Costs = std::vector<LevelCost>;  // highest level first; a missing level costs 0

int compare(const Costs& left, const Costs& right);

class CostBound : public Propagator {
 public:
  explicit CostBound(Solver& solver);  // attaches itself

  // A literal may repeat, be constant, or be assigned already. Once search has begun, weights must not be
  // negative, but literals and levels may still be new. Throws std::overflow_error when the absolute
  // weights of a level pass 64 bits.
  void add(Lit lit, int64_t level, int64_t weight);
  // From now on models cost less than `bound`, or no more when not strict. Bounds only ever tighten.
  // May be called before search, or after a model instead of Solver::skip_model.
  void set_bound(const Costs& bound, bool strict);
};

}  // namespace arete::search
