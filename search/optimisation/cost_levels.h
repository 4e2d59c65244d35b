// Which levels of cost a program has.
#pragma once

#include "search/core/costs.h"
#include "search/engine/rounds.h"

namespace arete::search {

// Each level with the cost 0; no value for a program without costs. A level counts when a possible atom has
// it. Where those cannot be listed, it counts when it is written as a number, and models may bring further
// ones.
std::optional<Costs> find_cost_levels(Rounds& rounds);

}  // namespace arete::search
