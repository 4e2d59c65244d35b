// Turns `S = #sum {...}, S > 3` into `#sum {...} > 3`. A bound propagates, and no values have to be listed.
#pragma once

#include "parse/rewrite/dependencies.h"

namespace arete::parse {

// For each aggregate outside a cycle whose value is only compared, with terms that the plain body binds.
void turn_compared_values_into_bounds(Clause& clause, const Dependencies& dependencies,
                                      Dependencies::Site site);

}  // namespace arete::parse
