// Asking again. A question is a list of assumptions: the guards of the open scopes, then the caller's. They
// are decided on the first levels, so every learned clause names those that it needs, and holds for good.
#include <algorithm>
#include <array>

#include "search/core/solver.h"

namespace arete::search {

// The levels that the new assumptions share with the old ones stay.
void Solver::assume(std::span<const Lit> assumptions) {
  const size_t count = guards_.size() + assumptions.size();
  const auto wanted = [&](size_t i) {
    return i < guards_.size() ? guards_[i] : assumptions[i - guards_.size()];
  };
  uint32_t kept = 0;
  while (kept < std::min<size_t>(count, root_level()) && path_.step(kept + 1) == wanted(kept)) ++kept;
  path_.keep_assumptions(kept);
  for (size_t i = kept; i < count; ++i) path_.add_assumption(wanted(i));
  other_work_ += count / 8;
  exhausted_ = inconsistent_;
  if (!inconsistent_) backtrack(kept);
}

std::vector<Lit> Solver::assumptions() const {
  std::vector<Lit> assumed;
  for (auto step = static_cast<uint32_t>(guards_.size()); step < root_level(); ++step)
    assumed.push_back(path_.step(step + 1));
  return assumed;
}

Lit Solver::open_scope() {
  const std::vector<Lit> assumed = assumptions();
  guards_.push_back(Lit::positive(add_variable(false)));
  assume(assumed);
  return guards_.back();
}

void Solver::close_scope(Lit guard) {
  const std::vector<Lit> assumed = assumptions();
  [[maybe_unused]] const size_t closed = std::erase(guards_, guard);
  ARETE_CHECK(closed == 1, "only an open scope is closed");
  assume(assumed);
  backtrack(0);
  add_clause(std::array{~guard});
}

void Solver::refute(Lit assumption) {
  core_.clear();
  analysis_.collect_decisions(~assumption, core_);
  std::ranges::sort(core_, {}, [&](Lit lit) { return level_of(lit.var()); });
  core_.push_back(assumption);
  std::erase_if(core_, [&](Lit lit) { return std::ranges::find(guards_, lit) != guards_.end(); });
}

bool Solver::settle() {
  if (inconsistent_) return false;
  backtrack(0);
  if (!propagate()) resolve_conflict();
  return !inconsistent_;
}

std::optional<std::vector<Lit>> Solver::probe(Lit lit) {
  ARETE_CHECK(path_.floor() == 0, "nothing is probed while models are being skipped");
  if (!settle() || is_false(lit)) return std::nullopt;
  if (is_true(lit)) return std::vector<Lit>();
  const size_t known = trail().size();
  assignment_.decide(lit, false);
  std::optional<std::vector<Lit>> implied;
  if (propagate()) {
    implied.emplace(trail().begin() + static_cast<ptrdiff_t>(known) + 1, trail().end());
  } else {
    resolve_conflict();
  }
  backtrack(0);
  return implied;
}

std::vector<Lit> Solver::look_ahead(Lit lit, Propagator& only) {
  ARETE_CHECK(level() == 0, "looking ahead starts on level 0");
  const auto reach_fixpoint = [&] {
    do {
      if (propagate_clauses()) only.propagate();
    } while (!in_conflict() && !clauses_.is_propagated());
    return !in_conflict();
  };
  if (!reach_fixpoint() || is_assigned(lit.var())) return {};
  const size_t known = trail().size();
  assignment_.decide(lit, false);
  const bool is_possible = reach_fixpoint();
  std::vector<Lit> implied(trail().begin() + static_cast<ptrdiff_t>(known) + 1, trail().end());
  only.undo(0, known);
  assignment_.undo_above(0, [](Lit) {});
  clauses_.rewind();
  reasons_.undo_above(0);
  if (conflict_level_ > 0) conflict_level_ = kNoConflict;
  if (!is_possible) add_clause(std::array{~lit});
  return implied;
}

std::vector<Lit> Solver::learned_clauses() {
  std::vector<Lit> learned;
  const auto add = [&](std::span<const Lit> clause) {
    learned.insert(learned.end(), clause.begin(), clause.end());
    learned.push_back(kNoLit);
  };
  for (const Lit& unit : trail().first(assignment_.trail_size_at(0)).subspan(1)) add({&unit, 1});
  for (size_t at = 0; at < clauses_.learned_binaries().size(); at += 2)
    add(clauses_.learned_binaries().subspan(at, 2));
  for (const ClauseRef ref : clauses_.removable()) {
    const Clause clause = clauses_[ref];
    if (clause.glue() <= tuning_.middle_glue || clause.lives() > 0) add(clause.literals());
  }
  return learned;
}

}  // namespace arete::search
