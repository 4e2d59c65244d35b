#include "tests/support/random/families.h"

#include <algorithm>

#include "tests/support/random/program.h"
#include "tests/support/random/settings.h"

namespace arete::testing {
namespace {

constexpr Family kFamilies[] = {
    {"language", "", nullptr},
    {"costs", "", random_costs},
    {"values", "integer-sums", random_values},
    {"numbers", "guessed-numbers", random_numbers},
    {"pairs", "pairwise", random_pairs},
    {"bodies", "long-bodies", random_long_bodies},
    {"questions", "demand", random_questions},
    {"terms", "destructuring", random_terms_apart},
    {"connections", "connectivity", random_connections},
    {"choices", "sampled-choices", random_large_choices},
    {"directed", "choices-on-demand", random_directed_choices},
    {"graphs", "", random_graph_rules},
    {"counts", "", random_recursive_counts},
    {"successors", "", random_successors},
    {"cycles", "", random_head_cycles},
    {"selections", "", random_selections},
};

// Small programs would never be worth the techniques.
void invite_techniques(Trial& trial, Dice& dice) {
  for (const char* threshold : {"pairing_gain", "split_matches", "split_gain", "number_range", "demand_size",
                                "large_choice", "vast_choice", "fewest_slices", "repair_members",
                                "fewest_rows_to_walk", "sorting_gain", "groups_before_sorting"})
    trial.tuning[threshold] = 0;
  if (dice.chance(50)) trial.tuning["listed_reasons"] = 0;
  trial.tuning["sample_size"] = 1;
  trial.tuning["repair_group"] = 3;
  if (dice.chance(25)) return;
  std::erase_if(trial.tuning, [](const auto& entry) {
    return entry.first.ends_with("_budget") || entry.first == "work_per_instance" ||
           entry.first == "demand_seeds";
  });
}

}  // namespace

std::span<const Family> families() {
  return kFamilies;
}

const Family& family_named(std::string_view name) {
  return *std::ranges::find(kFamilies, name, &Family::name);
}

Trial random_trial_of(const Family& family, uint64_t seed, bool with_directives) {
  using enum Task;
  if (family.statements == nullptr) return random_trial(seed, with_directives);
  Dice dice(seed);
  Trial trial{.statements = family.statements(dice)};
  const bool has_costs = std::ranges::any_of(trial.statements, [](const std::string& statement) {
    return statement.starts_with("#m") || statement.starts_with(":~");
  });
  trial.task = has_costs ? dice.pick<Task>({Optimum, Optimum, AllOptima, AllOptima, Ranked, All})
               : family.name == "choices"
                   ? Any
                   : dice.pick<Task>({All, All, All, All, Any, Project, Brave, Cautious});
  vary_settings(trial, seed);
  invite_techniques(trial, dice);
  if (family.name == "directed") direct_choices(trial, dice);
  return trial;
}

std::string random_facts(Dice& dice, const std::string& name, int arity, int count, int most) {
  std::string facts;
  while (count-- > 0) {
    std::string arguments;
    for (int column = 0; column < arity; ++column) append(arguments, ",", dice.number(1, most));
    append(facts, " ", cat({name, "(", arguments, ")."}));
  }
  return facts;
}

}  // namespace arete::testing
