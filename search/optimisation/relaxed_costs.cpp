#include "search/optimisation/relaxed_costs.h"

#include <algorithm>
#include <utility>

namespace arete::search {

RelaxedCosts::Soft& RelaxedCosts::soft(Lit lit) {
  const auto [entry, is_new] = numbers_.try_emplace(lit.index(), softs_.size());
  if (is_new) softs_.push_back({lit});
  return softs_[entry->second];
}

void RelaxedCosts::add(Lit lit, int64_t weight) {
  if (weight < 0) owed_ += weight;
  if (weight < 0) lit = ~lit;
  if (lit == kTrue) {
    owed_ += std::abs(weight);
  } else if (lit != kFalse) {
    soft(lit).weight += std::abs(weight);
  }
}

// From each of them.
int64_t RelaxedCosts::take_least_weight(std::span<const Lit> literals) {
  int64_t least = INT64_MAX;
  for (const Lit lit : literals) least = std::min(least, soft(lit).weight);
  for (const Lit lit : literals) soft(lit).weight -= least;
  return least;
}

void RelaxedCosts::pay(std::span<const Lit> core) {
  const int64_t least = take_least_weight(core);
  owed_ += least;
  if (least > 0) waiting_.push_back({{core.begin(), core.end()}, least});
}

bool RelaxedCosts::relax() {
  if (waiting_.empty()) return false;
  arena_.solver().backtrack(0);
  for (Core& core : std::exchange(waiting_, {})) {
    for (const Lit lit : core.literals) {
      const Soft paid = soft(lit);
      if (paid.counter != kNoCounter) charge_count(paid.counter, paid.count + 1, core.weight);
    }
    if (core.literals.size() == 1) continue;
    counters_.emplace_back(std::move(core.literals), arena_.solver(), arena_.engine().weights());
    charge_count(static_cast<uint32_t>(counters_.size() - 1), 2, core.weight);
  }
  return true;
}

void RelaxedCosts::charge_count(uint32_t counter, uint32_t count, int64_t weight) {
  if (count > counters_[counter].size()) return;
  Soft& output = soft(counters_[counter].at_least(count));
  output = {output.lit, output.weight + weight, counter, count};
}

// Greedily, among the softs that become true when one is made false.
void RelaxedCosts::pay_for_groups(uint64_t work_limit) {
  std::vector<std::vector<uint32_t>> rivals(softs_.size());
  for (uint32_t number = 0; number < rivals.size() && arena_.rounds.work() < work_limit; ++number) {
    if (softs_[number].weight == 0) continue;
    for (const Lit lit : arena_.solver().probe(~softs_[number].lit).value_or(std::vector<Lit>())) {
      const auto rival = numbers_.find(lit.index());
      if (rival == numbers_.end()) continue;
      rivals[number].push_back(rival->second);
      rivals[rival->second].push_back(number);
    }
  }
  for (std::vector<uint32_t>& list : rivals) {
    std::ranges::sort(list);
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  for (uint32_t first = 0; first < rivals.size(); ++first) {
    while (softs_[first].weight > 0) {
      std::vector<uint32_t> group{first};
      for (const uint32_t next : rivals[first]) {
        const auto opposes = [&](uint32_t member) {
          return std::ranges::binary_search(rivals[next], member);
        };
        if (softs_[next].weight > 0 && std::ranges::all_of(group, opposes)) group.push_back(next);
      }
      if (group.size() == 1) break;
      std::vector<Lit> literals;
      literals.reserve(group.size());
      for (const uint32_t member : group) literals.push_back(softs_[member].lit);
      pay_for_group(literals);
    }
  }
}

void RelaxedCosts::pay_for_group(std::span<const Lit> group) {
  const int64_t least = take_least_weight(group);
  std::vector<Lit> all_true{Lit::positive(arena_.solver().add_variable(false))};
  for (const Lit lit : group) all_true.push_back(~lit);
  owed_ += least * static_cast<int64_t>(group.size() - 1);
  arena_.solver().add_clause(all_true);
  soft(all_true[0]).weight = least;
}

void RelaxedCosts::harden(uint64_t room) {
  for (Soft& each : softs_) {
    if (static_cast<uint64_t>(each.weight) <= room) continue;
    each.weight = 0;
    arena_.solver().backtrack(0);
    arena_.scope.add_clause({~each.lit});
  }
}

std::vector<Lit> RelaxedCosts::assumptions() {
  if (stratum_ == INT64_MAX) take_lighter_stratum();
  std::vector<Lit> assumed;
  for (const Soft& each : softs_) {
    if (each.weight >= stratum_) assumed.push_back(~each.lit);
  }
  arena_.solver().add_work(softs_.size() / 4);
  return assumed;
}

// A stratum reaches down to half its heaviest weight.
bool RelaxedCosts::take_lighter_stratum() {
  int64_t heaviest = 0;
  for (const Soft& each : softs_) {
    if (each.weight < stratum_) heaviest = std::max(heaviest, each.weight);
  }
  stratum_ = heaviest / 2 + 1;
  return heaviest > 0;
}

}  // namespace arete::search
