// The engine of a solve, with the caller's assumptions and heuristics. When search turns out hard enough to
// pay for more grounding, a new engine takes over, and starts from what the old one has learned.
#pragma once

#include <functional>
#include <memory>

#include "search/engine/engine.h"
#include "search/engine/leader.h"
#include "search/engine/lessons.h"
#include "search/engine/search_profile.h"

namespace arete::search {

struct Assumption {
  Value atom;
  bool truth;
  std::optional<PredicateId> predicate;  // if not the one that the atom names
  std::optional<Lit> literal;            // in place of both, where an earlier engine has made it
};

struct Effort {
  SearchCounters search;
  double grounding_seconds = 0;
};

// Where a stretch of search ends at the latest, by Rounds::conflicts and Rounds::work.
struct Limit {
  uint64_t conflicts = UINT64_MAX;
  uint64_t work = UINT64_MAX;
  uint64_t choices = UINT64_MAX;  // in this stretch
};

// What a solve takes over from the one before it, when the program has changed.
struct Heritage {
  std::vector<Value> answer;  // atoms to decide first, unless heuristics lead
  std::optional<Lessons> lessons;
  // Or all of its solver, with the closure of the generations that have come since.
  Translation translation;
  std::optional<Closure> further;
};

class Rounds {
 public:
  // Makes the leader for an engine, or null for the default.
  using MakeLeader = std::function<std::unique_ptr<Leader>(Engine&)>;

  Rounds(FixedPart& fixed, Strategy strategy, uint64_t seed, MakeLeader make_leader);

  FixedPart& fixed() const { return fixed_; }
  Signs& signs() { return signs_; }
  const Strategy& strategy() const { return strategy_; }
  uint64_t seed() const { return seed_; }
  Engine* engine() const { return engine_.get(); }  // null before the first is complete
  Leader* leader() const { return leader_.get(); }
  // With `may_sample`, the first engines may lack answer sets: search on one never ends in a refutation of
  // the caller's question, but in the time to close more.
  void start(bool may_sample = false);
  // Call before the start.
  void keep_profile() { profile_.emplace(fixed_); }
  std::optional<SearchProfile> profile() const;
  bool has_repaired() const { return has_repaired_; }
  // The heuristics begin afresh, on the same engine.
  void replace_leader();

  // No later model of this solve has all of these. The engine is then of no use for another.
  void add_nogood(std::vector<Assumption> nogood) { nogoods_.push_back(std::move(nogood)); }
  bool has_nogoods() const { return !nogoods_.empty(); }

  // The caller's assumptions hold in all search; a method of search adds its own after them.
  void set_assumptions(std::vector<Assumption> assumptions);
  void assume_also(std::span<const Lit> own);
  // After Outcome::Refuted: the numbers of the caller's assumptions in the core, or the method's literals.
  std::vector<size_t> blamed_assumptions() const;
  std::vector<Lit> blamed_own() const;
  // The same numbers, if the last search has shown that the caller's assumptions have no model.
  const std::optional<std::vector<size_t>>& refutation() const { return refutation_; }
  void inherit(Heritage heritage) { heritage_ = std::move(heritage); }

  // Also ends with Outcome::ConflictLimit when it is time to close more.
  Outcome search(Limit limit = {});
  bool is_time_to_close() const;
  // Begins the next round. If that needs a new engine, calls `release` before the old one goes, and is true.
  bool close_more(const std::function<void()>& release);
  // Starting over would repeat the answer sets that have been listed.
  void keep_engine(bool keeps) { keeps_engine_ = keeps; }

  uint64_t conflicts() const { return engine_->solver().counters().conflicts; }
  uint64_t work() const { return engine_->solver().work() + 4 * fixed_.runtime().work; }
  Effort effort() const;

 private:
  Closure close();
  void build(Closure closure);
  void intern_assumptions();
  Lit literal_of(const Assumption& assumption);
  void enforce_nogoods();
  void follow_hints();

  FixedPart& fixed_;
  Strategy strategy_;
  uint64_t seed_;
  MakeLeader make_leader_;
  Signs signs_;
  uint32_t round_ = strategy_.first_round;
  Patience patience_;
  std::optional<uint64_t> work_at_first_conflict_;  // of this round
  uint64_t samples_left_ = 0;
  uint64_t sample_size_ = 0;
  uint64_t sample_ends_at_ = 0;  // conflicts
  bool has_repaired_ = false;
  std::optional<SearchProfile> profile_;
  bool keeps_engine_ = false;
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Leader> leader_;
  std::vector<Assumption> assumptions_;
  std::vector<std::vector<Assumption>> nogoods_;
  size_t enforced_ = 0;       // of those, in this engine
  std::vector<Lit> assumed_;  // the literals of assumptions_, then the method's
  std::optional<std::vector<size_t>> refutation_;
  Heritage heritage_;
  Effort earlier_;
};

}  // namespace arete::search
