#include "search/core/analysis.h"

#include <algorithm>

namespace arete::search {
namespace {

constexpr uint32_t kMaxDepth = 200;
constexpr size_t kShortReason = 12;

}  // namespace

void Analysis::run(std::span<const Lit> conflict, Reason source) {
  marks_.resize(assignment_.variable_count());
  if (level_stamps_.size() <= assignment_.level()) level_stamps_.resize(assignment_.level() + 1);
  buffers_.resize(kMaxDepth + 1);
  learned_.assign(1, kNoLit);
  involved_.clear();
  worth_keeping_.clear();

  uint32_t open = absorb(conflict);
  const bool resolves = open > 1;
  if (resolves) note_use(kNoLit, source, conflict);
  const Lit* latest = assignment_.trail().data() + assignment_.trail().size();
  while (true) {
    while (marks_[(--latest)->var()] == Mark::None) continue;
    if (--open == 0) break;
    const Reason& reason = assignment_.reason(latest->var());
    const std::span<const Lit> clause = reasons_.clause(*latest, reason, buffers_[0]);
    note_use(*latest, reason, clause);
    open += absorb(clause);
  }
  learned_[0] = ~*latest;
  minimize();
  repeats_conflict_ = !resolves && learned_.size() == conflict.size();

  glue_ = std::max(stamp_levels(learned_) - 1, 1U);
  jump_level_ = 0;
  for (const Lit lit : learned().subspan(1))
    jump_level_ = std::max(jump_level_, assignment_.level_of(lit.var()));
  for (const Var var : involved_) marks_[var] = Mark::None;
  for (const Var var : explored_) marks_[var] = Mark::None;
  explored_.clear();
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
    if (!used.is(Clause::Removable) || used.glue() <= ClauseStore::kCoreGlue) return;
    used.set_glue(std::min(used.glue(), stamp_levels(clause)));
    used.set_lives(used.glue() <= ClauseStore::kMiddleGlue ? 2 : 1);
  } else if (reason.kind == Reason::Stacked && clause.size() <= kShortReason) {
    if (implied != kNoLit) worth_keeping_.push_back(implied);
    worth_keeping_.insert(worth_keeping_.end(), clause.begin(), clause.end());
    worth_keeping_.push_back(kNoLit);
  }
}

void Analysis::minimize() {
  stamp_levels(learned_);
  const auto redundant = [&](Lit lit) { return is_implied(~lit, 0); };
  learned_.erase(std::remove_if(learned_.begin() + 1, learned_.end(), redundant), learned_.end());
}

// Whether the true literal `lit` follows from the negated literals of the learned clause.
bool Analysis::is_implied(Lit lit, uint32_t depth) {
  const Reason& reason = assignment_.reason(lit.var());
  if (reason.kind == Reason::Decided || depth > kMaxDepth) return false;
  for (const Lit cause : reasons_.clause(lit, reason, buffers_[depth])) {
    const Var var = cause.var();
    const Mark mark = marks_[var];
    if (mark == Mark::Seen || mark == Mark::Redundant || cause == lit) continue;
    if (mark == Mark::Needed) return false;
    const uint32_t level = assignment_.level_of(var);
    if (level == 0) continue;
    // On a level that the clause does not touch, the search would end at the decision.
    if (level_stamps_[level] != stamp_) return false;
    const bool implied = is_implied(~cause, depth + 1);
    marks_[var] = implied ? Mark::Redundant : Mark::Needed;
    explored_.push_back(var);
    if (!implied) return false;
  }
  return true;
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
