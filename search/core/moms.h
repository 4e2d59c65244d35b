// MOMs, "maximum occurrences in clauses of minimum size": the order of variables before the first conflict.
// A variable that is in many short clauses with both signs propagates much whichever way it goes.
#pragma once

#include <cstdint>
#include <vector>

#include "search/core/clause_store.h"

namespace arete::search {

// One score for each variable, on a logarithmic scale. A seed other than 0 adds a little noise.
std::vector<uint8_t> moms_scores(const ClauseStore& clauses, uint32_t variable_count, uint64_t seed);

}  // namespace arete::search
