#include "search/closed/minimality.h"

#include "search/core/clause_list.h"
#include "search/core/solver.h"
#include "search/core/weight_constraints.h"

namespace arete::search {
namespace {

// The first phase of a variable keeps its atom. Few atoms are then left out, which makes for short nogoods.
Lit kept(uint32_t atom) {
  return Lit::negative(atom + 1);
}

}  // namespace

void Reduct::add_rule(std::span<const uint32_t> heads, std::span<const uint32_t> body) {
  for (const uint32_t atom : heads) clauses_.push_back(kept(atom));
  for (const uint32_t atom : body) clauses_.push_back(~kept(atom));
  clauses_.push_back(kNoLit);
}

void Reduct::add_weight_rule(uint32_t head, int64_t bound, std::span<const WeightedAtom> body) {
  weight_rules_.push_back({head, bound, {body.begin(), body.end()}});
}

std::vector<uint32_t> Reduct::find_unfounded(const Interrupt& interrupt) const {
  Solver solver(interrupt, 0);
  std::vector<Lit> some_left_out;
  for (uint32_t atom = 0; atom < atom_count_; ++atom) {
    solver.add_variable();
    some_left_out.push_back(~kept(atom));
  }
  solver.add_clause(some_left_out);
  for_each_clause(clauses_, [&](std::span<const Lit> clause) { solver.add_clause(clause); });
  WeightConstraints weights(solver);
  for (const WeightRule& rule : weight_rules_) {
    std::vector<WeightedLit> negated;
    for (const WeightedAtom& term : rule.body) negated.push_back({kept(term.atom), -term.weight});
    weights.add_at_least(~kept(rule.head), std::move(negated), 1 - rule.bound);
  }

  std::vector<uint32_t> unfounded;
  if (solver.search() != Outcome::Model) return unfounded;
  for (uint32_t atom = 0; atom < atom_count_; ++atom) {
    if (solver.is_false(kept(atom))) unfounded.push_back(atom);
  }
  return unfounded;
}

}  // namespace arete::search
