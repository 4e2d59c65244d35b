// The cost of a model: one sum for each level, compared from the highest level down.
#pragma once

#include <cstdint>
#include <vector>

namespace arete::search {

struct LevelCost {
  int64_t level = 0;
  int64_t cost = 0;
  friend bool operator==(const LevelCost&, const LevelCost&) = default;
};
using Costs = std::vector<LevelCost>;  // highest level first; a missing level costs 0

int64_t cost_at(const Costs& costs, int64_t level);
// Adds the level if it is missing.
void set_cost(Costs& costs, LevelCost entry);
// `costs` with at least the levels of `like`.
Costs with_levels_of(const Costs& like, const Costs& costs);

int compare(const Costs& left, const Costs& right);

}  // namespace arete::search
