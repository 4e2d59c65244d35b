// Random clauses over a few variables, and their models by brute force.
#pragma once

#include <algorithm>
#include <random>
#include <vector>

#include "search/core/solver.h"

namespace arete::search::testing {

using Model = uint32_t;  // a bit for each variable; that of variable 0 is set
using Clauses = std::vector<std::vector<Lit>>;

inline bool holds(Lit lit, Model model) {
  return (model >> lit.var() & 1) != (lit.is_negative() ? 1U : 0U);
}

inline bool satisfies(Model model, const Clauses& clauses) {
  return std::ranges::all_of(clauses, [&](const std::vector<Lit>& clause) {
    return std::ranges::any_of(clause, [&](Lit lit) { return holds(lit, model); });
  });
}

// A solver with seeded random input for it.
struct Formula {
  explicit Formula(uint32_t seed) : random(seed), variables(3 + below(9)), solver(interrupt, seed) {}

  uint32_t below(uint32_t limit) { return static_cast<uint32_t>(random() % limit); }
  Lit literal() { return Lit::from_index(below(50) == 0 ? below(2) : 2 + below(2 * variables)); }

  Clauses clauses(uint32_t count) {
    Clauses all(count);
    for (std::vector<Lit>& clause : all) {
      clause.resize(below(30) == 0 ? 1 : 2 + below(4));
      std::ranges::generate(clause, [&] { return literal(); });
    }
    return all;
  }

  void load(const Clauses& all) {
    while (solver.variable_count() <= variables) solver.add_variable();
    for (const std::vector<Lit>& clause : all) solver.add_clause(clause);
  }

  template <class Accept>
  std::vector<Model> models_where(const Accept& accept) const {
    std::vector<Model> models;
    for (Model each = 1; each < 2U << variables; each += 2) {
      if (accept(each)) models.push_back(each);
    }
    return models;
  }

  Model model() const {
    Model bits = 0;
    for (Var var = 0; var <= variables; ++var) bits |= solver.is_true(Lit::positive(var)) ? 1U << var : 0;
    return bits;
  }

  std::vector<Model> enumerate() {
    std::vector<Model> models;
    while (solver.search() == Outcome::Model) {
      models.push_back(model());
      solver.skip_model();
    }
    std::ranges::sort(models);
    return models;
  }

  std::mt19937 random;
  uint32_t variables;
  Interrupt interrupt;
  Solver solver;
};

}  // namespace arete::search::testing
