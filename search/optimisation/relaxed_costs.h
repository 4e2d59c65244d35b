// The cost of one level as what is owed for certain, plus soft literals that cost more when they are true.
//
// A core is a set of softs of which one must be true. Their least weight is then owed, each costs that much
// less, and a counter charges it again for the second true one, the third, and so on (OLL). A model in which
// no soft is true costs exactly what is owed.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <deque>

#include "search/optimisation/counter.h"
#include "search/optimisation/method.h"

namespace arete::search {

class RelaxedCosts {
 public:
  explicit RelaxedCosts(const Arena& arena) : arena_(arena) {}

  void add(Lit lit, int64_t weight);
  int64_t owed() const { return owed_; }

  // A core's counter waits until relax(), so that the next cores are about other literals.
  void pay(std::span<const Lit> core);
  // False when no core was waiting.
  bool relax();
  // Of softs that cannot be false together, all but one are owed at once.
  void pay_for_groups(uint64_t work_limit);
  // Falsifies the softs that weigh more than `room`.
  void harden(uint64_t room);

  // The negations of the softs of the current stratum and above. The heaviest are assumed first, since
  // their cores raise the bound most.
  std::vector<Lit> assumptions();
  // False when all softs are assumed already.
  bool take_lighter_stratum();

 private:
  static constexpr uint32_t kNoCounter = UINT32_MAX;

  struct Soft {
    Lit lit;
    int64_t weight = 0;
    uint32_t counter = kNoCounter;  // of which it is an output
    uint32_t count = 0;
  };
  struct Core {
    std::vector<Lit> literals;
    int64_t weight;
  };

  Soft& soft(Lit lit);
  void charge_count(uint32_t counter, uint32_t count, int64_t weight);
  void pay_for_group(std::span<const Lit> group);
  int64_t take_least_weight(std::span<const Lit> literals);

  Arena arena_;
  int64_t owed_ = 0;
  std::vector<Soft> softs_;
  boost::unordered_flat_map<uint32_t, uint32_t> numbers_;  // in softs_, by Lit::index
  std::deque<Counter> counters_;
  std::vector<Core> waiting_;
  int64_t stratum_ = INT64_MAX;  // the least weight that is assumed
};

}  // namespace arete::search
