// Prints a fully grounded program as aspif, for clasp, with the same answer sets, output and costs.
#pragma once

#include <iosfwd>

#include "search/grounding/closure.h"
#include "search/grounding/fixed_part.h"

namespace arete::search {

// Throws Error, before it writes anything, for a number that clasp's 32 bits cannot hold.
void write_ground_aspif(FixedPart& fixed, const Closure& closure, std::ostream& out);

}  // namespace arete::search
