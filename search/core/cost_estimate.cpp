#include "search/core/cost_estimate.h"

#include <algorithm>

#include "search/core/clause_list.h"
#include "search/core/weight_constraints.h"

namespace arete::search {

bool anticipate_costs(CostSums::Level& sum, Solver& solver) {
  sum.constant += normalize_sum(sum.terms, solver);
  if (sum.terms.empty()) return false;
  std::ranges::sort(sum.terms, {}, &WeightedLit::lit);
  std::vector<Lit> lits;
  for (const WeightedLit& term : sum.terms) lits.push_back(term.lit);
  const auto weight = [&](Lit lit) -> int64_t& {
    return sum.terms[std::ranges::lower_bound(lits, lit) - lits.begin()].weight;
  };

  const int64_t before = sum.constant;
  for_each_clause(solver.clauses_within(lits), [&](std::span<const Lit> clause) {
    if (clause.empty()) return;
    const int64_t owed = weight(std::ranges::min(clause, {}, weight));
    for (const Lit lit : clause) weight(lit) -= owed;
    sum.constant += owed;
  });
  return sum.constant > before;
}

}  // namespace arete::search
