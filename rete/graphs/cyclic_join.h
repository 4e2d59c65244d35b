// Runs a cyclic query over large relations of two columns as a walk.
#pragma once

#include "rete/query.h"
#include "rete/runtime.h"

namespace arete::rete {

// Adds the matches to the query's redundant memory.
// False, with nothing done, where a plan of nested loops is the better way or the only one.
bool run_cyclic_join(const Query& query, Runtime& runtime);

}  // namespace arete::rete
