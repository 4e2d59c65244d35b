#include "search/repair/resources.h"

#include <algorithm>

namespace arete::search {
namespace {

constexpr uint32_t kSeveralGroups = Groups::kNone - 1;

// By Lit::index: the group whose members are the literal or imply it.
std::vector<uint32_t> find_owners(const Solver& solver, const Groups& groups) {
  std::vector<uint32_t> owners = groups.owners;
  owners.resize(size_t{solver.variable_count()} * 2, Groups::kNone);
  for (const Lit member : groups.members) {
    for (const Lit implied : solver.implied_by(member)) {
      if (groups.of(implied) != Groups::kNone || groups.of(~implied) != Groups::kNone ||
          solver.is_assigned(implied.var()))
        continue;
      uint32_t& owner = owners[implied.index()];
      owner = owner == Groups::kNone || owner == groups.of(member) ? groups.of(member) : kSeveralGroups;
    }
  }
  std::ranges::replace(owners, kSeveralGroups, Groups::kNone);
  return owners;
}

}  // namespace

Resources::Resources(const Solver& solver, const WeightConstraints& weights, const Groups& groups) {
  const std::vector<uint32_t> owners = find_owners(solver, groups);
  std::vector<std::pair<Lit, Use>> direct;
  const auto add_resource = [&](int64_t capacity, std::span<const WeightedLit> terms) {
    const size_t first = direct.size();
    bool is_contested = false;
    for (auto [lit, weight] : terms) {
      if (groups.of(~lit) != Groups::kNone) {
        capacity -= weight;
        weight = -weight;
        lit = ~lit;
      }
      if (owners[lit.index()] == Groups::kNone) continue;
      direct.push_back({lit, {static_cast<uint32_t>(capacities.size()), weight}});
      is_contested = is_contested || owners[lit.index()] != owners[direct[first].first.index()];
    }
    if (is_contested) {
      capacities.push_back(capacity);
    } else {
      direct.resize(first);
    }
  };
  weights.for_each_budget(add_resource);
  for (uint32_t index = 0; index < owners.size(); ++index) {
    if (owners[index] == Groups::kNone) continue;
    const Lit lit = Lit::from_index(index);
    if (!lit.is_negative() || owners[(~lit).index()] == Groups::kNone) ++understood;
    for (const Lit implied : solver.implied_by(lit)) {
      if (lit < ~implied && owners[(~implied).index()] != Groups::kNone)
        add_resource(1, std::array{WeightedLit{lit}, WeightedLit{~implied}});
    }
  }

  const Grouped<Use> by_literal(owners.size(), [&](const auto& add) {
    for (const auto& [lit, use] : direct) add(lit.index(), use);
  });
  relievers = Grouped<uint32_t>(capacities.size(), [&](const auto& add) {
    for (const auto& [lit, use] : direct) {
      if (use.amount < 0) add(use.resource, groups.of(lit));
    }
  });
  direct = {};
  uses = Grouped<Use>(groups.members.size(), [&](const auto& add) {
    for (size_t place = 0; place < groups.members.size(); ++place) {
      const Lit member = groups.members[place];
      for (const Use use : by_literal[member.index()]) add(place, use);
      for (const Lit implied : solver.implied_by(member)) {
        if (owners[implied.index()] != owners[member.index()]) continue;
        for (const Use use : by_literal[implied.index()]) add(place, use);
      }
    }
  });
}

}  // namespace arete::search
