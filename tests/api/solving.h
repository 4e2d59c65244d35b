// What the tests of the public interface share.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "arete/solver.h"
#include "tests/support/answer_sets.h"

namespace arete::testing {

using Texts = std::vector<std::string>;
using Costs = std::vector<int64_t>;

constexpr Grounding kGroundings[] = {Grounding::Auto, Grounding::Lazy, Grounding::Eager};

inline Symbol term(std::string_view text) {
  return Symbol::parse(text);
}

inline Solver solver_for(const std::string& program, Options options = {.models = 0}) {
  Solver solver(std::move(options));
  solver.add(program);
  return solver;
}

// Every model that a solve reports, sorted.
inline Texts models_of(Solver& solver, const std::vector<Literal>& assumptions = {}) {
  Texts models;
  solver.solve(assumptions, [&](const Model& model) {
    models.push_back(describe(model));
    return true;
  });
  std::sort(models.begin(), models.end());
  return models;
}

inline Texts texts_of(std::vector<Symbol> symbols) {
  std::sort(symbols.begin(), symbols.end());
  Texts texts;
  for (const Symbol& symbol : symbols) texts.push_back(symbol.to_string());
  return texts;
}

// No pass sees through the last comparison, so too few holes make a very long search.
inline std::string pigeons(int count, int holes) {
  return "{ in(P,1.." + std::to_string(holes) + ") } = 1 :- P = 1.." + std::to_string(count) +
         ". :- in(P,H), in(Q,H), P < Q, (P-Q)**2 > 0.";
}

}  // namespace arete::testing
