// What enters and leaves the assignment: variables, clauses at any level, implications, and backtracking.
// A literal is always assigned on the current level, even when its reason is older. The trail thus stays
// sorted by level, and propagators can undo by truncation.
#include "search/core/solver.h"

#include <algorithm>
#include <boost/sort/pdqsort/pdqsort.hpp>
#include <stdexcept>

namespace arete::search {

Solver::Solver(const Interrupt& interrupt, uint64_t seed, const Tuning& tuning)
    : interrupt_(interrupt), seed_(seed), tuning_(tuning) {
  add_variable(false);
  assignment_.assign(kTrue, {Reason::Unit});
}

Var Solver::add_variable(bool queued) {
  const Var var = variable_count();
  if (var == kNoVar) throw std::length_error("the search needs more than 2^31 variables");
  assignment_.add_variable();
  queue_.add_variable(queued);
  phases_.add_variable();
  return var;
}

bool Solver::add_clause(std::span<const Lit> clause, Retention retention) {
  ++counters_.clauses;
  add_unsorted(clause, retention);
  return !in_conflict();
}

void Solver::add_unsorted(std::span<const Lit> clause, Retention retention) {
  scratch_.clear();
  for (const Lit lit : clause) {
    ARETE_CHECK(lit.var() < variable_count(), "a clause has only variables that exist");
    if (!is_assigned(lit.var()) || level_of(lit.var()) > 0) {
      scratch_.push_back(lit);
    } else if (is_true(lit)) {
      return;
    }
  }
  if (scratch_.size() > 2) boost::sort::pdqsort(scratch_.begin(), scratch_.end());
  scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
  if (std::ranges::adjacent_find(scratch_, {}, &Lit::var) != scratch_.end()) return;
  if (scratch_.empty()) scratch_.push_back(kFalse);
  install(scratch_, retention == Retention::Removable ? static_cast<uint32_t>(scratch_.size()) : 0);
}

// Stores a clause of distinct variables, watching the literals that backtracking would free first.
void Solver::install(std::span<Lit> clause, uint32_t glue) {
  if (clause.size() == 1) return enforce({clause[0], {Reason::Unit}}, 0);
  const auto fitness = [&](Lit lit) { return is_false(lit) ? level_of(lit.var()) : UINT32_MAX; };
  for (auto watched = clause.begin(); watched != clause.begin() + 2; ++watched) {
    if (is_false(*watched))
      std::iter_swap(watched, std::ranges::max_element(watched, clause.end(), {}, fitness));
  }
  const Reason reason = clauses_.add(clause, glue);
  if (is_false(clause[1])) enforce({clause[0], reason}, level_of(clause[1].var()));
}

// Makes a stored clause hold on this and every lower level down to `due_level`.
void Solver::enforce(Implication implication, uint32_t due_level) {
  const Var var = implication.lit.var();
  if (!is_assigned(var)) {
    assignment_.assign(implication.lit, implication.reason);
  } else if (is_false(implication.lit)) {
    raise_conflict(implication);
  }
  if (level_of(var) > due_level) late_.add({implication, due_level, level_of(var)});
}

bool Solver::imply(Lit lit, std::span<const Lit> reason) {
  ARETE_CHECK(std::ranges::all_of(reason, [&](Lit cause) { return is_true(cause); }), "a reason is true");
  if (is_false(lit)) {
    raise_conflict({lit, reasons_.push(reason, level())});
  } else if (!is_true(lit)) {
    assignment_.assign(lit, level() == 0 ? Reason{Reason::Unit} : reasons_.push(reason, level()));
  }
  return !in_conflict();
}

bool Solver::imply(Lit lit, Propagator& propagator, uint32_t data) {
  if (is_false(lit)) {
    raise_conflict({lit, reasons_.defer(propagator, data)});
  } else if (!is_true(lit)) {
    assignment_.assign(lit, reasons_.defer(propagator, data));
  }
  return !in_conflict();
}

void Solver::raise_conflict(Implication violated) {
  std::vector<Lit> buffer;
  const std::span<const Lit> clause = reasons_.clause(violated.lit, violated.reason, buffer);
  ARETE_CHECK(std::ranges::all_of(clause, [&](Lit lit) { return is_false(lit); }), "a conflict is violated");
  uint32_t highest = level_of(violated.lit.var());
  for (const Lit lit : clause) highest = std::max(highest, level_of(lit.var()));
  if (highest >= conflict_level_) return;
  conflict_level_ = highest;
  conflict_source_ = violated.reason;
  conflict_.assign(clause.begin(), clause.end());
  if (violated.reason.kind != Reason::Long) conflict_.push_back(violated.lit);
}

void Solver::backtrack(uint32_t level) {
  unwind(level);
  late_.take_undone(this->level(), [&](const LateImplications::Entry& entry) {
    enforce(entry.implication, entry.due_level);
  });
}

// Backtracks without restoring late implications.
void Solver::unwind(uint32_t level) {
  if (level >= this->level()) return;
  const size_t kept = assignment_.trail_size_at(level);
  for (Propagator* propagator : propagators_) propagator->undo(level, kept);
  // What a long jump undoes is mostly unrelated to its conflict, and worth keeping in every mode.
  const bool saves_phases =
      holds_model_ || !restarts_.is_diving() || this->level() - level > tuning_.long_undo;
  undone_ += trail().size() - kept + 1;
  assignment_.undo_above(level, [&](Lit lit) {
    phases_.save(saves_phases ? lit : Lit::negative(lit.var()));
    queue_.on_unassign(lit.var());
  });
  phases_.on_backtrack(kept);
  clauses_.rewind();
  reasons_.undo_above(level);
  if (conflict_level_ > level) conflict_level_ = kNoConflict;
}

}  // namespace arete::search
