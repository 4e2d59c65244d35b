// Keeps the clause store small. Removable clauses that conflict analysis has not used lately are ranked by
// glue, and the worse ones go. That works on any level, and touches only the watch lists concerned; the
// arena is compacted once enough of it is garbage to pay for a pass over all lists.
#include <algorithm>

#include "search/core/clause_store.h"

namespace arete::search {

template <class Visit>
void ClauseStore::for_each_reason(std::span<Reason* const> held, const Visit& visit) {
  // Analysis never reads the reasons of level 0.
  for (const Lit lit : assignment_.trail().subspan(assignment_.trail_size_at(0))) {
    const Reason reason = assignment_.reason(lit.var());
    if (reason.kind == Reason::Long) assignment_.set_reason(lit.var(), Reason::clause(visit(reason.data())));
  }
  for (Reason* reason : held) {
    if (reason->kind == Reason::Long) *reason = Reason::clause(visit(reason->data()));
  }
}

void ClauseStore::reduce(std::span<Reason* const> held) {
  for_each_reason(held, [&](ClauseRef ref) {
    arena_[ref].mark(Clause::Pinned);
    return ref;
  });
  std::vector<ClauseRef> unused;
  for (const ClauseRef ref : removable_) {
    Clause clause = arena_[ref];
    if (clause.lives() > 0) {
      clause.set_lives(clause.lives() - 1);
    } else if (!clause.is(Clause::Pinned) && clause.glue() > tuning_.core_glue) {
      unused.push_back(ref);
    }
  }
  for_each_reason(held, [&](ClauseRef ref) {
    arena_[ref].unmark(Clause::Pinned);
    return ref;
  });

  const auto badness = [&](ClauseRef ref) { return std::pair(arena_[ref].glue(), arena_[ref].size()); };
  std::ranges::stable_sort(unused, std::greater(), badness);
  unused.resize(unused.size() * tuning_.reduce_share / 100);
  discard(unused);
  if (garbage_words_ > arena_.end() / 4 && garbage_words_ > lists_.size() / 4) compact(held);
}

void ClauseStore::discard(std::span<const ClauseRef> refs) {
  std::vector<Lit> watched;
  for (const ClauseRef ref : refs) {
    Clause clause = arena_[ref];
    clause.mark(Clause::Garbage);
    garbage_words_ += Clause::kHeaderWords + clause.size();
    watched.insert(watched.end(), {clause[0], clause[1]});
  }
  std::ranges::sort(watched);
  watched.erase(std::unique(watched.begin(), watched.end()), watched.end());
  const auto is_garbage = [&](ClauseRef ref) { return arena_[ref].is(Clause::Garbage); };
  for (const Lit lit : watched) {
    WatchList& list = lists_[lit.index()];
    const std::span<Watch> watches = list.watches();
    const auto end =
        std::remove_if(watches.begin(), watches.end(), [&](Watch w) { return is_garbage(w.clause); });
    list.keep_first_watches(end - watches.begin());
  }
  std::erase_if(removable_, is_garbage);
}

void ClauseStore::compact(std::span<Reason* const> held) {
  ClauseArena fresh;
  fresh.reserve(arena_.end());
  for (ClauseRef ref = 0; ref != arena_.end(); ref = arena_.after(ref)) {
    Clause clause = arena_[ref];
    if (!clause.is(Clause::Garbage)) clause.set_position(fresh.add_like(clause, clause.literals()));
  }
  const auto moved = [&](ClauseRef ref) { return arena_[ref].position(); };
  for (const WatchList& list : lists_) {
    for (Watch& entry : list.watches()) entry.clause = moved(entry.clause);
  }
  for (ClauseRef& ref : removable_) ref = moved(ref);
  for_each_reason(held, moved);
  arena_ = std::move(fresh);
  garbage_words_ = 0;
}

void ClauseStore::simplify() {
  ARETE_CHECK(assignment_.level() == 0 && is_propagated(), "clauses are simplified on a quiet level 0");
  ClauseArena old = std::exchange(arena_, {});
  arena_.reserve(old.end());
  removable_.clear();
  garbage_words_ = 0;
  for (WatchList& list : lists_) list.keep_first_watches(0);

  std::vector<Lit> open;
  for (ClauseRef ref = 0; ref != old.end(); ref = old.after(ref)) {
    const Clause clause = old[ref];
    if (clause.is(Clause::Garbage)) continue;
    if (std::ranges::any_of(clause, [&](Lit lit) { return assignment_.is_true(lit); })) continue;
    open.clear();
    for (const Lit lit : clause) {
      if (!assignment_.is_false(lit)) open.push_back(lit);
    }
    if (open.size() == 2) {
      add(open, 0);
      continue;
    }
    const ClauseRef copy = arena_.add_like(clause, open);
    if (clause.is(Clause::Removable)) removable_.push_back(copy);
    watch(copy);
  }
  simplify_binaries();
}

void ClauseStore::simplify_binaries() {
  std::vector<uint32_t> last_list(lists_.size(), UINT32_MAX);
  for (uint32_t index = 0; index < lists_.size(); ++index) {
    WatchList& list = lists_[index];
    if (assignment_.is_assigned(Lit::from_index(index).var())) {
      list = WatchList();
      continue;
    }
    const std::span<Lit> others = list.binaries();
    const auto end = std::remove_if(others.rbegin(), others.rend(), [&](Lit other) {
      return assignment_.is_true(other) || std::exchange(last_list[other.index()], index) == index;
    });
    list.keep_last_binaries(end - others.rbegin());
  }
}

}  // namespace arete::search
