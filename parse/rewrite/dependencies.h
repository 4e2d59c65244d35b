// How the predicates of the source depend on each other. This decides how aggregates, conditional
// literals and disjunctions are rewritten.
#pragma once

#include "base/graph.h"
#include "parse/rewrite/clause.h"

namespace arete::parse {

class Dependencies {
 public:
  // Stands between the heads and the body of a clause; none for a clause without a head.
  using Site = std::optional<uint32_t>;

  Site add(const Clause& clause);
  void analyse(size_t predicate_count);

  // Predicates that were made after the analysis are not fixed, and in no cycle.
  bool is_fixed(PredicateId predicate) const;
  bool is_fixed(const Body& body) const;
  // Whether a literal of the body depends on a head of the clause, in any way.
  bool is_cyclic(const Body& body, Site site) const;
  // Whether a positive literal lies on a positive cycle through the clause.
  bool is_recursive(const Literal& literal, Site site) const;
  bool is_recursive(const Body& body, Site site) const;
  // The same number for predicates that share a positive cycle; none for a predicate on no such cycle.
  std::optional<uint32_t> positive_cycle(PredicateId predicate) const;

 private:
  struct Link {
    uint32_t from;
    uint32_t to;
    bool positive;
    bool stratifies;  // what it leads to must be complete first
  };

  void link(uint32_t from, const Body& body, bool may_be_positive, bool stratifies);
  uint32_t node_of(uint32_t end) const;

  std::vector<Link> links_;
  std::vector<PredicateId> guessed_;
  uint32_t site_count_ = 0;
  uint32_t predicate_count_ = 0;
  Components all_;
  Components positive_;
  std::vector<bool> fixed_;      // by component of all_
  std::vector<bool> has_cycle_;  // by component of positive_
};

}  // namespace arete::parse
