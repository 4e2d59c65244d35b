// Updates the atoms of one fixed component: first what is lost, then what is gained.
//
// On a cycle each atom has a rank, and a derivation from atoms of lower rank. The atoms that have lost a
// derivation are looked at in the order of their ranks. One that still has such a derivation stays, and so
// does all that hangs on it. The others go, and come back with a new rank if anything else derives them.
#pragma once

#include <set>

#include "search/updating/changes.h"

namespace arete::search {

// What lasts from one update to the next, by predicate.
struct Derivations {
  std::map<PredicateId, rete::Memory> facts;           // of the predicates that have rules
  std::map<PredicateId, std::vector<uint64_t>> ranks;  // of those on cycles, by row
  uint64_t last_rank = 0;
};

struct FactChange {
  PredicateId predicate;
  std::vector<Value> arguments;
  bool holds;
};

class ComponentUpdate {
 public:
  ComponentUpdate(FixedPart& fixed, ComponentId number, Changes& changes, Derivations& derivations);

  // At most one change for each atom, and only of this component.
  void run(std::span<const FactChange> facts);

 private:
  // The atoms of a predicate whose consequences are still to be followed.
  struct Batch {
    rete::Memory rows;
    rete::Window window;
    std::vector<std::pair<PredicateId, rete::Join>> joins;  // with their heads
  };
  using Suspect = std::tuple<uint64_t, PredicateId, rete::Row>;
  using OnHead = void (ComponentUpdate::*)(PredicateId, const Value*);

  rete::Sink each(PredicateId head, OnHead on_head);
  void follow_inputs(Changes::Direction direction, OnHead on_head);
  bool follow_batches(OnHead on_head);
  void take_suspects();
  void suspect(PredicateId predicate, const Value* arguments);
  void add(PredicateId predicate, const Value* arguments);
  bool is_derivable(PredicateId predicate, std::span<const Value> arguments, uint64_t below);
  uint64_t rank(PredicateId predicate, rete::Row row) const;

  FixedPart& fixed_;
  ComponentId number_;
  const Component& component_;
  Changes& changes_;
  Derivations& derivations_;
  std::map<PredicateId, Batch> batches_;
  std::map<PredicateId, std::vector<rete::Join>> derivers_;
  std::set<Suspect> suspects_;
  std::optional<uint64_t> settled_rank_;  // all atoms up to it are known to stay or to go
  uint64_t rank_limit_ = 0;
};

}  // namespace arete::search
