// Unit propagation. A clause needs attention only when one of its two watched literals becomes false, and
// most such visits end at the blocker without reading the clause. Binary clauses go first: they are cheap
// and give the shortest reasons.
#include "search/core/clause_store.h"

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
  if (literals.size() == 2) {
    lists_[literals[0].index()].add_binary(literals[1]);
    lists_[literals[1].index()].add_binary(literals[0]);
    ++binary_count_;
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

Implication ClauseStore::propagate() {
  const Truth* const truth = assignment_.truths();
  WatchList* const lists = lists_.data();
  Lit* const words = arena_.data();
  Implication conflict;
  uint64_t ticks = 0;
  size_t next = propagated_;
  const auto assign = [&](Lit lit, Reason reason) {
    __builtin_prefetch(&lists[(~lit).index()]);
    assignment_.assign(lit, reason);
  };

  while (conflict.lit == kNoLit && next < assignment_.trail().size()) {
    const Lit falsified = ~assignment_.trail()[next++];
    WatchList& list = lists[falsified.index()];
    if (next < assignment_.trail().size()) {
      __builtin_prefetch(lists[(~assignment_.trail()[next]).index()].watches().data());
    }
    for (const Lit other : list.binaries()) {
      if (truth[other.index()] == Truth::True) continue;
      if (truth[other.index()] == Truth::False) {
        conflict = {other, Reason::binary(falsified)};
        break;
      }
      assign(other, Reason::binary(falsified));
    }
    const std::span<Watch> watches = list.watches();
    ticks += 1 + watches.size() / 8;
    if (watches.empty() || conflict.lit != kNoLit) continue;

    const Watch* read = watches.data();
    const Watch* const end = read + watches.size();
    Watch* write = watches.data();
    while (read != end) {
      const Watch visited = *write++ = *read++;
      if (truth[visited.blocker.index()] == Truth::True) continue;
      ++ticks;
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
    list.keep_first_watches(write - watches.data());
  }
  propagations_ += next - propagated_;
  propagated_ = next;
  ticks_ += ticks;
  return conflict;
}

}  // namespace arete::search
