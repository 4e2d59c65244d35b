// A lower bound on a cost that is known before the literals that bear the cost are true. When all literals of
// a clause cost something, the least of their weights is owed at once, and each then costs only its surplus.
// Over the rows and columns of an assignment problem this is the classic matrix reduction.
#pragma once

#include "search/core/cost_sums.h"

namespace arete::search {

// Rewrites `sum` into one that is no greater in any model, and equal where no clause that it uses has two
// true literals. Call on level 0. False when there was nothing to gain.
bool anticipate_costs(CostSums::Level& sum, Solver& solver);

}  // namespace arete::search
