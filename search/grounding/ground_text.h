// Prints a fully grounded program in clingo's language, with the same answer sets, output and costs.
#pragma once

#include <iosfwd>

#include "search/grounding/closure.h"
#include "search/grounding/fixed_part.h"

namespace arete::search {

void write_ground_text(FixedPart& fixed, const Closure& closure, std::ostream& out);

}  // namespace arete::search
