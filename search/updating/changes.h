// The difference between the fixed atoms before and after an update, and joins over it.
//
// While the update lasts, a memory holds both: the atoms that have come are its newest rows, and those that
// have gone are only listed. So one query can read the state before, and another the state now.
#pragma once

#include <map>

#include "rete/join.h"
#include "search/grounding/fixed_part.h"

namespace arete::search {

class Changes {
 public:
  enum class Direction : uint8_t { Lost, Gained };
  struct Delta {
    rete::Memory gone;
    rete::Memory come;
    rete::Window before;
  };

  explicit Changes(FixedPart& fixed) : fixed_(fixed) {}

  // Call before a predicate changes, and before queries about it are made.
  Delta& open(PredicateId predicate);
  const std::map<PredicateId, Delta>& deltas() const { return deltas_; }
  bool has_changed(PredicateId predicate) const;
  bool holds(PredicateId predicate, const Value* arguments);

  // The rule's comparisons, ranges and fixed literals: in the state before for matches that are lost, and in
  // the state now for those that are gained. `admits` hears the positive atoms of `own`, if given.
  using Admits = std::function<bool(PredicateId, const Value*)>;
  rete::Query query(const parse::Rule& rule, Direction direction, std::optional<ComponentId> own = {},
                    Admits admits = {});

  // Reports, perhaps more than once, each match of the rule that a change outside `own` loses or gains.
  // `matches` is its query in that direction, with outputs.
  void for_each_match(const parse::Rule& rule, const rete::Query& matches, Direction direction,
                      std::optional<ComponentId> own, const rete::Sink& sink);
  // A join for the matches in which the atom is one of the rows in the window.
  rete::Join starting_from(rete::Query matches, const parse::Atom& atom, rete::Memory& rows,
                           const rete::Window& window) const;

 private:
  FixedPart& fixed_;
  std::map<PredicateId, Delta> deltas_;
};

}  // namespace arete::search
