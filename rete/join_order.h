// Chooses the order of a join from the sizes that the memories have now.
#pragma once

#include <optional>
#include <vector>

#include "rete/query.h"
#include "rete/runtime.h"

namespace arete::rete {

// The sub-terms of a pattern that are bound, and where they sit.
struct BoundParts {
  Key key;
  std::vector<const parse::Expr*> terms;
  bool whole_row = true;
};
BoundParts bound_parts(const Pattern& pattern, const parse::Bound& bound);

// The patterns that match rows, by number, and the ranges, numbered after all patterns.
std::vector<size_t> join_order(const Query& query, std::optional<size_t> trigger, const Runtime& runtime);

}  // namespace arete::rete
