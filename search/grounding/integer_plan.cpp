#include "search/grounding/integer_plan.h"

#include <algorithm>
#include <utility>

#include "parse/program/shape.h"
#include "search/grounding/relevance.h"

namespace arete::search {

IntegerPlan::IntegerPlan(FixedPart& fixed, const Strategy& strategy, const std::vector<bool>& forced)
    : fixed_(fixed), strategy_(strategy) {
  const Strata& strata = fixed.strata();
  sources_.excluded_components = forced;
  sources_.excluded_constraints.resize(fixed.program().rules.size());
  // A heuristic is to see an atom as soon as it holds, not when all else is decided.
  std::vector<bool>& exact = sources_.exact_components = named_by_directives(fixed);
  for (const parse::Modifier& modifier : fixed.program().modifiers) {
    for (const parse::Literal& literal : modifier.body.literals)
      exact[strata.component_of[literal.atom.predicate]] = true;
  }
  for (const PredicateId predicate : strategy.constrained) exact[strata.component_of[predicate]] = true;
  choose_numbers();
}

// A choice stays a choice unless its numbers are ordered against others, and has many of them.
void IntegerPlan::choose_numbers() {
  const bool is_guided = has_domain_heuristic(fixed_, strategy_);
  const std::vector<RuleId> candidates =
      strategy_.may_replace_bounds && !is_guided ? find_number_choices(fixed_) : std::vector<RuleId>();
  follow(candidates);
  if (candidates.empty() || !flow_) return;
  std::vector<RuleId> chosen;
  for (size_t i = 0; i < candidates.size(); ++i) {
    if ((flow_->ordered_numbers() >> i & 1) == 0) continue;
    std::optional<NumberDomains> measured = measure_numbers(fixed_, candidates[i]);
    if (!measured) continue;
    numbers_.push_back(std::move(*measured));
    chosen.push_back(candidates[i]);
  }
  follow(chosen);
}

void IntegerPlan::follow(std::span<const RuleId> choices) {
  const parse::Program& program = fixed_.program();
  const bool may_use_integers =
      strategy_.may_use_integers && !strategy_.procedural && strategy_.mode != Strategy::Mode::Lazy;
  constraints_ = fixed_.strata().constraints;
  sources_.numbers.clear();
  for (const RuleId id : may_use_integers ? choices : std::span<const RuleId>()) {
    sources_.numbers.push_back(
        {program.rules[id].heads[0].predicate, *program.rules[id].shape->number_column});
    std::erase_if(constraints_, [&](RuleId constraint) { return is_bound_of(fixed_, id, constraint); });
  }
  constraining_ = constrains_search(fixed_, constraints_, strategy_.constrained);
  flow_.reset();
  if (may_use_integers &&
      (!choices.empty() || std::ranges::any_of(program.aggregates, &parse::Aggregate::as_integer)))
    flow_.emplace(program, fixed_.strata(), sources_, constraining_, constraints_);
}

const NumberDomains* IntegerPlan::numbers_of(ComponentId component) const {
  const std::vector<RuleId>& rules = fixed_.strata().components[component].rules;
  const auto found =
      rules.size() == 1 ? std::ranges::find(numbers_, rules[0], &NumberDomains::rule) : numbers_.end();
  return found == numbers_.end() ? nullptr : &*found;
}

std::vector<PredicateId> IntegerPlan::number_predicates() const {
  std::vector<PredicateId> predicates;
  predicates.reserve(sources_.numbers.size());
  for (const IntegerSources::Number& number : sources_.numbers) predicates.push_back(number.predicate);
  return predicates;
}

void IntegerPlan::exclude_component(ComponentId component) {
  has_exclusions_ = sources_.excluded_components[component] = true;
}

void IntegerPlan::exclude_constraint(RuleId constraint) {
  has_exclusions_ = sources_.excluded_constraints[constraint] = true;
}

bool IntegerPlan::plan_again() {
  constexpr uint32_t kMostPlans = 3;
  if (!std::exchange(has_exclusions_, false)) return false;
  if (++plans_ == kMostPlans) {
    sources_.excluded_components.assign(sources_.excluded_components.size(), true);
    sources_.excluded_constraints.assign(sources_.excluded_constraints.size(), true);
    numbers_.clear();
  }
  std::vector<RuleId> chosen;
  chosen.reserve(numbers_.size());
  for (const NumberDomains& numbers : numbers_) chosen.push_back(numbers.rule);
  follow(chosen);
  return true;
}

}  // namespace arete::search
