#include "search/grounding/samples.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "base/random.h"
#include "search/grounding/choice_groups.h"

namespace arete::search {
namespace {

// A sample that is not much smaller than the choice is only harder.
constexpr double kLeastShrinking = 4;

// Each member has the same chance (reservoir sampling).
void sample_group(ChoiceGroups& groups, rete::Row group, uint64_t count, Random& random,
                  rete::Memory& sample) {
  const size_t width = sample.arity();
  std::vector<Value> kept;
  uint64_t seen = 0;
  groups.list_members(group, [&](const rete::Matches& matches) {
    for (size_t i = 0; i < matches.count; ++i) {
      if (seen++ < count) {
        kept.insert(kept.end(), matches[i], matches[i] + width);
      } else if (const uint64_t place = random.below(seen); place < count) {
        std::copy_n(matches[i], width, &kept[place * width]);
      }
    }
    return true;
  });
  sample.insert_all(kept.data(), kept.size() / width, width);
}

}  // namespace

Samples draw_samples(FixedPart& fixed, uint64_t per_group, uint64_t seed,
                     std::span<const PredicateId> spared) {
  Samples samples;
  Random random(seed);
  const std::vector<parse::Rule>& rules = fixed.program().rules;
  for (RuleId id = 0; id < rules.size(); ++id) {
    const parse::Rule& rule = rules[id];
    if (!ChoiceGroups::can_list(fixed, rule) || !rule.shape->may_sample ||
        std::ranges::count(spared, rule.heads[0].predicate) > 0)
      continue;
    const parse::Choice& choice = *rule.shape->choice;
    ChoiceGroups groups(fixed, choice);
    const double members = groups.typical_members();
    const double total = members * groups.size();
    if (total < static_cast<double>(fixed.runtime().tuning.large_choice)) continue;

    // Without bounds, a choice is taken for a square table, and keeps so many members in each of its rows.
    const double wanted =
        static_cast<double>(per_group) * static_cast<double>(std::max<int64_t>(choice.least, 1));
    const bool has_rows = members >= kLeastShrinking * wanted && members <= total / 2;
    const double share = has_rows ? wanted / members : wanted / std::sqrt(total);
    if (kLeastShrinking * share > 1 || (!has_rows && choice.least > 0 && share * members < wanted)) continue;
    rete::Memory& sample = samples.try_emplace(id, rule.heads[0].arguments.size()).first->second;
    constexpr uint64_t kFine = uint64_t{1} << 20;
    for (rete::Row group = 0; group < groups.size(); ++group) {
      const auto count = (static_cast<uint64_t>(share * members * kFine) + random.below(kFine)) / kFine;
      if (count > 0) sample_group(groups, group, count, random, sample);
    }
  }
  return samples;
}

uint64_t count_paired_members(FixedPart& fixed) {
  constexpr double kLargeGroup = 16;
  const std::vector<parse::Rule>& rules = fixed.program().rules;
  std::set<RuleId> choices;
  for (const RuleId id : fixed.strata().constraints) {
    if (!rules[id].shape || rules[id].shape->pairings.empty()) continue;
    for (const parse::Literal& literal : rules[id].body.literals) {
      for (const RuleId rule : fixed.strata().rules_of[literal.atom.predicate]) {
        if (ChoiceGroups::can_list(fixed, rules[rule])) choices.insert(rule);
      }
    }
  }
  double total = 0;
  for (const RuleId id : choices) {
    ChoiceGroups groups(fixed, *rules[id].shape->choice);
    if (const double members = groups.typical_members(); members >= kLargeGroup)
      total += members * groups.size();
  }
  return static_cast<uint64_t>(total);
}

}  // namespace arete::search
