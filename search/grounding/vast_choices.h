// Finds the choices under directives that have too many members to create them all.
#pragma once

#include "search/grounding/fixed_part.h"
#include "search/grounding/signs.h"

namespace arete::search {

// Their predicates. No rule for one of them waits for a negative literal, so an atom is applicable exactly
// when the body of a choice for it is founded.
std::vector<PredicateId> find_vast_choices(FixedPart& fixed, Signs& signs);

}  // namespace arete::search
