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

// The rows that the loops of that order are expected to visit, and the matches at their end. Tests do not
// count.
struct JoinSize {
  double work;
  double matches;
};
JoinSize estimate_join(const Query& query, const Runtime& runtime);

}  // namespace arete::rete
