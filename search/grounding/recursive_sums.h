// Weight rules that may lie on a positive cycle with weights of both signs.
//
// Such a sum can hold in an answer set and in a smaller model for different reasons, so `not` cannot stand
// for its negative weights. Each of them goes to a new atom that says "this element fails". The head makes
// those atoms true (saturation), and a disjunction lets a smaller model drop one only where the element
// holds. The minimality check does the rest. After Alviano, Faber and Gebser (TPLP 15, 2015).
#pragma once

#include "search/closed/ground_program.h"

namespace arete::search {

struct RecursiveSum {
  GroundAtom head;  // has no other rules than sums; `!=` is two of them
  int64_t bound;
  std::vector<WeightedLiteral> body;  // atoms that have normal rules alone
  uint32_t origin;
};

// All cycles lie in what the program has gained since the mark.
void add_recursive_sums(GroundProgram& program, GroundProgram::Mark start, std::vector<RecursiveSum> sums);

}  // namespace arete::search
