// The groups of a ground program: sets of chosen literals of which one must be true.
#pragma once

#include "search/core/solver.h"

namespace arete::search {

// No literal is in two of them.
struct Groups {
  static constexpr uint32_t kNone = UINT32_MAX;

  // From the permanent clauses whose unassigned literals, at least `fewest_members`, are all marked in
  // `is_chosen`.
  Groups(Solver& solver, const std::vector<bool>& is_chosen, size_t fewest_members);

  uint32_t size() const { return static_cast<uint32_t>(starts.size() - 1); }
  uint32_t of(Lit lit) const { return lit.index() < owners.size() ? owners[lit.index()] : kNone; }
  uint32_t size_of(uint32_t group) const { return starts[group + 1] - starts[group]; }

  std::vector<Lit> members;
  std::vector<uint32_t> starts{0};
  std::vector<uint32_t> owners;  // by Lit::index
};

// Each list of `exclusions` has at most one true literal. Where as many groups as lists share all their
// members, each list has exactly one (the pigeonhole principle). This adds those clauses.
void fill_pigeonholes(Solver& solver, const Groups& groups, const std::vector<std::vector<Lit>>& exclusions);

}  // namespace arete::search
