#include "search/core/costs.h"

#include <algorithm>

namespace arete::search {

int64_t cost_at(const Costs& costs, int64_t level) {
  const auto at = std::ranges::lower_bound(costs, level, std::greater(), &LevelCost::level);
  return at != costs.end() && at->level == level ? at->cost : 0;
}

void set_cost(Costs& costs, LevelCost entry) {
  const auto at = std::ranges::lower_bound(costs, entry.level, std::greater(), &LevelCost::level);
  if (at != costs.end() && at->level == entry.level) {
    *at = entry;
  } else {
    costs.insert(at, entry);
  }
}

Costs with_levels_of(const Costs& like, const Costs& costs) {
  Costs aligned = like;
  for (LevelCost& entry : aligned) entry.cost = 0;
  for (const LevelCost entry : costs) set_cost(aligned, entry);
  return aligned;
}

int compare(const Costs& left, const Costs& right) {
  auto l = left.begin();
  auto r = right.begin();
  while (l != left.end() || r != right.end()) {
    const bool has_left = l != left.end() && (r == right.end() || l->level >= r->level);
    const bool has_right = r != right.end() && (l == left.end() || r->level >= l->level);
    const int64_t left_cost = has_left ? (l++)->cost : 0;
    const int64_t right_cost = has_right ? (r++)->cost : 0;
    if (left_cost != right_cost) return left_cost < right_cost ? -1 : 1;
  }
  return 0;
}

}  // namespace arete::search
