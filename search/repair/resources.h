// What the members of groups compete for. A resource is a weight constraint or a binary clause; a member uses
// it itself, or through a literal that only its group implies. Other constraints are left to the search.
#pragma once

#include "base/storage/grouped.h"
#include "search/core/weight_constraints.h"
#include "search/repair/groups.h"

namespace arete::search {

struct Resources {
  struct Use {
    uint32_t resource;
    int64_t amount;  // negative where the member relieves the resource
  };

  // Call when propagation is quiet.
  Resources(const Solver& solver, const WeightConstraints& weights, const Groups& groups);

  std::vector<int64_t> capacities;
  Grouped<Use> uses;            // by place in Groups::members
  Grouped<uint32_t> relievers;  // by resource: the groups with such a member
  size_t understood = 0;        // the variables that are members, or follow from one group
};

}  // namespace arete::search
