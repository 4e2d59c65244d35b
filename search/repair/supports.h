// Splitting a body leaves literals of the kind "one of these choices holds", which exclude members of another
// group one by one. Propagation then misses the converse: when only excluded members are left, the literal is
// false. This adds that clause, "the literal or one of the members that it allows" (a support encoding).
#pragma once

#include "search/core/weight_constraints.h"

namespace arete::search {

// Call on a quiet level 0. `is_chosen` goes by Lit::index.
void add_supports(Solver& solver, const WeightConstraints& weights, const std::vector<bool>& is_chosen);

}  // namespace arete::search
