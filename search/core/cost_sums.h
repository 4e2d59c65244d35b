// Keeps a lexicographic sum of weighted literals under a bound. Weights are made positive, so the sums only
// grow along the trail. The first sum that is below its limit decides: it and all sums before it falsify the
// literals that would take them past their limits.
#pragma once

#include <cstdint>
#include <vector>

#include "search/core/costs.h"
#include "search/core/solver.h"

namespace arete::search {

class CostSums : public Propagator {
 public:
  struct Level {
    int64_t level;
    int64_t constant;
    std::vector<WeightedLit> terms;  // positive weights
  };

  explicit CostSums(Solver& solver) : solver_(solver) {}

  // As in CostBound.
  void add(Lit lit, int64_t level, int64_t weight);
  void set_bound(const Costs& bound, bool strict, Lit guard);
  void add_constant(int64_t level, int64_t cost) { sums_[sum_at(level)].value += cost; }
  void copy_bound(const CostSums& other) {
    if (other.bounded_) set_bound(other.bound_, other.strict_, other.guard_);
  }
  // What has been added. Call before the first propagation.
  std::vector<Level> levels() const;

  void propagate() override { propagate(false); }
  void propagate(bool only_counts);
  void undo(uint32_t level, size_t trail_size) override;
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Term {
    int64_t weight;  // positive
    Lit lit;
    uint32_t sum;
    uint32_t next;  // with the same literal
    bool counted = false;
  };
  struct Sum {
    int64_t level = 0;
    int64_t value = 0;      // the constant part and the counted terms
    int64_t magnitude = 0;  // of all weights
    int64_t limit = 0;
    std::vector<uint32_t> terms;  // heaviest first, as far as `sorted`
    size_t sorted = 0;
    uint32_t scanned = 0;  // so many are assigned
  };
  struct Count {
    uint32_t term;
    uint32_t level;
  };
  // One pass over the terms of a sum that no longer fit.
  struct Scan {
    uint32_t sum;
    uint32_t level;
    uint32_t scanned_before;
  };
  struct Falsified {
    uint32_t sum;
    uint32_t level;
    uint32_t counts;  // so many terms had been counted
    uint64_t spare;   // the weight that the reason can do without
  };

  uint32_t sum_at(int64_t level);
  void refresh();
  void count(uint32_t term);
  void falsify(Lit lit, uint32_t sum, uint64_t spare);
  void scan(uint32_t sum);

  Solver& solver_;
  std::vector<Term> terms_;
  std::vector<uint32_t> first_term_;  // by Lit::index
  std::vector<Sum> sums_;
  std::vector<uint32_t> order_;  // of the sums, highest level first
  Costs bound_;
  Lit guard_ = kTrue;
  bool bounded_ = false;
  bool strict_ = false;
  bool stale_ = false;  // limits or terms have changed

  size_t cursor_ = 0;
  std::vector<uint32_t> missed_;  // terms whose literal may lie behind the cursor
  std::vector<Count> counts_;
  std::vector<Scan> scans_;
  std::vector<Falsified> falsified_;
};

}  // namespace arete::search
