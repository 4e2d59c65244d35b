#include "search/repair/groups.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

namespace arete::search {

Groups::Groups(Solver& solver, const std::vector<bool>& is_chosen, size_t fewest_members)
    : owners(is_chosen.size(), kNone) {
  solver.for_each_long_clause(fewest_members, [&](std::span<const Lit> clause) {
    const auto fits = [&](Lit lit) {
      return solver.is_false(lit) || (!solver.is_true(lit) && lit.index() < is_chosen.size() &&
                                      is_chosen[lit.index()] && of(lit) == kNone);
    };
    if (!std::ranges::all_of(clause, fits)) return;
    for (const Lit lit : clause) {
      if (solver.is_false(lit)) continue;
      owners[lit.index()] = size();
      members.push_back(lit);
    }
    starts.push_back(static_cast<uint32_t>(members.size()));
  });
}

void fill_pigeonholes(Solver& solver, const Groups& groups, const std::vector<std::vector<Lit>>& exclusions) {
  // The nodes are the groups, and then the lists.
  boost::disjoint_sets_with_storage<> parts(groups.size() + exclusions.size());
  std::vector<bool> is_covered(groups.owners.size());
  std::vector<bool> is_hole(exclusions.size());
  for (size_t list = 0; list < exclusions.size(); ++list) {
    for (const Lit lit : exclusions[list]) {
      if (groups.of(lit) == Groups::kNone) continue;
      parts.union_set(size_t{groups.of(lit)}, groups.size() + list);
      is_covered[lit.index()] = is_hole[list] = true;
    }
  }
  struct Part {
    int64_t spare_holes = 0;
    bool is_closed = true;
  };
  std::vector<Part> counts(groups.size() + exclusions.size());
  for (size_t group = 0; group < groups.size(); ++group) {
    Part& part = counts[parts.find_set(group)];
    --part.spare_holes;
    for (uint32_t at = groups.starts[group]; at < groups.starts[group + 1]; ++at)
      part.is_closed &= is_covered[groups.members[at].index()];
  }
  for (size_t list = 0; list < exclusions.size(); ++list)
    ++counts[parts.find_set(groups.size() + list)].spare_holes;
  for (size_t list = 0; list < exclusions.size(); ++list) {
    const Part& part = counts[parts.find_set(groups.size() + list)];
    if (!is_hole[list] || !part.is_closed || part.spare_holes > 0) continue;
    solver.add_clause(part.spare_holes == 0 ? exclusions[list] : std::vector<Lit>());
  }
}

}  // namespace arete::search
