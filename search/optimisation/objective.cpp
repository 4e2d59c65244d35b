#include "search/optimisation/objective.h"

#include <boost/container/flat_map.hpp>

namespace arete::search {
namespace {

[[noreturn]] void fail_overflow(FixedPart& fixed, PredicateId predicate) {
  const std::vector<RuleId>& rules = fixed.strata().rules_of[predicate];
  fixed.runtime().diagnostics.fail(
      rules.empty() ? parse::Location{} : fixed.program().rules[rules[0]].location,
      "integer overflow: the costs of one level do not fit in 64 bits");
}

}  // namespace

Objective::Objective(Engine& engine, Signs& signs)
    : engine_(engine), predicate_(*engine.fixed().program().cost), atoms_(engine.atoms().known(predicate_)) {
  engine.solver().add_propagator(*this);
  if (!engine.atoms().is_open(predicate_) || signs.never_negative(predicate_, 1))
    bound_.emplace(engine.solver());
  Objective::propagate();
}

std::optional<CostTerm> Objective::term_of(rete::Row row) const {
  const Terms& terms = engine_.fixed().runtime().terms;
  const Value* cost = atoms_.row(row);
  if (!cost[0].is_number() || !cost[1].is_number()) return std::nullopt;
  return CostTerm{engine_.atoms().literal(atoms_.tag(row)), terms.number_of(cost[0]),
                  terms.number_of(cost[1])};
}

void Objective::propagate() {
  if (!bound_) return;
  try {
    for (; read_ < atoms_.size(); ++read_) {
      const std::optional<CostTerm> term = term_of(read_);
      // Early instances can name cost atoms that no derivation reaches, with any weight.
      if (!term || term->weight == 0 || (engine_.atoms().is_open(predicate_) && term->weight < 0)) continue;
      bound_->add(term->lit, term->level, term->weight);
      terms_.push_back(*term);
    }
  } catch (const std::overflow_error&) {
    fail_overflow(engine_.fixed(), predicate_);
  }
}

Costs Objective::costs() const {
  boost::container::flat_map<int64_t, aggregates::Total, std::greater<>> totals;
  engine_.atoms().for_each_true(predicate_, [&](rete::Row row) {
    if (const std::optional<CostTerm> term = term_of(row)) totals[term->level] += term->weight;
  });
  Costs costs;
  for (const auto& [level, total] : totals) {
    if (total > INT64_MAX || total < INT64_MIN) fail_overflow(engine_.fixed(), predicate_);
    costs.push_back({level, static_cast<int64_t>(total)});
  }
  return costs;
}

void Objective::set_ceiling(const Ceiling& ceiling, Scope scope) {
  ceiling_ = ceiling;
  scope_ = scope;
  if (bound_) bound_->set_bound(ceiling.costs, ceiling.strict, scope.guard());
}

void Objective::rest(bool rests) {
  if (bound_) bound_->rest(rests);
}

void Objective::avoid_costs_first() {
  std::vector<Lit> cheap;
  for (rete::Row row = 0; row < atoms_.size(); ++row) {
    const std::optional<CostTerm> term = term_of(row);
    if (term && term->weight != 0) cheap.push_back(term->weight > 0 ? ~term->lit : term->lit);
  }
  engine_.solver().start_with(cheap);
}

bool Objective::check() {
  if (bound_ || !ceiling_ || !engine_.solver().is_true(scope_->guard()) || ceiling_->admits(costs()))
    return true;
  // No model does better that pays all this one pays, and has no further cost atom.
  std::vector<Lit> clause;
  engine_.atoms().for_each_true(predicate_, [&](rete::Row row) {
    if (const std::optional<CostTerm> term = term_of(row); term && term->weight > 0)
      clause.push_back(~term->lit);
  });
  engine_.explain_absence({&predicate_, 1}, clause);
  scope_->add_clause(std::move(clause), Retention::Removable);
  return false;
}

}  // namespace arete::search
