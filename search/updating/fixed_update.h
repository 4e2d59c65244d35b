// Lets facts come and go in a fixed part that has been evaluated, at the cost of what they change.
#pragma once

#include "search/updating/component_update.h"

namespace arete::search {

class FixedUpdate {
 public:
  explicit FixedUpdate(FixedPart& fixed) : fixed_(fixed) {}

  // `was_stated`: in a text, where it may have been one of `p(1..9).`
  bool can_change(PredicateId predicate, bool was_stated) const;
  // At most one change for each atom. `follow` is called while both states can be read. False when starting
  // over is cheaper, or a changed aggregate lies on a cycle: the fixed part is then of no use.
  bool apply(std::vector<FactChange> facts, const std::function<void(Changes&)>& follow);
  // The predicates whose atoms some update has changed.
  std::vector<PredicateId> changed() const { return {changed_.begin(), changed_.end()}; }

 private:
  bool update(ComponentId number, std::span<const FactChange> facts, Changes& changes);
  void prepare(const Component& component);
  void commit(const Changes& changes);

  FixedPart& fixed_;
  Derivations derivations_;
  std::set<PredicateId> changed_;
};

}  // namespace arete::search
