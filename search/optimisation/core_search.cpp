#include "search/optimisation/core_search.h"

#include <algorithm>

namespace arete::search {

RelaxedCosts& CoreSearch::costs_at(int64_t level) {
  auto found = levels_.find(level);
  if (found == levels_.end()) found = levels_.emplace(level, Level{RelaxedCosts(arena_)}).first;
  return found->second.costs;
}

void CoreSearch::read_terms() {
  const std::vector<CostTerm>& terms = arena_.objective.terms();
  for (; terms_read_ < terms.size(); ++terms_read_)
    costs_at(terms[terms_read_].level).add(terms[terms_read_].lit, terms[terms_read_].weight);
}

Costs CoreSearch::lower_bound() const {
  Costs bound;
  for (const auto& [level, state] : levels_) bound.push_back({level, state.costs.owed()});
  return bound;
}

Step CoreSearch::run(uint64_t work_limit) {
  do {
    read_terms();
    if (RelaxedCosts* stuck = std::exchange(stuck_, nullptr); stuck != nullptr && !stuck->relax())
      stuck->take_lighter_stratum();
    std::optional<Step> step;
    Level* level = nullptr;
    if (shrinking_) {
      step = shrink_core();
    } else if (!choose_level(level)) {
      return Step::Proved;
    } else if (!std::exchange(level->has_begun, true)) {
      level->costs.pay_for_groups(arena_.rounds.work() + arena_.tuning().group_work);
    } else {
      step = find_core(level->costs, work_limit);
    }
    if (step) return *step;
  } while (arena_.rounds.work() < work_limit && !arena_.rounds.is_time_to_close());
  return Step::Paused;
}

// False when what is owed passes the ceiling. Falsifies what it leaves no room for.
bool CoreSearch::choose_level(Level*& chosen) {
  const std::optional<Ceiling>& ceiling = arena_.ceiling;
  for (const LevelCost entry : ceiling ? ceiling->costs : Costs()) costs_at(entry.level);
  if (levels_.empty()) costs_at(0);
  for (auto& [number, level] : levels_) {
    chosen = &level;
    if (!ceiling) break;
    const bool must_gain = ceiling->strict && number == levels_.rbegin()->first;
    const aggregates::Total room =
        aggregates::Total{cost_at(ceiling->costs, number)} - level.costs.owed() - (must_gain ? 1 : 0);
    if (room < 0) return false;
    if (room == 0) level.costs.relax();
    level.costs.harden(static_cast<uint64_t>(room));
    if (room > 0) break;
  }
  return true;
}

std::optional<Step> CoreSearch::find_core(RelaxedCosts& costs, uint64_t work_limit) {
  Rounds& rounds = arena_.rounds;
  const Limit start{rounds.conflicts(), rounds.work()};
  const uint64_t patience = arena_.tuning().stratum_conflicts;
  rounds.assume_also(costs.assumptions());
  const Outcome outcome = rounds.search({start.conflicts + patience - fruitless_conflicts_, work_limit});
  finding_work_ += rounds.work() - start.work;
  fruitless_conflicts_ += rounds.conflicts() - start.conflicts;
  if (outcome == Outcome::ConflictLimit && fruitless_conflicts_ < patience) return Step::Paused;
  fruitless_conflicts_ = 0;

  if (outcome == Outcome::Exhausted) return Step::Proved;
  if (outcome == Outcome::Refuted) {
    shrinking_ = {&costs, rounds.blamed_own()};
    if (shrinking_->assumptions.empty()) return Step::Proved;
    return std::nullopt;
  }
  stuck_ = &costs;
  return outcome == Outcome::Model ? std::optional(Step::Model) : std::nullopt;
}

// First the core is assumed backwards, which is cheap and often drops much. Then each literal is left out.
std::optional<Step> CoreSearch::shrink_core() {
  Rounds& rounds = arena_.rounds;
  std::vector<Lit>& core = shrinking_->assumptions;
  const Tuning& tuning = arena_.tuning();
  const bool is_affordable = !shrinking_->is_trimmed || shrinking_work_ <= tuning.shrink_work * finding_work_;
  if (core.size() == 1 || shrinking_->needed == core.size() || tuning.shrink_conflicts == 0 ||
      !is_affordable) {
    pay_for_core();
    return std::nullopt;
  }
  const uint64_t work_before = rounds.work();
  if (!shrinking_->is_trimmed) std::ranges::reverse(core);
  rounds.assume_also(std::span(core).first(core.size() - (shrinking_->is_trimmed ? 1 : 0)));
  const Outcome outcome = rounds.search(
      {.conflicts = rounds.conflicts() + tuning.shrink_conflicts, .choices = tuning.shrink_choices});
  shrinking_work_ += rounds.work() - work_before;
  if (outcome == Outcome::Exhausted) return Step::Proved;
  if (outcome == Outcome::Refuted) {
    std::vector<Lit> smaller = rounds.blamed_own();
    if (smaller.empty()) return Step::Proved;
    // The core keeps its order, so the needed ones that remain still come first.
    size_t needed = 0;
    for (size_t i = 0; i < shrinking_->needed && needed < smaller.size(); ++i)
      needed += core[i] == smaller[needed] ? 1 : 0;
    shrinking_->needed = needed;
    shrinking_->is_trimmed |= smaller.size() == core.size();
    core = std::move(smaller);
    return std::nullopt;
  }
  if (std::exchange(shrinking_->is_trimmed, true)) {
    std::rotate(core.begin() + static_cast<ptrdiff_t>(shrinking_->needed), core.end() - 1, core.end());
    ++shrinking_->needed;
  }
  return outcome == Outcome::Model ? std::optional(Step::Model) : std::nullopt;
}

void CoreSearch::pay_for_core() {
  std::vector<Lit> core = std::move(shrinking_->assumptions);
  for (Lit& lit : core) lit = ~lit;
  shrinking_->costs->pay(core);
  shrinking_.reset();
}

}  // namespace arete::search
