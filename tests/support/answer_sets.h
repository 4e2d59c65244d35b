// Answer sets as strings that tests can compare with literals.
#pragma once

#include <string>
#include <vector>

#include "arete/solver.h"

namespace arete::testing {

// The shown symbols in the order of their text, then any costs: "a p(1) @ 2 0".
std::string describe(const Model& model);

// All answer sets of a program as describe() writes them, sorted, with duplicates kept.
// Of a program that optimises, only the optimal ones, unless the mode is Enum or Ignore.
// With brave or cautious consequences, only the final set.
std::vector<std::string> answer_sets(const std::string& program, Options options = {});

}  // namespace arete::testing
