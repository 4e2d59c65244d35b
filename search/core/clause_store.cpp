// Unit propagation. A clause needs attention only when one of its two watched literals becomes false, and
// most such visits end at the blocker without reading the clause. Binary clauses go first: they are cheap
// and give the shortest reasons.
#include "search/core/clause_store.h"

#include "base/storage/prefetch.h"

namespace arete::search {
namespace {

// A literal beyond the watched ones that is not false, or null. Resuming where the last search ended keeps
// the work on a long clause linear along one branch.
inline Lit* find_replacement(Clause clause, const Truth* truth) {
  Lit* const begin = clause.begin();
  Lit* const middle = begin + clause.position();
  Lit* const end = clause.end();
  Lit* found = middle;
  while (found != end && truth[found->index()] == Truth::False) ++found;
  if (found == end) {
    found = begin + 2;
    while (found != middle && truth[found->index()] == Truth::False) ++found;
    if (found == middle) return nullptr;
  }
  clause.set_position(static_cast<uint32_t>(found - begin));
  return found;
}

}  // namespace

Reason ClauseStore::add(std::span<const Lit> literals, uint32_t glue) {
  ARETE_CHECK(literals.size() >= 2, "a stored clause has two literals to watch");
  lists_.resize(size_t{assignment_.variable_count()} * 2);
  if (literals.size() == 2) {
    lists_[literals[0].index()].add_binary(literals[1]);
    lists_[literals[1].index()].add_binary(literals[0]);
    ++binary_count_;
    if (glue > 0) learned_binaries_.insert(learned_binaries_.end(), literals.begin(), literals.end());
    return Reason::binary(literals[1]);
  }
  const ClauseRef ref = arena_.add(literals);
  if (glue > 0) {
    Clause clause = arena_[ref];
    clause.mark(Clause::Removable);
    clause.set_glue(glue);
    clause.set_lives(1);
    removable_.push_back(ref);
  }
  watch(ref);
  return Reason::clause(ref);
}

void ClauseStore::watch(ClauseRef ref) {
  const Clause clause = arena_[ref];
  lists_[clause[0].index()].add_watch({clause[1], ref});
  lists_[clause[1].index()].add_watch({clause[0], ref});
}

std::vector<Lit> ClauseStore::clauses_within(std::span<const Lit> lits) {
  const auto fits = [&](Lit lit) {
    return assignment_.is_false(lit) || std::ranges::binary_search(lits, lit);
  };
  std::vector<Lit> found;
  for (ClauseRef ref = 0; ref != arena_.end(); ref = arena_.after(ref)) {
    const Clause clause = arena_[ref];
    if (clause.is(Clause::Removable) || !std::ranges::all_of(clause, fits)) continue;
    std::ranges::copy_if(clause, std::back_inserter(found),
                         [&](Lit lit) { return !assignment_.is_false(lit); });
    found.push_back(kNoLit);
  }
  for (const Lit lit : lits) {
    if (list(lit) == nullptr) continue;
    for (const Lit other : list(lit)->binaries()) {
      if (lit < other && std::ranges::binary_search(lits, other))
        found.insert(found.end(), {lit, other, kNoLit});
    }
  }
  return found;
}

Implication ClauseStore::propagate() {
  Implication conflict;
  size_t next = propagated_;
  size_t next_binary = propagated_;
  while (conflict.lit == kNoLit && next < assignment_.trail().size()) {
    if (next_binary < assignment_.trail().size()) {
      conflict = propagate_binaries(~assignment_.trail()[next_binary++]);
    } else {
      conflict = propagate_watches(~assignment_.trail()[next++]);
    }
  }
  ticks_ += next_binary - propagated_;
  propagated_ = next;
  return conflict;
}

inline void ClauseStore::assign(Lit lit, Reason reason) {
  prefetch_line(&lists_[(~lit).index()]);
  assignment_.assign(lit, reason);
}

inline Implication ClauseStore::propagate_binaries(Lit falsified) {
  if (list(falsified) == nullptr) return {};
  const Truth* const truth = assignment_.truths();
  const WatchList& clauses = lists_[falsified.index()];
  prefetch_line(clauses.watches().data());
  for (const Lit other : clauses.binaries()) {
    if (truth[other.index()] == Truth::True) continue;
    if (truth[other.index()] == Truth::False) return {other, Reason::binary(falsified)};
    assign(other, Reason::binary(falsified));
  }
  return {};
}

inline Implication ClauseStore::propagate_watches(Lit falsified) {
  if (list(falsified) == nullptr) return {};
  WatchList* const lists = lists_.data();
  const std::span<Watch> watches = lists[falsified.index()].watches();
  if (watches.empty()) return {};
  const Truth* const truth = assignment_.truths();
  Lit* const words = arena_.data();
  Implication conflict;
  uint64_t ticks = watches.size() / 8;
  const Watch* read = watches.data();
  const Watch* const end = read + watches.size();
  Watch* write = watches.data();
  while (read != end) {
    const Watch visited = *write++ = *read++;
    if (truth[visited.blocker.index()] == Truth::True) continue;
    ++ticks;
    if (read != end) prefetch_line(words + read->clause);
    const Clause clause(words + visited.clause);
    const Lit other = Lit::from_index(clause[0].index() ^ clause[1].index() ^ falsified.index());
    if (truth[other.index()] == Truth::True) {
      write[-1].blocker = other;
    } else if (Lit* const replacement = find_replacement(clause, truth)) {
      const Lit lit = *replacement;
      clause[0] = other;
      clause[1] = lit;
      *replacement = falsified;
      lists[lit.index()].add_watch({other, visited.clause});
      --write;
    } else if (truth[other.index()] == Truth::Unknown) {
      write[-1].blocker = other;
      assign(other, Reason::clause(visited.clause));
    } else {
      conflict = {other, Reason::clause(visited.clause)};
      while (read != end) *write++ = *read++;
    }
  }
  lists[falsified.index()].keep_first_watches(write - watches.data());
  ticks_ += ticks;
  return conflict;
}

}  // namespace arete::search
