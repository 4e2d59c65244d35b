#include "search/optimisation/descent.h"

#include <bit>
#include <utility>

namespace arete::search {

// Saved phases make each model differ little from the last. Where that is easy, it could go on for as many
// models as there are costs, so after every doubling of their number the search tries a leap.
bool Descent::is_creeping() const {
  return arena_.rounds.leader() == nullptr && improvements_ >= arena_.tuning().creep_steps &&
         std::has_single_bit(improvements_) && conflicts_ <= arena_.tuning().creep_conflicts * improvements_;
}

Step Descent::run(uint64_t work_limit) {
  if (std::exchange(has_just_improved_, false) && is_creeping()) arena_.objective.avoid_costs_first();
  const uint64_t before = arena_.rounds.conflicts();
  const Outcome outcome = arena_.rounds.search({.work = work_limit});
  conflicts_ += arena_.rounds.conflicts() - before;
  if (outcome != Outcome::Model) return outcome == Outcome::ConflictLimit ? Step::Paused : Step::Proved;
  ++improvements_;
  has_just_improved_ = true;
  return Step::Model;
}

}  // namespace arete::search
