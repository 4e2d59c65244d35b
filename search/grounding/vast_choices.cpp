#include "search/grounding/vast_choices.h"

#include <algorithm>

#include "parse/program/binding.h"
#include "parse/program/shape.h"
#include "rete/join.h"

namespace arete::search {
namespace {

struct ChoiceSize {
  uint64_t fixed_matches = 0;  // counted up to the size of a vast choice
  bool has_guessed_variables = false;
};

ChoiceSize measure_choice(FixedPart& fixed, parse::Rule rule) {
  std::erase_if(rule.body.literals,
                [&](const parse::Literal& literal) { return !fixed.is_fixed(literal.atom.predicate); });
  const parse::Bound bound = parse::keep_safe_part(rule.body, rule.variable_count);
  ChoiceSize size;
  rete::Query query = fixed.query(rule);
  query.hypothetical = true;
  for (const parse::Expr& argument : rule.heads[0].arguments) {
    argument.for_each_variable([&](parse::VariableId id) {
      if (bound[id]) query.outputs.push_back(parse::Expr::variable(id));
      size.has_guessed_variables |= !bound[id];
    });
  }
  const uint64_t enough = fixed.runtime().tuning.vast_choice;
  rete::Join(fixed.runtime(), std::move(query)).run([&](const rete::Matches& matches) {
    size.fixed_matches += matches.count;
    return size.fixed_matches < enough;
  });
  return size;
}

bool can_wait(const FixedPart& fixed, PredicateId predicate) {
  const auto is_immediate = [&](const parse::Literal& literal) {
    return literal.sign == parse::Sign::Positive || fixed.is_fixed(literal.atom.predicate);
  };
  return !fixed.strata().component(predicate).disjunctive &&
         std::ranges::all_of(fixed.strata().rules_of[predicate], [&](RuleId id) {
           return std::ranges::all_of(fixed.program().rules[id].body.literals, is_immediate);
         });
}

// By component. An aggregate that is not monotone gets its result once all below it is decided, so no atom
// may appear there later.
std::vector<bool> read_by_settled_aggregates(const FixedPart& fixed, Signs& signs) {
  std::vector<bool> is_read(fixed.strata().components.size());
  for (const parse::Aggregate& aggregate : fixed.program().aggregates) {
    const PredicateId result = results_of(aggregate)[0];
    if (!fixed.is_fixed(result) && !signs.is_monotone(aggregate))
      is_read[fixed.strata().component_of[result]] = true;
  }
  fixed.strata().mark_dependencies(is_read);
  return is_read;
}

}  // namespace

// The size of a choice over guessed atoms is not known. Beside a vast one, it is taken for a square table.
std::vector<PredicateId> find_vast_choices(FixedPart& fixed, Signs& signs) {
  const uint64_t enough = fixed.runtime().tuning.vast_choice;
  std::vector<PredicateId> vast;
  bool is_certain = false;
  for (const parse::Rule& rule : fixed.program().rules) {
    if (!rule.shape || !rule.shape->may_wait) continue;
    const PredicateId predicate = rule.heads[0].predicate;
    if (std::ranges::count(vast, predicate) > 0 || !can_wait(fixed, predicate)) continue;
    const auto [matches, has_guessed_variables] = measure_choice(fixed, rule);
    is_certain = is_certain || matches >= enough;
    if (matches >= enough || (has_guessed_variables && matches > 0 && matches >= enough / matches))
      vast.push_back(predicate);
  }
  if (!is_certain) return {};
  const std::vector<bool> is_settled_on = read_by_settled_aggregates(fixed, signs);
  std::erase_if(vast, [&](PredicateId id) { return is_settled_on[fixed.strata().component_of[id]]; });
  return vast;
}

}  // namespace arete::search
