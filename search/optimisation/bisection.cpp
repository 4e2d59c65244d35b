#include "search/optimisation/bisection.h"

#include <algorithm>

namespace arete::search {

Bisection::Bisection(const Arena& arena) : arena_(arena) {
  const IntegerBounds& bounds = arena.engine().linear().bounds();
  for (const auto [level, value] : arena.objective.totals())
    lower_.push_back({level, bounds.first_lower(value)});
}

Step Bisection::run(uint64_t work_limit) {
  Rounds& rounds = arena_.rounds;
  IntegerBounds& bounds = arena_.engine().linear().bounds();
  do {
    const auto has_gap = [&](LevelCost entry) {
      return arena_.ceiling && entry.cost < cost_at(arena_.ceiling->costs, entry.level);
    };
    const auto open = std::ranges::find_if(lower_, has_gap);
    std::vector<Lit> lower_half;
    int64_t middle = 0;
    if (open != lower_.end()) {
      const IntegerView value = arena_.objective.totals()[open - lower_.begin()].value;
      middle =
          open->cost + (std::min(cost_at(arena_.ceiling->costs, open->level), bounds.first_upper(value) + 1) -
                        open->cost - 1) /
                           2;
      lower_half.push_back(bounds.at_most(value, middle));
    }
    rounds.assume_also(lower_half);
    const Outcome outcome = rounds.search({.work = work_limit});
    if (outcome == Outcome::Model) return Step::Model;
    if (outcome == Outcome::ConflictLimit) return Step::Paused;
    if (outcome == Outcome::Exhausted || rounds.blamed_own().empty() || lower_half[0] == kTrue)
      return Step::Proved;
    open->cost = middle + 1;
    arena_.scope.add_clause({~lower_half[0]});
  } while (rounds.work() < work_limit && !rounds.is_time_to_close());
  return Step::Paused;
}

}  // namespace arete::search
