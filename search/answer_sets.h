// Finds the answer sets that were asked for, one at a time: first ever cheaper ones, if there are costs, and
// then those that are to be listed. All of it happens on one engine, unless a round of auto replaces that.
#pragma once

#include "search/listing/consequences.h"
#include "search/optimisation/optimiser.h"

namespace arete::search {

struct Request {
  enum class Optimise : uint8_t {
    Best,
    AllBest,
    Ranked,  // all answer sets, cheapest first
    No,
  };
  enum class Report : uint8_t { Models, Brave, Cautious };

  Strategy strategy;
  std::optional<uint64_t> models;
  Optimise optimise = Optimise::Best;
  std::optional<MethodKind> only_method;
  std::vector<int64_t> bound;
  Report report = Report::Models;
  bool project = false;
  bool only_preferred = false;  // by the modifiers
  uint64_t seed = 0;
  std::vector<Assumption> assumptions;
  Rounds::MakeLeader make_leader;
  std::function<void()> on_lower_bound;
  bool keeps_profile = false;
  bool may_sample = true;
  bool is_last = true;  // no other request will follow on the same engine
  Heritage heritage;
};

class AnswerSets {
 public:
  AnswerSets(FixedPart& fixed, Request request);

  // Moves to the next answer set; false when there is none to report.
  bool next();

  // Whether the engine can serve a request that differs in assumptions, bounds and what is wanted.
  bool can_ask_again(const Request& request) const;
  void ask_again(Request request);
  // Takes back all that holds for the last request alone. False when the engine can serve no other.
  bool end_request();
  void add_nogood(std::vector<Assumption> nogood) { rounds_.add_nogood(std::move(nogood)); }
  // When there is no answer set: the numbers of assumptions that have none by themselves.
  std::vector<size_t> blamed_assumptions() const;

  Engine* engine() const { return rounds_.engine(); }  // null before the first is complete
  const Consequences* consequences() const { return consequences_; }
  // These three have the same levels. They are empty when the program has no costs, or nothing is known.
  Costs costs() const;
  Costs least_costs() const;
  Costs lower_bound() const;
  uint64_t count() const { return count_; }
  uint64_t optimal_count() const { return optimal_count_; }
  bool is_exhausted() const { return exhausted_; }
  bool is_optimum_known() const { return optimum_.has_value(); }
  bool is_ranking() const { return optimises() && request_.optimise == Request::Optimise::Ranked; }
  bool is_optimal() const { return optimum_ && costs_ && compare(*costs_, *optimum_) == 0; }
  const Rounds& rounds() const { return rounds_; }
  Effort effort() const { return rounds_.effort(); }
  const ByMethod<MethodCounters>& method_counters() const { return method_counters_; }

 private:
  bool optimises() const { return levels_ && request_.optimise != Request::Optimise::No; }
  bool lists_after_optimising() const;
  bool has_enough() const;
  void start();
  void begin_request();
  bool outlives_request() const;
  void attach();
  void close_more();
  void begin_optimising();
  void begin_listing();
  void note_costs(Costs costs);
  Costs on_all_levels(const Costs& costs) const;
  bool improve();
  bool list();
  void finish(bool exhausted);

  Request request_;
  Rounds rounds_;
  std::optional<Costs> levels_;  // none for a program without costs
  std::optional<Ceiling> callers_ceiling_;
  std::optional<Objective> objective_;
  std::optional<Optimiser> optimiser_;  // while the costs are being lowered
  ByMethod<MethodCounters> method_counters_{};
  std::unique_ptr<Listing> listing_;
  const Consequences* consequences_ = nullptr;
  std::optional<Ceiling> listed_ceiling_;
  std::optional<Scope> listed_scope_;  // of the ceiling
  std::optional<Scope> listing_scope_;
  std::optional<Costs> costs_;
  std::optional<Costs> optimum_;
  uint32_t first_variable_count_ = 0;
  bool at_model_ = false;
  bool finished_ = false;
  bool exhausted_ = false;
  uint64_t count_ = 0;
  uint64_t optimal_count_ = 0;
};

}  // namespace arete::search
