// Choices whose atoms do not exist until something names them: a directive, a negative literal, or the
// explanation of an atom that must be true. All others are false.
//
// The rule of such a choice is joined with the atoms that have been named. Backtracking undoes its instances,
// so the atoms are shown to the network again.
#pragma once

#include <map>

#include "search/lazy/foundation.h"

namespace arete::search {

class ChoicesOnDemand {
 public:
  ChoicesOnDemand(std::span<const PredicateId> predicates, FixedPart& fixed, AtomTable& atoms,
                  Foundation& foundation);

  bool has(PredicateId predicate) const { return choices_.contains(predicate); }
  bool covers(const parse::Rule& rule) const {
    return rule.kind == parse::RuleKind::Choice && has(rule.heads[0].predicate);
  }
  // For the query of a rule that is covered.
  rete::Pattern named_heads(const parse::Rule& rule);
  // Whether a choice with a founded body has this atom, be it created or not.
  bool allows(PredicateId predicate, std::span<const Value> arguments);

  bool has_unseen_atoms() const;
  void show_atoms(rete::Network& network, uint32_t level);
  void undo(rete::Network& network, uint32_t level);

 private:
  struct Choice {
    rete::Memory shown;  // a prefix of the known atoms
    std::vector<rete::Join> bodies;
  };
  struct Showing {
    rete::Memory* memory;
    rete::Row size_before;
    uint32_t level;
  };

  AtomTable& atoms_;
  std::map<PredicateId, Choice> choices_;
  std::vector<Showing> showings_;
};

}  // namespace arete::search
