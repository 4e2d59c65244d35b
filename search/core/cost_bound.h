// Branch and bound: keeps the lexicographic cost of the true literals under a bound.
#pragma once

#include <cstdint>
#include <optional>

#include "search/core/cost_sums.h"

namespace arete::search {

class CostBound : public Propagator {
 public:
  explicit CostBound(Solver& solver);  // attaches itself
  CostBound(const CostBound&) = delete;
  CostBound& operator=(const CostBound&) = delete;

  // A literal may repeat, be constant, or be assigned already. Once search has begun, weights must not be
  // negative, but literals and levels may still be new. Throws std::overflow_error when the absolute
  // weights of a level pass 64 bits.
  void add(Lit lit, int64_t level, int64_t weight);
  // From now on models cost less than `bound`, or no more when not strict. This holds while `guard`
  // is true, and under one guard bounds only tighten. May be called before search, or after a model instead
  // of Solver::skip_model.
  void set_bound(const Costs& bound, bool strict, Lit guard = kTrue);
  // While it rests, the bound forbids nothing new.
  void rest(bool rests) { rests_ = rests; }

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;

 private:
  void estimate();

  Solver& solver_;
  CostSums exact_;
  std::optional<CostSums> estimate_;  // never more than the cost of a model, but known earlier
  bool started_ = false;
  bool rests_ = false;
};

}  // namespace arete::search
