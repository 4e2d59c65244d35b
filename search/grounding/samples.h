// A large choice that is loosely constrained has an answer set among a few of its members, drawn at random.
// The others then never get a row or a variable. Dropping instances of a choice rule only drops answer sets,
// so whatever is found is right; if nothing is, the solve goes on with the whole program.
#pragma once

#include "search/grounding/grounder.h"

namespace arete::search {

// About `per_group` members of each group of the large choices, other than those for the `spared` predicates.
Samples draw_samples(FixedPart& fixed, uint64_t per_group, uint64_t seed,
                     std::span<const PredicateId> spared);

// The members of the choices with large groups that some pairwise constraint reads.
uint64_t count_paired_members(FixedPart& fixed);

}  // namespace arete::search
