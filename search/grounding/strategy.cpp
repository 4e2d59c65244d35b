// No estimate tells reliably how large a recursive component will be, or how hard search will be. So auto
// tries: it grounds bottom-up under a budget of instances, and takes back what does not fit. The budget
// bounds the waste, and it grows only after search has spent about as much on conflicts.
#include "search/grounding/strategy.h"

#include <algorithm>

#include "parse/passes/passes.h"
#include "parse/program/shape.h"
#include "search/grounding/chooser.h"
#include "search/grounding/relevance.h"
#include "search/grounding/samples.h"
#include "search/grounding/vast_choices.h"

namespace arete::search {
namespace {

constexpr uint64_t kInstancesPerMember = 10;

// Directives and procedural heuristics usually lead straight to an answer, and then early instances only cost
// time. A program that is written out instance by instance is as cheap to ground as it was to read.
uint64_t budget_of(const FixedPart& fixed, const Strategy& strategy, uint32_t round) {
  const Tuning& tuning = fixed.runtime().tuning;
  const uint64_t written = tuning.budget_per_rule * fixed.program().rules.size();
  if (round == 0 && is_led(fixed, strategy)) return tuning.guided_budget + written;
  const uint64_t budgets[] = {tuning.first_budget, tuning.second_budget, tuning.last_budget};
  return budgets[round] + tuning.budget_per_fact * fixed.atom_count() + written;
}

// A sample could miss a computed level, and its costs would then be reported without it.
bool has_constant_levels(const FixedPart& fixed) {
  const parse::Program& program = fixed.program();
  return !program.cost || std::ranges::all_of(fixed.strata().rules_of[*program.cost], [&](RuleId id) {
    return program.rules[id].heads[0].arguments[0].is_constant();
  });
}

Closure close_by_plan(FixedPart& fixed, const Strategy& strategy, uint64_t budget,
                      const std::vector<bool>& forced, IntegerPlan& plan, const Samples* samples) {
  for (;;) {
    Closure closure = Chooser(fixed, strategy, budget, plan, samples).close(forced);
    if (!plan.plan_again()) return closure;
  }
}

std::optional<Closure> close_around_vast_choices(FixedPart& fixed, Signs& signs, const Strategy& strategy) {
  if (strategy.mode == Strategy::Mode::Eager || strategy.procedural || strategy.k_constraints > 0 ||
      strategy.k_rules > 0 || strategy.accumulate)
    return std::nullopt;
  std::vector<PredicateId> vast = find_vast_choices(fixed, signs);
  if (vast.empty()) return std::nullopt;
  Closure closure = close_program(fixed, signs, strategy, 0);
  std::erase_if(vast, [&](PredicateId id) { return closure.kinds[id] != Kind::Open; });
  for (const PredicateId predicate : vast) {
    for (const RuleId id : fixed.strata().rules_of[predicate]) {
      const parse::Rule& rule = fixed.program().rules[id];
      if (rule.kind == parse::RuleKind::Choice)
        closure.rewrites.push_back({parse::kChoicesOnDemand, rule.location});
    }
  }
  closure.is_sample = !vast.empty();
  closure.on_demand = std::move(vast);
  return closure;
}

}  // namespace

bool is_led(const FixedPart& fixed, const Strategy& strategy) {
  return strategy.procedural || !fixed.program().directives.empty();
}

bool has_domain_heuristic(const FixedPart& fixed, const Strategy& strategy) {
  return is_led(fixed, strategy) || !fixed.program().modifiers.empty();
}

Patience patience_in(uint32_t round, const FixedPart& fixed, const Strategy& strategy) {
  const Tuning& tuning = fixed.runtime().tuning;
  // A procedural heuristic can backtrack by itself, so conflicts tell sooner that it has lost its way.
  if (strategy.procedural && round == 0) return {tuning.procedural_patience};
  if (is_led(fixed, strategy)) return {tuning.guided_patience * (round + 1)};
  // Over a large open aggregate, a few conflicts already cost as much as grounding it.
  const uint64_t next_budget = round == 0 ? tuning.second_budget : tuning.last_budget;
  return {round == 0 ? tuning.first_patience : tuning.second_patience, next_budget / 2,
          next_budget * tuning.patience_work};
}

std::optional<Closure> close_sample(FixedPart& fixed, Signs& signs, const Strategy& strategy,
                                    uint64_t per_group, uint64_t seed) {
  const auto may_sample = [](const parse::Rule& rule) { return rule.shape && rule.shape->may_sample; };
  if (is_led(fixed, strategy)) return close_around_vast_choices(fixed, signs, strategy);
  if (strategy.mode != Strategy::Mode::Auto || std::ranges::none_of(fixed.program().rules, may_sample) ||
      !has_constant_levels(fixed))
    return std::nullopt;
  const std::vector<bool> forced = must_close(fixed, signs);
  IntegerPlan plan(fixed, strategy, forced);
  const Samples samples = draw_samples(fixed, per_group, seed, plan.number_predicates());
  if (samples.empty()) return std::nullopt;
  uint64_t budget = budget_of(fixed, strategy, 0);
  for (const auto& [rule, members] : samples) budget += kInstancesPerMember * members.size();
  Closure closure = close_by_plan(fixed, strategy, budget, forced, plan, &samples);
  if (!closure.is_self_contained) return std::nullopt;
  closure.is_sample = true;
  return closure;
}

Closure close_program(FixedPart& fixed, Signs& signs, const Strategy& strategy, uint32_t round) {
  uint64_t budget = budget_of(fixed, strategy, round);
  // Pairs are slow to find lazily, and as groups they cost only a few instances for each member.
  if (round == 0 && strategy.mode == Strategy::Mode::Auto && !is_led(fixed, strategy)) {
    const uint64_t for_groups = kInstancesPerMember * count_paired_members(fixed);
    if (for_groups <= fixed.runtime().tuning.last_budget / 2) budget += for_groups;
  }
  const std::vector<bool> forced = must_close(fixed, signs);
  IntegerPlan plan(fixed, strategy, forced);
  return close_by_plan(fixed, strategy, budget, forced, plan, nullptr);
}

std::optional<Closure> close_further(FixedPart& fixed, const Strategy& strategy, EarlierAtoms earlier) {
  for (auto& [id, atoms] : earlier.atoms) {
    const parse::Predicate& predicate = fixed.program().predicates[id];
    for (size_t fact = 0; predicate.facts && fact < predicate.facts->count; ++fact) {
      const rete::Row row = atoms.find(predicate.facts->values.data() + fact * predicate.arity);
      if (row != rete::kNoRow && atoms.tag(row) != kFactAtom) return std::nullopt;
    }
  }
  const Strategy plain{.mode = strategy.mode, .may_use_integers = false};
  Signs signs(fixed);
  const std::vector<bool> forced = must_close(fixed, signs);
  IntegerPlan plan(fixed, plain, forced);
  Chooser chooser(fixed, plain, budget_of(fixed, plain, 1), plan, nullptr);
  const uint32_t count = earlier.count;
  chooser.inherit(std::move(earlier));
  Closure closure = chooser.close(forced);
  bool redefines = false;
  closure.program.for_each_rule([&](const GroundProgram::RuleView& rule) {
    for (const GroundAtom head : rule.heads) redefines |= head < count;
  });
  closure.over_budget = false;  // a further round would not have the earlier atoms
  return closure.is_plain() && !redefines ? std::optional(std::move(closure)) : std::nullopt;
}

}  // namespace arete::search
