// Linear comparisons that bound a variable on both sides make it safe: `0 < X, X+Y <= 5, X < Y` gives X and Y
// an interval each. The comparisons stay, so an interval need not be tight.
#pragma once

#include "parse/rewrite/clause.h"

namespace arete::parse {

void add_implied_ranges(Clause& clause);

}  // namespace arete::parse
