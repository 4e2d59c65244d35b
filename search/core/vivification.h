// Shortens learned clauses. The literals of a clause are assumed false one by one; when propagation then
// conflicts or decides another of them, the assumptions that it used form a shorter clause. Clauses are
// sorted so that neighbours share their first assumptions, and with them most of the propagation.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/interrupt.h"
#include "search/core/reasons.h"

namespace arete::search {

class Vivification {
 public:
  struct Shortened {
    std::vector<Lit> literals;
    ClauseRef original;
  };

  Vivification(Assignment& assignment, ClauseStore& clauses, Reasons& reasons, const Tuning& tuning)
      : assignment_(assignment), clauses_(clauses), reasons_(reasons), tuning_(tuning) {}

  // Starts and ends on a fully propagated level 0. Only clauses propagate, so no propagator notices.
  std::vector<Shortened> run(uint64_t tick_budget, const Interrupt& interrupt);

 private:
  std::vector<Shortened> candidates();
  bool shorten(std::vector<Lit>& literals);
  void collect_decisions(Implication from, std::vector<Lit>& clause);
  void backtrack(uint32_t level);

  Assignment& assignment_;
  ClauseStore& clauses_;
  Reasons& reasons_;
  const Tuning& tuning_;
  std::vector<bool> seen_;
  std::vector<Lit> reached_;
  std::vector<Lit> buffer_;
};

}  // namespace arete::search
