// Updates the values of a fixed aggregate. A group whose tuples are all different takes the lost weights back
// and adds the gained ones. It is reduced again only if a tuple may have a second match, or its extreme is
// lost.
#pragma once

#include "search/updating/changes.h"

namespace arete::search {

// All that it reads is up to date, and its value lies on no cycle.
void update_values(FixedPart& fixed, const parse::Aggregate& aggregate, Changes& changes);

}  // namespace arete::search
