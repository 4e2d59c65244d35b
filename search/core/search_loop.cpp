// The loop itself: propagate, learn from a conflict or decide, until a model passes all checks. A level is
// opened only when the one below is at its fixpoint, and a conflict always undoes the level that it cut
// short, so every level that survives a backjump is complete.
#include <algorithm>
#include <utility>

#include "search/core/clause_list.h"
#include "search/core/moms.h"
#include "search/core/solver.h"

namespace arete::search {

Outcome Solver::search(uint64_t conflict_limit, uint64_t choice_limit) {
  holds_model_ = false;
  while (!exhausted_) {
    if (!propagate()) {
      resolve_conflict();
      if (!exhausted_ && counters_.conflicts >= conflict_limit) return Outcome::ConflictLimit;
    } else if (!started_) {
      queue_.seed(moms_scores(clauses_, variable_count(), seed_));
      started_ = true;
    } else if (level() < path_.length()) {
      if (!follow_path()) return Outcome::Refuted;
    } else if (restarts_.is_due()) {
      restart();
    } else if (counters_.conflicts >= schedule_.reduce_at_conflicts ||
               clauses_.removable().size() >= schedule_.reduce_at_clauses) {
      reduce();
    } else if (counters_.choices >= choice_limit) {
      return Outcome::ConflictLimit;
    } else if (!decide() && passes_checks()) {
      holds_model_ = true;
      return Outcome::Model;
    }
  }
  return Outcome::Exhausted;
}

bool Solver::propagate() {
  for (size_t next = 0; !in_conflict();) {
    interrupt_.check();
    if (!clauses_.is_propagated()) {
      const Implication violated = clauses_.propagate();
      if (violated.lit != kNoLit) raise_conflict(violated);
      next = 0;
    } else if (next < propagators_.size()) {
      propagators_[next++]->propagate();
    } else if (std::exchange(must_repeat_, false)) {
      next = 0;
    } else {
      return true;
    }
  }
  return false;
}

bool Solver::propagate_clauses() {
  if (in_conflict() || clauses_.is_propagated()) return !in_conflict();
  if (const Implication violated = clauses_.propagate(); violated.lit != kNoLit) raise_conflict(violated);
  must_repeat_ = true;
  return !in_conflict();
}

void Solver::resolve_conflict() {
  if (conflict_level_ == 0) {
    inconsistent_ = exhausted_ = true;
    return;
  }
  ++counters_.conflicts;
  if (conflict_level_ <= path_.floor()) return leave_subtree(conflict_level_);
  unwind(conflict_level_);
  analysis_.run(conflict_, conflict_source_);
  counters_.conflict_literals += analysis_.involved().size();
  if (observer_) observer_(analysis_.involved());
  bump_variables();
  restarts_.on_conflict(analysis_.glue());
  if (restarts_.is_stable()) phases_.offer_target(trail().first(assignment_.trail_size_at(level() - 1)));
  if (decider_ != nullptr) decider_->on_conflict(analysis_.learned());
  backtrack(backjump_level());
  learn();
}

// Bumping the reasons of the learned literals too shortens refutations, but narrows a search that has just
// begun.
void Solver::bump_variables() {
  if (counters_.conflicts < narrow_until_) {
    for (const Lit lit : analysis_.learned()) queue_.bump(lit.var());
  } else {
    for (const Var var : analysis_.involved()) queue_.bump(var);
  }
  if (!restarts_.is_diving() && counters_.conflicts >= tuning_.opening_conflicts) {
    for (const Var var : analysis_.reason_side()) queue_.bump(var);
  }
  const uint64_t retention = restarts_.is_stable() ? tuning_.stable_retention : tuning_.focused_retention;
  queue_.decay(static_cast<double>(retention) / 1000);
}

// A very long jump would mostly be followed by the same decisions again, so it undoes one level only and
// leaves the learned clause to the late implications. While that ends in further conflicts, the cause does
// lie far back, and the jump that is allowed doubles.
uint32_t Solver::backjump_level() {
  const uint32_t target = std::max(analysis_.jump_level(), path_.floor());
  const bool is_long = level() - target > tuning_.long_jump << jumps_refused_;
  jumps_refused_ = is_long ? jumps_refused_ + 1 : 0;
  return is_long ? level() - 1 : target;
}

void Solver::learn() {
  // A stored clause with one literal on its highest level is a late implication, and in force already.
  const bool is_stored = analysis_.repeats_conflict() && conflict_source_.kind < Reason::Stacked;
  if (!is_stored || !is_true(analysis_.learned()[0])) {
    scratch_.assign(analysis_.learned().begin(), analysis_.learned().end());
    install(scratch_, analysis_.glue());
  }
  for_each_clause(analysis_.worth_keeping(),
                  [&](std::span<const Lit> clause) { add_unsorted(clause, Retention::Removable); });
}

bool Solver::skip_model() {
  if (exhausted_) return false;
  for (uint32_t each = path_.length() + 1; each <= level(); ++each) {
    path_.extend(decision(each), assignment_.at(each).flippable);
  }
  leave_subtree(path_.length());
  return !exhausted_;
}

bool Solver::skip_models_with(std::span<const Lit> literals) {
  if (exhausted_) return false;
  const uint32_t fixed_levels = path_.length();
  for (const Lit lit : literals) {
    ARETE_CHECK(is_true(lit), "models are skipped by literals of the current one");
    if (level_of(lit.var()) > fixed_levels) path_.extend(lit, true);
  }
  backtrack(fixed_levels);
  leave_subtree(path_.length());
  return !exhausted_;
}

// No model is left that shares the first `level` steps of the path.
void Solver::leave_subtree(uint32_t level) {
  if (path_.flip_within(level)) {
    backtrack(path_.length() - 1);
  } else {
    exhausted_ = true;
  }
}

// False when the assumptions are refuted.
bool Solver::follow_path() {
  const Lit lit = path_.step(level() + 1);
  if (!is_false(lit)) {
    jumps_refused_ = 0;
    ++other_work_;
    assignment_.decide(is_true(lit) ? kTrue : lit, false);
  } else if (path_.floor() > 0) {
    leave_subtree(level() + 1);
  } else {
    refute(lit);
    return false;
  }
  return true;
}

// False when nothing is left to decide.
bool Solver::decide() {
  Decision next;
  if (decider_ != nullptr) {
    const uint64_t before = version();
    next = decider_->decide();
    if (next.kind == Decision::Kind::Again || in_conflict() || version() != before) return true;
  } else if (const Var var = next_variable(); var != kNoVar) {
    next = {Decision::Kind::Choice, preferred(var)};
  }
  if (next.kind == Decision::Kind::None) return false;
  ARETE_CHECK(!is_assigned(next.lit.var()), "a decision is about an unassigned variable");
  const bool is_choice = next.kind == Decision::Kind::Choice;
  counters_.choices += is_choice ? 1 : 0;
  jumps_refused_ = 0;
  assignment_.decide(next.lit, is_choice);
  return true;
}

bool Solver::passes_checks() {
  const uint64_t before = version();
  for (size_t next = 0; next < propagators_.size(); ++next) {
    if (!propagators_[next]->check() || in_conflict() || version() != before) return false;
  }
  return true;
}

}  // namespace arete::search
