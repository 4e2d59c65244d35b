// Finds the answer sets that were asked for, one at a time. It starts over with a new engine when search
// turns out hard enough to pay for more grounding, and to list the optimal answer sets.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "search/output_filters.h"

namespace arete::search {

struct Request {
  enum class Optimise : uint8_t { Best, AllBest, No };
  enum class Report : uint8_t { Models, Brave, Cautious };
  struct Assumption {
    Value atom;
    bool truth;
  };

  Strategy strategy;
  std::optional<uint64_t> models;
  Optimise optimise = Optimise::Best;
  std::vector<int64_t> bound;
  Report report = Report::Models;
  bool project = false;
  uint64_t seed = 0;
  std::vector<Assumption> assumptions;
  // Makes the decider for an engine, or null for the default.
  std::function<std::unique_ptr<Decider>(Engine&)> guide;
};

struct Effort {
  SearchCounters search;

  double grounding_seconds = 0;
};

class AnswerSets {
 public:
  AnswerSets(FixedPart& fixed, Request request);

  // Moves to the next answer set; false when there is none to report.
  bool next();

  Engine* engine() const { return engine_.get(); }  // null before the first is complete
  const Consequences* consequences() const { return consequences_ ? &*consequences_ : nullptr; }
  const Costs& costs() const { return costs_; }  // empty when the program has none
  uint64_t count() const { return count_; }
  uint64_t optimal_count() const { return optimal_count_; }
  bool is_exhausted() const { return exhausted_; }
  bool is_optimum_known() const { return optimum_known_; }
  Effort effort() const;

 private:
  bool is_improving() const { return optimises_ && !optimum_known_; }
  Closure close(uint32_t round);
  void start(Closure closure);
  void find_levels();
  void record_costs();
  Outcome search(Patience patience);
  bool find_model();
  bool is_creeping() const;
  bool leave_model();
  bool has_enough() const;

  FixedPart& fixed_;
  Request request_;
  Signs signs_;
  uint32_t round_ = 0;
  std::unique_ptr<Engine> engine_;
  std::unique_ptr<Decider> guide_;
  std::optional<Projection> projection_;
  std::optional<Consequences> consequences_;
  Effort earlier_;

  Costs costs_;
  bool has_costs_ = false;
  bool optimises_ = false;
  std::optional<Costs> best_;
  uint64_t improvements_ = 0;
  bool optimum_known_ = false;

  bool at_model_ = false;
  bool finished_ = false;
  bool exhausted_ = false;
  uint64_t count_ = 0;
  uint64_t optimal_count_ = 0;
};

// The atom that a term names; kUnderivableAtom when the program does not mention the predicate.
AtomId intern_term(Engine& engine, Value atom);

}  // namespace arete::search
