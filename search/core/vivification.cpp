#include "search/core/vivification.h"

#include <algorithm>

namespace arete::search {

std::vector<Vivification::Shortened> Vivification::run(uint64_t tick_budget, const Interrupt& interrupt) {
  const uint64_t limit = clauses_.ticks() + tick_budget;
  seen_.resize(assignment_.variable_count());
  std::vector<Shortened> shortened;
  for (Shortened& candidate : candidates()) {
    if (clauses_.ticks() > limit || interrupt.requested()) break;
    clauses_[candidate.original].mark(Clause::Vivified);
    if (shorten(candidate.literals)) shortened.push_back(std::move(candidate));
  }
  backtrack(0);
  return shortened;
}

std::vector<Vivification::Shortened> Vivification::candidates() {
  std::vector<Shortened> all;
  std::vector<uint32_t> occurrences(size_t{assignment_.variable_count()} * 2);
  for (const ClauseRef ref : clauses_.removable()) {
    const Clause clause = clauses_[ref];
    if (clause.is(Clause::Vivified) || clause.glue() > tuning_.middle_glue) continue;
    all.push_back({{clause.begin(), clause.end()}, ref});
    for (const Lit lit : clause) ++occurrences[lit.index()];
  }
  const auto more_frequent = [&](Lit left, Lit right) {
    return std::pair(occurrences[left.index()], left) > std::pair(occurrences[right.index()], right);
  };
  for (Shortened& candidate : all) std::ranges::sort(candidate.literals, more_frequent);
  std::ranges::stable_sort(all, [&](const Shortened& left, const Shortened& right) {
    return std::ranges::lexicographical_compare(left.literals, right.literals, more_frequent);
  });
  return all;
}

bool Vivification::shorten(std::vector<Lit>& literals) {
  const size_t size = literals.size();
  uint32_t level = 0;  // the levels up to here assume literals of this clause
  for (const Lit lit : literals) {
    if (level < assignment_.level() && assignment_.at(level + 1).decision == ~lit) {
      ++level;
      continue;
    }
    if (assignment_.is_false(lit) && assignment_.level_of(lit.var()) <= level) continue;
    backtrack(level);
    if (assignment_.is_true(lit)) {
      if (assignment_.level_of(lit.var()) == 0) return false;
      literals.assign(1, lit);
      collect_decisions({lit, assignment_.reason(lit.var())}, literals);
      return literals.size() < size;
    }
    assignment_.decide(~lit, false);
    ++level;
    if (const Implication conflict = clauses_.propagate(); conflict.lit != kNoLit) {
      literals.clear();
      collect_decisions(conflict, literals);
      backtrack(level - 1);
      return literals.size() < size;
    }
  }
  return false;
}

// Appends the negated decisions behind an implication, and behind its literal if that is false.
void Vivification::collect_decisions(Implication from, std::vector<Lit>& clause) {
  const auto reach = [&](Lit lit) {
    if (!assignment_.is_false(lit) || seen_[lit.var()] || assignment_.level_of(lit.var()) == 0) return;
    seen_[lit.var()] = true;
    reached_.push_back(lit);
  };
  reach(from.lit);
  for (const Lit lit : reasons_.clause(from.lit, from.reason, buffer_)) reach(lit);
  for (size_t next = 0; next < reached_.size(); ++next) {
    const Lit lit = reached_[next];
    const Reason& reason = assignment_.reason(lit.var());
    if (reason.kind == Reason::Decided) clause.push_back(lit);
    for (const Lit cause : reasons_.clause(~lit, reason, buffer_)) reach(cause);
  }
  for (const Lit lit : reached_) seen_[lit.var()] = false;
  reached_.clear();
}

void Vivification::backtrack(uint32_t level) {
  assignment_.undo_above(level, [](Lit) {});
  clauses_.rewind();
}

}  // namespace arete::search
