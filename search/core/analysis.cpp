#include "search/core/analysis.h"

#include <algorithm>

namespace arete::search {

void Analysis::run(std::span<const Lit> conflict, Reason source) {
  marks_.resize(assignment_.variable_count());
  if (level_stamps_.size() <= assignment_.level()) level_stamps_.resize(assignment_.level() + 1);
  buffers_.resize(tuning_.minimise_depth + 1);
  learned_.assign(1, kNoLit);
  involved_.clear();
  explored_.clear();
  worth_keeping_.clear();

  uint32_t open = absorb(conflict);
  ARETE_CHECK(open > 0, "a conflict has a literal on its level");
  const bool resolves = open > 1;
  if (resolves) note_use(kNoLit, source, conflict);
  resolution_ = ++stamp_;
  const Lit* latest = assignment_.trail().data() + assignment_.trail().size();
  while (true) {
    while (marks_[(--latest)->var()] == Mark::None) continue;
    if (--open == 0) break;
    const Reason& reason = assignment_.reason(latest->var());
    const std::span<const Lit> clause = reasons_.clause(*latest, reason, buffers_[0]);
    ARETE_CHECK(precedes(clause, *latest), "a reason is false, and was so before its literal");
    note_use(*latest, reason, clause);
    open += absorb(clause);
  }
  learned_[0] = ~*latest;
  resolution_ = explained_ = 0;
  minimize();
  shrink();
  repeats_conflict_ = !resolves && learned_.size() == conflict.size();

  glue_ = std::max(stamp_levels(learned_) - 1, 1U);
  jump_level_ = 0;
  for (const Lit lit : learned().subspan(1))
    jump_level_ = std::max(jump_level_, assignment_.level_of(lit.var()));
  for (const Var var : involved_) marks_[var] = Mark::None;
  for (const Var var : explored_) marks_[var] = Mark::None;
}

void Analysis::collect_decisions(Lit lit, std::vector<Lit>& decisions) {
  marks_.resize(assignment_.variable_count());
  buffers_.resize(tuning_.minimise_depth + 1);
  explored_.clear();
  reach(lit.var());
  for (size_t next = 0; next < explored_.size(); ++next) {
    const Var var = explored_[next];
    const Lit assigned = assignment_.trail()[assignment_.position_of(var)];
    const Reason& reason = assignment_.reason(var);
    if (reason.kind == Reason::Decided) decisions.push_back(assigned);
    for (const Lit cause : reasons_.clause(assigned, reason, buffers_[0])) reach(cause.var());
  }
  for (const Var var : explored_) marks_[var] = Mark::None;
}

inline void Analysis::reach(Var var) {
  if (marks_[var] != Mark::None || assignment_.level_of(var) == 0) return;
  marks_[var] = Mark::Seen;
  explored_.push_back(var);
}

bool Analysis::precedes(std::span<const Lit> reason, Lit implied) const {
  return std::ranges::all_of(reason, [&](Lit cause) {
    return cause == implied || (assignment_.is_false(cause) && assignment_.position_of(cause.var()) <
                                                                   assignment_.position_of(implied.var()));
  });
}

// Returns how many new literals lie on the conflict level; the other new ones join the learned clause.
uint32_t Analysis::absorb(std::span<const Lit> clause) {
  uint32_t on_conflict_level = 0;
  for (const Lit lit : clause) {
    const Var var = lit.var();
    if (marks_[var] != Mark::None) continue;
    const uint32_t level = assignment_.level_of(var);
    if (level == 0) continue;
    marks_[var] = Mark::Seen;
    involved_.push_back(var);
    if (level == assignment_.level()) {
      ++on_conflict_level;
    } else {
      learned_.push_back(lit);
    }
  }
  return on_conflict_level;
}

void Analysis::note_use(Lit implied, Reason reason, std::span<const Lit> clause) {
  if (reason.kind == Reason::Long) {
    Clause used = clauses_[reason.data()];
    if (!used.is(Clause::Removable) || used.glue() <= tuning_.core_glue) return;
    used.set_glue(std::min(used.glue(), stamp_levels(clause)));
    used.set_lives(used.glue() <= tuning_.middle_glue ? 2 : 1);
  } else if (reason.kind == Reason::Stacked && clause.size() <= tuning_.short_reason) {
    if (implied != kNoLit) worth_keeping_.push_back(implied);
    worth_keeping_.insert(worth_keeping_.end(), clause.begin(), clause.end());
    worth_keeping_.push_back(kNoLit);
  }
}

// The reason of a true literal, for work that may be left undone.
inline std::span<const Lit> Analysis::read(Lit lit, uint32_t depth) {
  const Reason& reason = assignment_.reason(lit.var());
  const std::span<const Lit> clause = reasons_.clause(lit, reason, buffers_[depth]);
  if (reason.kind >= Reason::Explained) explained_ += clause.size();
  return clause;
}

void Analysis::minimize() {
  stamp_levels(learned_);
  const auto redundant = [&](Lit lit) { return is_implied(~lit, 0); };
  learned_.erase(std::remove_if(learned_.begin() + 1, learned_.end(), redundant), learned_.end());
}

// Replaces the literals of each lower level by one that implies them all, if that needs no new literal.
void Analysis::shrink() {
  std::sort(learned_.begin() + 1, learned_.end(), [&](Lit left, Lit right) {
    return assignment_.position_of(left.var()) < assignment_.position_of(right.var());
  });
  auto kept = learned_.begin() + 1;
  for (auto begin = kept, end = kept; begin != learned_.end(); begin = end) {
    const uint32_t level = assignment_.level_of(begin->var());
    end = std::find_if(begin, learned_.end(),
                       [&](Lit lit) { return assignment_.level_of(lit.var()) != level; });
    const Lit uip = end - begin > 1 ? level_uip({begin, end}) : kNoLit;
    if (uip != kNoLit) {
      *kept++ = ~uip;
    } else {
      kept = std::move(begin, end, kept);
    }
  }
  learned_.erase(kept, learned_.end());
}

// `block` holds the literals of one level in the order of the trail.
Lit Analysis::level_uip(std::span<const Lit> block) {
  const uint32_t level = assignment_.level_of(block[0].var());
  open_positions_.clear();
  for (const Lit lit : block) open_positions_.push_back(assignment_.position_of(lit.var()));
  while (open_positions_.size() > 1) {
    const Lit lit = assignment_.trail()[open_positions_.back()];
    open_positions_.pop_back();
    if (!may_read(assignment_.reason(lit.var()))) return kNoLit;
    for (const Lit cause : read(lit, 0)) {
      if (cause == lit) continue;
      if (assignment_.level_of(cause.var()) != level) {
        if (!is_covered(cause, 1)) return kNoLit;
        continue;
      }
      const uint32_t position = assignment_.position_of(cause.var());
      const auto place = std::ranges::lower_bound(open_positions_, position);
      if (place == open_positions_.end() || *place != position) open_positions_.insert(place, position);
    }
  }
  return assignment_.trail()[open_positions_[0]];
}

std::span<const Var> Analysis::reason_side() {
  explored_.clear();
  for (const Lit lit : learned_) reach(lit.var());
  const size_t limit = learned_.size() * tuning_.reason_side_width;
  size_t next = 0;
  for (uint32_t depth = 0; depth < tuning_.reason_side_depth; ++depth) {
    for (const size_t end = explored_.size(); next < end && explored_.size() <= limit; ++next) {
      const Var var = explored_[next];
      const Lit lit = assignment_.trail()[assignment_.position_of(var)];
      if (!may_read(assignment_.reason(var))) continue;
      for (const Lit cause : read(lit, 0)) reach(cause.var());
    }
  }
  for (const Var var : explored_) marks_[var] = Mark::None;
  if (explored_.size() > limit) return {};
  for (const Var var : involved_) marks_[var] = Mark::Seen;
  std::erase_if(explored_, [&](Var var) { return marks_[var] == Mark::Seen; });
  for (const Var var : involved_) marks_[var] = Mark::None;
  return explored_;
}

// Whether the true literal `lit` follows from the negated literals of the learned clause.
bool Analysis::is_implied(Lit lit, uint32_t depth) {
  const Reason& reason = assignment_.reason(lit.var());
  if (reason.kind == Reason::Decided || depth > tuning_.minimise_depth || !may_read(reason)) return false;
  for (const Lit cause : read(lit, depth)) {
    if (cause != lit && !is_covered(cause, depth + 1)) return false;
  }
  return true;
}

// Whether the false literal `lit` is in the learned clause, or is false whenever that is. Remembers the
// answer.
inline bool Analysis::is_covered(Lit lit, uint32_t depth) {
  const Var var = lit.var();
  if (marks_[var] != Mark::None) return marks_[var] != Mark::Needed;
  const uint32_t level = assignment_.level_of(var);
  if (level == 0) return true;
  // On a level that the clause does not touch, the search would end at the decision.
  if (level_stamps_[level] != stamp_) return false;
  const bool implied = is_implied(~lit, depth);
  marks_[var] = implied ? Mark::Redundant : Mark::Needed;
  explored_.push_back(var);
  return implied;
}

// Stamps the levels of `clause` and counts them.
uint32_t Analysis::stamp_levels(std::span<const Lit> clause) {
  const uint64_t stamp = ++stamp_;
  uint32_t count = 0;
  for (const Lit lit : clause) {
    count += std::exchange(level_stamps_[assignment_.level_of(lit.var())], stamp) != stamp ? 1 : 0;
  }
  return count;
}

}  // namespace arete::search
