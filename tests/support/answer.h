// An answer set as plain data, the same from Arete as from clingo.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "arete/solver.h"

namespace arete::testing {

struct Answer {
  std::set<std::string> symbols;
  std::vector<int64_t> costs;

  std::string text() const;  // "a p(1) @ 2 0"
};

using Answers = std::vector<Answer>;

Answer answer_of(const Model& model);
std::vector<std::string> sorted_texts(const Answers& answers);

// What remains of a solve once the steps towards an optimum or towards consequences are dropped.
// Gives up after `most` models.
Answers final_answers(Solver& solver, uint64_t most = UINT64_MAX);

}  // namespace arete::testing
