#include "search/objective.h"

#include <boost/container/flat_map.hpp>
#include <stdexcept>

namespace arete::search {
namespace {

using Totals = boost::container::flat_map<int64_t, aggregates::Total, std::greater<>>;

bool counts(const Value* cost) {
  return cost[0].is_number() && cost[1].is_number();
}

[[noreturn]] void fail_overflow(FixedPart& fixed, PredicateId predicate) {
  const std::vector<RuleId>& rules = fixed.strata().rules_of[predicate];
  fixed.runtime().diagnostics.fail(
      rules.empty() ? parse::Location{} : fixed.program().rules[rules[0]].location,
      "integer overflow: the costs of one level do not fit in 64 bits");
}

}  // namespace

Costs levels_of(const rete::Memory& cost_atoms, const parse::Terms& terms) {
  Totals totals;
  for (rete::Row row = 0; row < cost_atoms.size(); ++row) {
    if (counts(cost_atoms.row(row))) totals.try_emplace(terms.number_of(cost_atoms.row(row)[0]), 0);
  }
  Costs levels;
  for (const auto& [level, total] : totals) levels.push_back({level, 0});
  return levels;
}

Objective::Objective(LazyPart& lazy, Signs& signs, PredicateId predicate)
    : state_(lazy.state()),
      explainer_(lazy.explainer()),
      predicate_(predicate),
      atoms_(state_.atoms.known(predicate)),
      judges_models_(state_.atoms.is_open(predicate) && !signs.never_negative(predicate, 1)) {
  state_.solver.add_propagator(*this);
  if (!judges_models_) propagator_.emplace(state_.solver);
  Objective::propagate();
}

void Objective::propagate() {
  if (!propagator_) return;
  const parse::Terms& terms = state_.fixed.runtime().terms;
  try {
    for (; added_ < atoms_.size(); ++added_) {
      const Value* cost = atoms_.row(added_);
      // Early instances can name cost atoms that no derivation reaches, with any weight.
      if (!counts(cost) || (state_.atoms.is_open(predicate_) && terms.number_of(cost[1]) < 0)) continue;
      propagator_->add(state_.atoms.literal(atoms_.tag(added_)), terms.number_of(cost[0]),
                       terms.number_of(cost[1]));
    }
  } catch (const std::overflow_error&) {
    fail_overflow(state_.fixed, predicate_);
  }
}

Costs Objective::costs() const {
  const parse::Terms& terms = state_.fixed.runtime().terms;
  Totals totals;
  state_.atoms.for_each_true(predicate_, [&](rete::Row row) {
    const Value* cost = atoms_.row(row);
    if (counts(cost)) totals[terms.number_of(cost[0])] += terms.number_of(cost[1]);
  });
  Costs costs;
  for (const auto& [level, total] : totals) {
    if (total > INT64_MAX || total < INT64_MIN) fail_overflow(state_.fixed, predicate_);
    costs.push_back({level, static_cast<int64_t>(total)});
  }
  return costs;
}

void Objective::set_bound(const Costs& bound, bool strict) {
  bound_ = bound;
  strict_ = strict;
  if (propagator_) propagator_->set_bound(bound, strict);
}

void Objective::avoid_costs_first() {
  std::vector<Lit> cheap;
  for (rete::Row row = 0; row < atoms_.size(); ++row) {
    if (!counts(atoms_.row(row))) continue;
    const int64_t weight = state_.fixed.runtime().terms.number_of(atoms_.row(row)[1]);
    const Lit lit = state_.atoms.literal(atoms_.tag(row));
    if (weight != 0) cheap.push_back(weight > 0 ? ~lit : lit);
  }
  state_.solver.start_with(cheap);
}

bool Objective::check() {
  if (!judges_models_ || !bound_ || compare(costs(), *bound_) < (strict_ ? 0 : 1)) return true;
  // No model does better that pays all this one pays, and has no further cost atom.
  std::vector<Lit> clause;
  state_.atoms.for_each_true(predicate_, [&](rete::Row row) {
    const Value* cost = atoms_.row(row);
    if (counts(cost) && state_.fixed.runtime().terms.number_of(cost[1]) > 0)
      clause.push_back(~state_.atoms.literal(atoms_.tag(row)));
  });
  explainer_.add_goal(predicate_);
  explainer_.finish(clause);
  state_.solver.add_clause(clause, Retention::Removable);
  return false;
}

}  // namespace arete::search
