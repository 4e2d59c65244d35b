// Splits a join where that shrinks it. All that mentions some variables is joined first, and only the
// variables that the rest needs are kept. A chain or a tree of literals then costs the sum of its parts, not
// their product.
#pragma once

#include <optional>

#include "rete/query.h"
#include "rete/runtime.h"

namespace arete::rete {

struct Split {
  Query part;  // its outputs are the rows of a new memory
  Query rest;  // its last pattern reads that memory, which the caller has to set
};

// By the sizes that the memories have now. Patterns that change stay in the rest.
std::optional<Split> find_split(const Query& query, const Runtime& runtime);

}  // namespace arete::rete
