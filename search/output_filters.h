// Ways to report less than every answer set: projection, and brave or cautious consequences.
//
// Closed atoms are all known, so a projection onto them is enumerated by flipping them. An open predicate may
// still gain atoms, so there a nogood only rules out the models that the explainer can vouch for, and repeats
// are recognised when they come.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <vector>

#include "search/engine.h"

namespace arete::search {

// The shown predicates, and that of the shown terms.
std::vector<PredicateId> output_predicates(const parse::Program& program);

class Projection {
 public:
  explicit Projection(Engine& engine);

  bool is_new();       // about the current model
  bool leave_model();  // false when it is plain that no other projection is left

 private:
  void forbid_model();

  Engine& engine_;
  std::vector<PredicateId> predicates_;
  bool reads_open_ = false;
  boost::unordered_flat_set<std::vector<AtomId>> seen_;
};

class Consequences {
 public:
  Consequences(Engine& engine, bool brave);

  // Takes in the current model. False when that changes nothing.
  bool update();
  void demand_change();
  bool holds(PredicateId predicate, rete::Row row) const {
    return row < rows_[predicate].size() && rows_[predicate][row];
  }

 private:
  AtomId witness(PredicateId predicate, rete::Row row) const;

  Engine& engine_;
  bool brave_;
  bool first_ = true;
  std::vector<PredicateId> predicates_;
  std::vector<std::vector<bool>> rows_;
};

}  // namespace arete::search
