// Conflict analysis. The violated clause is resolved with the reasons of its literals on the conflict level,
// latest first, until one is left: the first unique implication point. Literals that the others imply are
// then removed, and those of one level are replaced by their own implication point where that adds no
// other. The result is unit on a lower level.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/core/reasons.h"

namespace arete::search {

class Analysis {
 public:
  Analysis(const Assignment& assignment, ClauseStore& clauses, Reasons& reasons, const Tuning& tuning)
      : assignment_(assignment), clauses_(clauses), reasons_(reasons), tuning_(tuning) {}

  // All literals of `conflict` are false, at least one on the current level. `source` is where it is kept.
  void run(std::span<const Lit> conflict, Reason source);

  std::span<const Lit> learned() const { return learned_; }  // the literal of the conflict level first
  uint32_t glue() const { return glue_; }
  uint32_t jump_level() const { return jump_level_; }
  std::span<const Var> involved() const { return involved_; }
  // Further variables, from the reasons of the learned literals; none when there are too many.
  std::span<const Var> reason_side();
  // Whether the learned clause is just the violated one.
  bool repeats_conflict() const { return repeats_conflict_; }
  // The short stacked reasons that were used, as clauses, each followed by kNoLit.
  std::span<const Lit> worth_keeping() const { return worth_keeping_; }

  // While reasons are being resolved, a number of this analysis alone; otherwise 0. What a propagator has
  // named under one number need not be named again.
  uint64_t resolution() const { return resolution_; }
  // Appends the decisions from which the true literal follows.
  void collect_decisions(Lit lit, std::vector<Lit>& decisions);

 private:
  enum class Mark : uint8_t { None, Seen, Redundant, Needed };

  uint32_t absorb(std::span<const Lit> clause);
  void note_use(Lit implied, Reason reason, std::span<const Lit> clause);
  void reach(Var var);
  bool precedes(std::span<const Lit> reason, Lit implied) const;
  bool may_read(const Reason& reason) const {
    return reason.kind < Reason::Explained || explained_ <= tuning_.minimise_work;
  }
  std::span<const Lit> read(Lit lit, uint32_t depth);
  void minimize();
  void shrink();
  Lit level_uip(std::span<const Lit> block);
  bool is_covered(Lit lit, uint32_t depth);
  bool is_implied(Lit lit, uint32_t depth);
  uint32_t stamp_levels(std::span<const Lit> clause);

  const Assignment& assignment_;
  ClauseStore& clauses_;
  Reasons& reasons_;
  const Tuning& tuning_;

  std::vector<Lit> learned_;
  uint32_t glue_ = 0;
  uint32_t jump_level_ = 0;
  bool repeats_conflict_ = false;
  std::vector<Var> involved_;
  std::vector<Lit> worth_keeping_;

  std::vector<Mark> marks_;
  std::vector<Var> explored_;  // marked by minimisation
  std::vector<uint32_t> open_positions_;
  std::vector<uint64_t> level_stamps_;
  uint64_t stamp_ = 0;
  uint64_t resolution_ = 0;
  uint64_t explained_ = 0;                 // literals, since the resolution
  std::vector<std::vector<Lit>> buffers_;  // for explanations, one for each depth
};

}  // namespace arete::search
