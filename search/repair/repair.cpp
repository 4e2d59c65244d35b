#include "search/repair/repair.h"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <numeric>

#include "base/random.h"

namespace arete::search {
namespace {

class Repair {
 public:
  Repair(const Groups& groups, const Resources& resources, const Solver& solver, uint64_t seed)
      : groups_(groups),
        resources_(resources),
        solver_(solver),
        random_(seed),
        left_(resources.capacities),
        users_(left_.size()),
        places_(left_.size()),
        chosen_(groups.size(), kNoMember) {
    for (uint32_t resource = 0; resource < left_.size(); ++resource) change(resource, 0, true);
  }

  std::vector<Lit> run() {
    for (const uint32_t group : tightest_first()) take(group, best_member(group, kNoMember).first);
    // It goes on while it gets somewhere. Members with very many uses are better left to learning.
    constexpr uint64_t kUsesPerMember = 8;
    const uint64_t descent = std::min<uint64_t>(work_, kUsesPerMember * groups_.members.size());
    const uint64_t patience = descent * solver_.tuning().repair_effort / 4;
    const uint64_t limit = work_ + 4 * patience;
    uint64_t gives_up_at = work_ + patience;
    for (size_t fewest = overloaded_.size(); !overloaded_.empty() && work_ < std::min(limit, gives_up_at);) {
      repair_one();
      if (overloaded_.size() >= fewest) continue;
      fewest = overloaded_.size();
      gives_up_at = work_ + patience;
    }
    std::vector<Lit> members;
    for (size_t group = 0; group < chosen_.size() && overloaded_.empty(); ++group)
      members.push_back(groups_.members[chosen_[group]]);
    return members;
  }

 private:
  static constexpr uint32_t kNoMember = UINT32_MAX;

  // What a member would overload, and then the room that it would leave unused.
  using Price = std::pair<int64_t, int64_t>;

  // The fewest members first, and among those the heaviest.
  std::vector<uint32_t> tightest_first() const {
    std::vector<int64_t> heaviest(groups_.size());
    for (uint32_t group = 0; group < groups_.size(); ++group) {
      for (const Resources::Use use : resources_.uses[groups_.starts[group]])
        heaviest[group] = std::max(heaviest[group], use.amount);
    }
    std::vector<uint32_t> order(groups_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(
        order, {}, [&](uint32_t group) { return std::pair(groups_.size_of(group), -heaviest[group]); });
    return order;
  }

  Price price_of(uint32_t member) {
    Price price;
    for (const auto [resource, amount] : resources_.uses[member]) {
      const int64_t after = left_[resource] - amount;
      price.first += std::clamp(std::min<int64_t>(left_[resource], 0) - std::min<int64_t>(after, 0),
                                -kHeaviest, kHeaviest);
      if (resources_.relievers[resource].empty()) price.second += std::clamp<int64_t>(after, 0, kHeaviest);
    }
    work_ += 1 + resources_.uses[member].size();
    return price;
  }

  std::pair<uint32_t, int64_t> best_member(uint32_t group, uint32_t except) {
    solver_.interrupt().check();
    uint32_t best = except;
    Price lowest{INT64_MAX, 0};
    uint64_t ties = 0;
    for (uint32_t member = groups_.starts[group]; member < groups_.starts[group + 1]; ++member) {
      const Price price = price_of(member);
      if (member == except || price > lowest) continue;
      ties = price < lowest ? 1 : ties + 1;
      lowest = price;
      if (ties == 1 || random_.below(ties) == 0) best = member;
    }
    return {best, lowest.first};
  }

  void repair_one() {
    const uint32_t resource = overloaded_[random_.below(overloaded_.size())];
    const auto& users = users_[resource];
    const std::span<const uint32_t> relievers = resources_.relievers[resource];
    ++work_;
    if (users.size() + relievers.size() == 0) return;
    const uint64_t drawn = random_.below(users.size() + relievers.size());
    const uint32_t group = drawn < users.size() ? users[drawn] : relievers[drawn - users.size()];
    const uint32_t old = chosen_[group];
    release(group);
    const auto [other, overload] = best_member(group, old);
    const bool moves = overload <= price_of(old).first || random_.below(1000) < solver_.tuning().repair_noise;
    take(group, moves ? other : old);
  }

  void take(uint32_t group, uint32_t member) {
    chosen_[group] = member;
    for (const auto [resource, amount] : resources_.uses[member]) {
      if (amount > 0) users_[resource].push_back(group);
      change(resource, -amount);
    }
  }

  void release(uint32_t group) {
    for (const auto [resource, amount] : resources_.uses[chosen_[group]]) {
      change(resource, amount);
      if (amount < 0) continue;
      auto& users = users_[resource];
      work_ += users.size() / 8;
      *std::ranges::find(users, group) = users.back();
      users.pop_back();
    }
  }

  void change(uint32_t resource, int64_t room, bool is_first = false) {
    const bool was_overloaded = left_[resource] < 0 && !is_first;
    left_[resource] += room;
    if (left_[resource] < 0 && !was_overloaded) {
      places_[resource] = static_cast<uint32_t>(overloaded_.size());
      overloaded_.push_back(resource);
    } else if (left_[resource] >= 0 && was_overloaded) {
      places_[overloaded_.back()] = places_[resource];
      overloaded_[places_[resource]] = overloaded_.back();
      overloaded_.pop_back();
    }
  }

  static constexpr int64_t kHeaviest = int64_t{1} << 36;  // so that prices cannot overflow

  const Groups& groups_;
  const Resources& resources_;
  const Solver& solver_;
  Random random_;
  // By resource.
  std::vector<int64_t> left_;
  std::vector<boost::container::small_vector<uint32_t, 2>> users_;
  std::vector<uint32_t> places_;  // in overloaded_
  std::vector<uint32_t> overloaded_;
  std::vector<uint32_t> chosen_;  // by group
  uint64_t work_ = 0;
};

}  // namespace

std::vector<Lit> descend_and_repair(const Groups& groups, const Resources& resources, const Solver& solver,
                                    uint64_t seed) {
  return Repair(groups, resources, solver, seed).run();
}

}  // namespace arete::search
