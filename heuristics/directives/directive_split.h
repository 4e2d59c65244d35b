// Splits a directive into the part that a join can match once, and the part that moves with its aggregates.
//
// A priority such as S*10+X becomes a static X and a dynamic S*10. The matches that agree on all that the
// dynamic part reads form one bucket, and keep their order within it whatever S is. So a changed aggregate
// re-ranks buckets, never candidates.
#pragma once

#include <vector>

#include "parse/program/program.h"

namespace arete::heuristics {

struct DirectiveSplit {
  struct Part {
    parse::Body body;
    parse::Expr level;
    parse::Expr weight;
  };

  explicit DirectiveSplit(const parse::Directive& directive);

  // By aggregate: the join itself needs the value, as in a(N+1) : N = #count {...}. Then it counts as static.
  std::vector<bool> listed;
  Part matched;
  Part dynamic;  // has no literals
  std::vector<parse::VariableId> bucket_key;
};

// As much of the body as can be joined knowing the listed aggregates before this one. May add variables.
parse::Body body_for_groups(const parse::Directive& directive, const std::vector<bool>& listed,
                            size_t aggregate, uint32_t& variable_count);

}  // namespace arete::heuristics
