// Finds a minimal set of constraints that leaves a program without answer sets.
#pragma once

#include <optional>
#include <vector>

#include "search/answer_sets.h"

namespace arete::search {

// The statements with those constraints, in written order: with all others dropped there is still no answer
// set, and with any further one dropped there is. Empty when there is none even without constraints, and no
// value when the whole program has one.
std::optional<std::vector<parse::Location>> conflicting_constraints(FixedPart& fixed, Request request);

}  // namespace arete::search
