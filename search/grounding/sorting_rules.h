// Counts atoms with a sorting network of positive rules. All bounds of a recursive count then share
// n log^2 n rules, where a weight rule for each would have n^2 literals. The network is monotone, so an
// output is founded exactly when so many inputs are.
#pragma once

#include <vector>

#include "search/closed/ground_program.h"

namespace arete::search {

// An upper estimate of the pairs that the network compares.
uint64_t comparisons_to_sort(size_t count);

// Afterwards the atom at place i holds when more than i of the given atoms do.
void add_sorting_rules(std::vector<GroundAtom>& atoms, GroundProgram& program);

}  // namespace arete::search
