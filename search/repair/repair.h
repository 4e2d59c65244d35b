// A first descent for big, loose problems, where learning has nothing to go on. The tightest group comes
// first and takes the member that overloads least. Then a group in conflict moves to its least conflicting
// member, again and again (min-conflicts). The result only tells search where to start, so it can be
// incomplete but never wrong.
#pragma once

#include "search/repair/resources.h"

namespace arete::search {

// One member for each group, such that no resource is overloaded. Empty when none was found in time.
std::vector<Lit> descend_and_repair(const Groups& groups, const Resources& resources, const Solver& solver,
                                    uint64_t seed);

}  // namespace arete::search
