// Grounds a constraint over pairs by listing each side once. Where both sides of a key are the same things,
// at most one of them may hold. Otherwise a ladder says for each place whether an earlier thing holds.
#pragma once

#include "search/grounding/grounder.h"

namespace arete::search {

// Throws Unsuited when there are few pairs, or a further comparison spares some of them.
void ground_pairings(Grounder& grounder, const parse::Rule& constraint);

}  // namespace arete::search
