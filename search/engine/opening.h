// What a new engine does with its groups before the first decision.
#pragma once

#include "search/engine/engine.h"

namespace arete::search {

// Adds what follows from counting them. If `may_descend` and they are large, lets search begin with a
// repaired descent; true when that has met all that it knows of.
bool open_search(Engine& engine, bool may_descend, uint64_t seed);

}  // namespace arete::search
