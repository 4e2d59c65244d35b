// Constraints over closed atoms whose instances come and go with the facts.
//
// The solver's clauses can never be taken back, so these nogoods have a store of their own. Every reason that
// they give names a guard. When an instance goes, the guard is closed and another opened: all that was
// learned from the instances is then satisfied, and the rest stays.
#pragma once

#include <boost/container/small_vector.hpp>

#include "search/lazy/atom_table.h"
#include "search/updating/changes.h"

namespace arete::search {

class KeptConstraints : public Propagator {
 public:
  KeptConstraints(FixedPart& fixed, const Closure& closure, const AtomTable& atoms, Solver& solver);

  // Whether nothing but these constraints, and the fixed part, reads what has changed.
  bool can_follow(const Changes& changes) const;
  void follow(Changes& changes);

  void propagate() override;
  void undo(uint32_t level, size_t trail_size) override;
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override;

 private:
  using Nogood = boost::container::small_vector<Lit, 2>;
  struct Constraint {
    RuleId rule;
    rete::Memory instances;  // the values of its variables, tagged with their nogood
  };
  struct Occurrence {
    Lit other;  // while it is false, the nogood is not read
    uint32_t nogood : 31;
    uint32_t is_pair : 1;
  };

  rete::Query with_closed_literals(const parse::Rule& rule, rete::Query query) const;
  bool add(Constraint& constraint, const rete::Matches& matches);
  void remove(uint32_t nogood);
  bool enforce(uint32_t nogood);

  FixedPart& fixed_;
  const AtomTable& atoms_;
  Solver& solver_;
  std::vector<Constraint> constraints_;
  std::vector<Nogood> nogoods_;
  std::vector<uint32_t> free_;
  std::vector<uint32_t> short_;                       // those with fewer than two literals
  std::vector<std::vector<Occurrence>> occurrences_;  // by Lit::index
  Lit guard_ = kNoLit;
  std::optional<uint32_t> active_from_;  // the level on which the guard was seen
  size_t cursor_ = 0;
};

}  // namespace arete::search
