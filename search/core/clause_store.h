// All clauses of two or more literals, and unit propagation over them with two watched literals.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/tuning.h"
#include "search/core/assignment.h"
#include "search/core/clause_arena.h"
#include "search/core/watch_list.h"

namespace arete::search {

// A literal that must be true, since all other literals of its clause are false.
struct Implication {
  Lit lit = kNoLit;
  Reason reason;
};

class ClauseStore {
 public:
  ClauseStore(Assignment& assignment, const Tuning& tuning) : assignment_(assignment), tuning_(tuning) {}

  // Watches the first two literals, and returns the clause as a reason for the first. A glue of 0 makes
  // the clause permanent.
  Reason add(std::span<const Lit> literals, uint32_t glue);
  Clause operator[](ClauseRef ref) { return arena_[ref]; }
  // Null for a variable that is newer than every clause.
  const WatchList* list(Lit lit) const {
    return lit.index() < lists_.size() ? &lists_[lit.index()] : nullptr;
  }
  std::span<const ClauseRef> removable() const { return removable_; }
  template <class Visit>
  void for_each_permanent(const Visit& visit) {
    for (ClauseRef ref = 0; ref != arena_.end(); ref = arena_.after(ref)) {
      if (!arena_[ref].is(Clause::Removable)) visit(arena_[ref].literals());
    }
  }
  // The binary clauses that were added with a glue, two literals each.
  std::span<const Lit> learned_binaries() const { return learned_binaries_; }
  std::vector<Lit> clauses_within(std::span<const Lit> lits);  // as in Solver

  // Returns an implication whose literal is false, or one with kNoLit when there is no conflict.
  Implication propagate();
  bool is_propagated() const { return propagated_ == assignment_.trail().size(); }
  void rewind() { propagated_ = std::min(propagated_, assignment_.trail().size()); }
  // Roughly the cache lines that propagation has read: a clock that does not depend on the machine.
  uint64_t ticks() const { return ticks_; }
  // In the same unit, the cost of a pass over all clauses.
  uint64_t sweep_ticks() const { return arena_.end() / 4 + lists_.size() + binary_count_ / 4; }

  // Drops the less useful removable clauses. Reasons on the trail and `held` ones stay, and are updated.
  void reduce(std::span<Reason* const> held);
  // On a fully propagated level 0: drops garbage, satisfied clauses, false literals and repeated binaries.
  void simplify();

 private:
  void watch(ClauseRef ref);
  void assign(Lit lit, Reason reason);
  Implication propagate_binaries(Lit falsified);
  Implication propagate_watches(Lit falsified);
  template <class Visit>
  void for_each_reason(std::span<Reason* const> held, const Visit& visit);
  void discard(std::span<const ClauseRef> refs);
  void compact(std::span<Reason* const> held);
  void simplify_binaries();

  Assignment& assignment_;
  const Tuning& tuning_;
  ClauseArena arena_;
  Array<WatchList> lists_;  // by Lit::index; catches up with the variables when a clause is added
  std::vector<ClauseRef> removable_;
  std::vector<Lit> learned_binaries_;
  size_t propagated_ = 0;
  size_t garbage_words_ = 0;
  uint64_t binary_count_ = 0;
  uint64_t ticks_ = 0;
};

}  // namespace arete::search
