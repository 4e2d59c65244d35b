// Linear constraints, kept as budgets: the weights of the true literals may not pass a capacity. Each budget
// counts what is left of it, and falsifies the literals that no longer fit. It also lists the literals that
// it has counted, in the order of the trail, so the reason for an implication is a prefix of that list.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "base/storage/grouped.h"
#include "search/core/solver.h"
#include "search/core/sum_counters.h"

namespace arete::search {

// Rewrites a sum into one of positive weights on distinct variables that level 0 leaves open, heaviest
// first. Returns the constant that was split off.
int64_t normalize_sum(std::vector<WeightedLit>& terms, const Solver& solver);

class WeightConstraints : public Propagator {
 public:
  explicit WeightConstraints(Solver& solver) : solver_(solver) {}  // attaches itself once it is needed

  // Whenever `condition` is true, the weights of the true literals reach `bound`. Weights have any sign, and
  // their absolute values add up to less than 2^62. Simple cases become clauses. During
  // search it backtracks to level 0, so a propagator must not call it.
  void add_at_least(Lit condition, std::vector<WeightedLit> terms, int64_t bound,
                    uint32_t origin = kNoOrigin);

  // Visits what is left of each budget, and its literals that are unassigned. Call when propagation is quiet.
  void for_each_budget(const std::function<void(int64_t, std::span<const WeightedLit>)>& visit) const;
  template <class Visit>
  void for_each_origin(const Visit& visit) const {
    for (const Budget& budget : budgets_) visit(budget.origin, budget.counters);
  }

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override;

 private:
  static constexpr uint32_t kNone = UINT32_MAX;

  struct Term {
    int64_t weight;
    Lit lit;
    uint32_t budget;
  };
  struct Budget {
    int64_t left;
    int64_t heaviest;
    int64_t capacity;
    uint32_t begin, end;   // in terms_, heaviest first
    uint32_t counted_end;  // in counted_, which it uses from `begin`
    uint32_t scanned_end;  // the terms before this are assigned
    uint32_t origin;
    SumCounters counters;
  };
  struct Count {
    uint32_t term;
    uint32_t trail_position;
    uint32_t scanned_end;  // of the budget before
  };

  void add_budget(std::span<const WeightedLit> terms, int64_t capacity, uint32_t origin);
  bool explain_in_bulk(uint32_t term, std::vector<Lit>& reason);
  void start_new_budgets();
  bool count(uint32_t term);
  void falsify_excess(Budget& budget);

  Solver& solver_;
  std::vector<Term> terms_;
  std::vector<Budget> budgets_;
  std::vector<uint32_t> counted_;
  std::vector<Count> counts_;
  Grouped<uint32_t> occurrences_;  // the first `indexed_` terms, by Lit::index
  size_t indexed_ = 0;
  // The later ones, until there are enough to pay for a new index.
  std::vector<uint32_t> first_late_;  // by Lit::index
  std::vector<uint32_t> next_late_;
  // By budget that has given a long reason: the part of its counted terms that is named already.
  struct Bulk {
    uint64_t resolution = 0;
    uint32_t end;
    int64_t weight;
  };
  boost::unordered_flat_map<uint32_t, Bulk> bulks_;
  size_t started_ = 0;  // so many budgets have propagated
  size_t cursor_ = 0;
};

}  // namespace arete::search
