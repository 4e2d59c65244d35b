// What the loop does between decisions: restarts, clause deletion, and work on level 0. Each is paid for by
// the conflicts or the propagation since it last ran, so an easy search never waits for any of them.
#include <cmath>

#include "search/core/solver.h"
#include "search/core/vivification.h"

namespace arete::search {

void Solver::restart() {
  const bool inprocesses =
      counters_.conflicts >= schedule_.inprocess_at_conflicts && restarts_.can_afford(level()) &&
      clauses_.ticks() - schedule_.inprocessed_at_ticks > clauses_.sweep_ticks() * tuning_.ticks_per_sweep;
  const uint32_t target = inprocesses ? 0 : reusable_level();
  if (!restarts_.can_afford(level() - target)) return restarts_.postpone();
  ++counters_.restarts;
  backtrack(target);
  if (restarts_.on_restart(clauses_.ticks()) && restarts_.is_stable()) phases_.forget_target();
  if (decider_ != nullptr) decider_->on_restart();
  if (inprocesses && propagate()) inprocess();
}

void Solver::start_with(std::span<const Lit> literals) {
  backtrack(path_.length());
  follows_model_ = false;
  const Var best = next_variable();
  const double lead = best == kNoVar ? 0 : activity(best) + 1;
  for (const Lit lit : literals) {
    phases_.set(lit);
    if (activity(lit.var()) < lead) add_activity(lit.var(), lead);
  }
}

// The decisions that come before the best unassigned variable would only be made again.
uint32_t Solver::reusable_level() {
  uint32_t kept = path_.length();
  if (restarts_.is_guided()) return kept;
  const Var next = next_variable();
  while (next != kNoVar && kept < level() && queue_.precedes(decision(kept + 1).var(), next)) ++kept;
  return kept;
}

void Solver::reduce() {
  clauses_.reduce(late_.reasons());
  const double interval = static_cast<double>(tuning_.reduce_interval) *
                          std::sqrt(static_cast<double>(++schedule_.reductions + 10));
  schedule_.reduce_at_conflicts = counters_.conflicts + static_cast<uint64_t>(interval);
  schedule_.reduce_at_clauses =
      clauses_.removable().size() * 3 / 2 + tuning_.spare_clauses + trail().size() / 4;
}

void Solver::inprocess() {
  if (decider_ == nullptr || decider_->is_passive()) {
    const uint64_t spent = clauses_.ticks() - schedule_.inprocessed_at_ticks;
    const uint64_t budget = spent / tuning_.ticks_per_vivify;
    for (const auto& shorter :
         Vivification(assignment_, clauses_, reasons_, tuning_).run(budget, interrupt_)) {
      const Clause original = clauses_[shorter.original];
      const uint32_t glue = std::min(original.glue(), static_cast<uint32_t>(shorter.literals.size()));
      clauses_[shorter.original].mark(Clause::Garbage);
      scratch_ = shorter.literals;
      install(scratch_, glue);
    }
  }
  // Only clauses propagate here: nothing may interrupt while garbage is still watched.
  if (const Implication violated = clauses_.propagate(); violated.lit != kNoLit) raise_conflict(violated);
  if (!in_conflict()) clauses_.simplify();
  schedule_.inprocessed_at_ticks = clauses_.ticks();
  schedule_.inprocess_at_conflicts = counters_.conflicts + tuning_.inprocess_interval;
}

}  // namespace arete::search
