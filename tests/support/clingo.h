// The reference: all answer sets as clingo finds them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tests/support/answer.h"

namespace arete::testing {

// Every answer set with its costs, optimal or not: clingo 5.4.1 can list wrong optima, so callers pick them.
// Nothing when clingo refuses the program, takes too long, or finds more than `most`.
std::optional<Answers> clingo_answers(const std::string& program, uint64_t most,
                                      const std::vector<std::string>& flags = {});

}  // namespace arete::testing
