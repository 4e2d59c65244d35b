// A second opinion on each model, for builds that check contracts.
#pragma once

#include "search/lazy/atom_table.h"

namespace arete::search {

// Whether the true atoms violate no constraint, have the right aggregate results, and are exactly what the
// rules derive given those results and the negative literals. It does not test that a disjunction is minimal,
// or a loop through an aggregate founded. True for a program that is too large to check naively.
bool obeys_rules(FixedPart& fixed, const AtomTable& atoms);

}  // namespace arete::search
