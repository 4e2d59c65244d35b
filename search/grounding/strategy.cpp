// No estimate tells reliably how large a recursive component will be, or how hard search will be. So auto
// tries: it grounds bottom-up under a budget of instances, and takes back what does not fit. The budget
// bounds the waste, and it grows only after search has spent about as much on conflicts.
#include "search/grounding/strategy.h"

#include <algorithm>

#include "search/grounding/grounder.h"

namespace arete::search {
namespace {

// Directives and procedural heuristics usually lead straight to an answer, and then early instances only cost
// time. A program that is written out instance by instance is as cheap to ground as it was to read.
uint64_t budget_of(const FixedPart& fixed, const Strategy& strategy, uint32_t round) {
  const Tuning& tuning = fixed.runtime().tuning;
  const uint64_t written = tuning.budget_per_rule * fixed.program().rules.size();
  if (round == 0 && (strategy.procedural || !fixed.program().directives.empty()))
    return tuning.guided_budget + written;
  const uint64_t budgets[] = {tuning.first_budget, tuning.second_budget, tuning.last_budget};
  return budgets[round] + tuning.budget_per_fact * fixed.atom_count() + written;
}

// The lazy engine cannot run recursion that is not monotone, or check minimality through an aggregate.
std::vector<bool> must_close(FixedPart& fixed, Signs& signs) {
  const Strata& strata = fixed.strata();
  std::vector<bool> marked(strata.components.size());
  for (ComponentId number = 0; number < marked.size(); ++number) {
    const Component& component = strata.components[number];
    for (const PredicateId predicate : component.predicates) {
      if (fixed.program().predicates[predicate].needs_closing) marked[number] = true;
    }
    for (const uint32_t id : component.aggregates) {
      const parse::Aggregate& aggregate = fixed.program().aggregates[id];
      if (aggregate.cyclic &&
          (aggregate.not_convex || component.disjunctive || !signs.is_monotone(aggregate))) {
        marked[number] = true;
      }
    }
  }
  strata.mark_dependencies(marked);
  return marked;
}

// The other components only report on a candidate, and never cause a conflict.
std::vector<bool> constrains_search(const FixedPart& fixed, const Strategy& strategy) {
  const parse::Program& program = fixed.program();
  const Strata& strata = fixed.strata();
  std::vector<bool> marked(strata.components.size());
  const auto mark = [&](PredicateId predicate) { marked[strata.component_of[predicate]] = true; };
  for (const RuleId id : strata.constraints) {
    for (const parse::Literal& literal : program.rules[id].body.literals) mark(literal.atom.predicate);
  }
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    const bool is_output =
        program.predicates[id].shown || program.predicates[id].projected || id == program.shown_terms;
    if (strata.component(id).guesses || id == program.cost || (strategy.constrains_output && is_output))
      mark(id);
  }
  strata.mark_dependencies(marked);
  return marked;
}

class Chooser {
 public:
  Chooser(FixedPart& fixed, Strategy::Mode mode, uint64_t budget)
      : fixed_(fixed), mode_(mode), left_(budget), cap_(budget), least_cap_(budget / 16) {
    closure_.program.add_atom();  // kUnderivableAtom
    const std::vector<parse::Predicate>& predicates = fixed.program().predicates;
    closure_.atoms.reserve(predicates.size());
    for (PredicateId id = 0; id < predicates.size(); ++id) {
      closure_.kinds.push_back(fixed.is_fixed(id) ? Kind::Fixed : Kind::Open);
      closure_.atoms.emplace_back(predicates[id].arity, id);
    }
  }

  void force(ComponentId number) {
    if (is_open(number)) Grounder::close(fixed_, closure_, number, kNoBudget);
  }

  void offer(ComponentId number, bool is_leaf) {
    const auto& dependencies = fixed_.strata().components[number].dependencies;
    if (!is_open(number) ||
        std::any_of(dependencies.begin(), dependencies.end(), [&](auto id) { return is_open(id); }))
      return;
    // A leaf is closed only to spare search the network, which is worth less than the search's own size.
    const uint64_t most = is_leaf ? fixed_.runtime().tuning.leaf_budget + closure_.instances / 2 : kNoBudget;
    const bool was_over_budget = closure_.over_budget;
    attempt(most, [&](uint64_t budget) { return Grounder::close(fixed_, closure_, number, budget); });
    if (is_leaf) closure_.over_budget = was_over_budget;
  }

  void offer_constraint(RuleId id) {
    const auto& literals = fixed_.program().rules[id].body.literals;
    const bool reads_open = std::any_of(literals.begin(), literals.end(), [&](const parse::Literal& literal) {
      return closure_.kinds[literal.atom.predicate] == Kind::Open;
    });
    if (reads_open || !attempt(kNoBudget, [&](uint64_t budget) {
          return Grounder::ground_constraint(fixed_, closure_, id, budget);
        })) {
      closure_.lazy_constraints.push_back(id);
    }
  }

  Closure take() { return std::move(closure_); }

 private:
  bool is_open(ComponentId number) const {
    return closure_.kinds[fixed_.strata().components[number].predicates[0]] == Kind::Open;
  }

  template <class Ground>
  bool attempt(uint64_t most, const Ground& ground) {
    if (mode_ != Strategy::Mode::Auto) return mode_ == Strategy::Mode::Eager && ground(kNoBudget);
    const uint64_t before = closure_.instances;
    if (ground(std::min({left_, cap_, most}))) {
      left_ -= closure_.instances - before;
      return true;
    }
    // Halving keeps the sum of many failures near the cost of one.
    cap_ = std::max(cap_ / 2, least_cap_);
    closure_.over_budget = true;
    return false;
  }

  FixedPart& fixed_;
  Strategy::Mode mode_;
  uint64_t left_;
  uint64_t cap_;
  uint64_t least_cap_;
  Closure closure_;
};

}  // namespace

Patience patience_in(uint32_t round, const FixedPart& fixed, const Strategy& strategy) {
  const Tuning& tuning = fixed.runtime().tuning;
  // A procedural heuristic can backtrack by itself, so conflicts tell sooner that it has lost its way.
  if (strategy.procedural && round == 0) return {tuning.procedural_patience};
  if (strategy.procedural || !fixed.program().directives.empty())
    return {tuning.guided_patience * (round + 1)};
  // Over a large open aggregate, a few conflicts already cost as much as grounding it.
  return round == 0 ? Patience{tuning.first_patience, tuning.second_budget / 2}
                    : Patience{tuning.second_patience, tuning.last_budget / 2};
}

Closure close_program(FixedPart& fixed, Signs& signs, const Strategy& strategy, uint32_t round) {
  Chooser chooser(fixed, strategy.mode, budget_of(fixed, strategy, round));
  const std::vector<bool> forced = must_close(fixed, signs);
  const std::vector<bool> constraining = constrains_search(fixed, strategy);
  for (ComponentId number = 0; number < forced.size(); ++number) {
    if (forced[number]) chooser.force(number);
  }
  for (ComponentId number = 0; number < forced.size(); ++number) {
    if (constraining[number]) chooser.offer(number, false);
  }
  for (const RuleId id : fixed.strata().constraints) chooser.offer_constraint(id);
  for (ComponentId number = 0; number < forced.size(); ++number) {
    if (!constraining[number]) chooser.offer(number, true);
  }
  return chooser.take();
}

}  // namespace arete::search
