#include "search/core/cost_bound.h"

#include <utility>

#include "search/core/cost_estimate.h"

namespace arete::search {

CostBound::CostBound(Solver& solver) : solver_(solver), exact_(solver) {
  solver.add_propagator(*this);
}

void CostBound::add(Lit lit, int64_t level, int64_t weight) {
  exact_.add(lit, level, weight);
  if (estimate_) estimate_->add(lit, level, weight);
}

void CostBound::set_bound(const Costs& bound, bool strict, Lit guard) {
  exact_.set_bound(bound, strict, guard);
  if (estimate_) estimate_->set_bound(bound, strict, guard);
}

void CostBound::estimate() {
  std::vector<CostSums::Level> levels = exact_.levels();
  bool improved = false;
  for (CostSums::Level& level : levels) improved |= anticipate_costs(level, solver_);
  if (!improved) return;
  estimate_.emplace(solver_);
  for (const CostSums::Level& level : levels) {
    estimate_->add_constant(level.level, level.constant);
    for (const WeightedLit& term : level.terms) estimate_->add(term.lit, level.level, term.weight);
  }
  estimate_->copy_bound(exact_);
}

void CostBound::propagate() {
  if (!std::exchange(started_, true) && solver_.level() == 0) estimate();
  const size_t known = solver_.trail().size();
  if (estimate_) estimate_->propagate(rests_);
  if (!solver_.in_conflict() && solver_.trail().size() == known) exact_.propagate(rests_);
}

void CostBound::undo(uint32_t level, size_t trail_size) {
  exact_.undo(level, trail_size);
  if (estimate_) estimate_->undo(level, trail_size);
}

}  // namespace arete::search
