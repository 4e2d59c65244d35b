#include "search/optimisation/objective.h"

#include <algorithm>
#include <boost/container/flat_map.hpp>

namespace arete::search {
namespace {

[[noreturn]] void fail_overflow(FixedPart& fixed, PredicateId predicate) {
  const std::vector<RuleId>& rules = fixed.strata().rules_of[predicate];
  fixed.runtime().diagnostics.fail(
      rules.empty() ? parse::Location{} : fixed.program().rules[rules[0]].location,
      "integer overflow: the costs of one level do not fit in 64 bits");
}

IntegerView rising_view(const LinearSum::Term& term) {
  return term.factor > 0 ? term.view : -term.view;
}

// An integer that equals the sum.
IntegerView total_of(LinearSum sum, LinearConstraints& linear) {
  if (sum.size() == 1 && sum.constant == 0 && !sum.integers.empty() && std::abs(sum.integers[0].factor) == 1)
    return rising_view(sum.integers[0]);
  int64_t low = sum.constant;
  int64_t high = sum.constant;
  for (const auto [lit, weight] : sum.literals) (weight < 0 ? low : high) += weight;
  for (const LinearSum::Term& term : sum.integers) {
    low += std::abs(term.factor) * linear.bounds().first_lower(rising_view(term));
    high += std::abs(term.factor) * linear.bounds().first_upper(rising_view(term));
  }
  const IntegerView total = linear.add_variable(low, high);
  sum.integers.push_back({total, -1});
  LinearSum opposite;
  opposite.add(sum, -1);
  linear.add_at_most_zero(kTrue, std::move(sum));
  linear.add_at_most_zero(kTrue, std::move(opposite));
  return total;
}

}  // namespace

Objective::Objective(Engine& engine, Signs& signs)
    : engine_(engine),
      predicate_(*engine.fixed().program().cost),
      atoms_(engine.atoms().known(predicate_)),
      reads_atoms_(!engine.closure().integer_rows.contains(predicate_)) {
  if (!reads_atoms_) {
    add_integer_costs();
    return;
  }
  engine.solver().add_propagator(*this);
  if (!engine.atoms().is_open(predicate_) || signs.never_negative(predicate_, 1))
    bound_.emplace(engine.solver());
  Objective::propagate();
}

void Objective::add_integer_costs() {
  IntegerBounds& bounds = engine_.linear().bounds();
  const bool are_narrow = std::ranges::all_of(engine_.integer_costs(), [&](const auto& level) {
    return std::ranges::all_of(level.second.integers, [&](const LinearSum::Term& term) {
      return static_cast<uint64_t>(bounds.first_upper(term.view) - bounds.first_lower(term.view)) <=
             engine_.solver().tuning().unary_costs;
    });
  });
  if (are_narrow) bound_.emplace(engine_.solver());
  for (const auto& [level, sum] : engine_.integer_costs()) {
    if (are_narrow) {
      add_unit_costs(level, sum);
    } else {
      totals_.push_back({level, total_of(sum, engine_.linear())});
    }
  }
}

// A narrow integer is paid one unit at a time, so that cores can name it.
void Objective::add_unit_costs(int64_t level, const LinearSum& sum) {
  IntegerBounds& bounds = engine_.linear().bounds();
  for (const auto [lit, weight] : sum.literals) add_term({lit, level, weight});
  add_term({kTrue, level, sum.constant});
  for (const LinearSum::Term& term : sum.integers) {
    const IntegerView view = rising_view(term);
    const int64_t weight = std::abs(term.factor);
    add_term({kTrue, level, weight * bounds.first_lower(view)});
    for (int64_t unit = bounds.first_lower(view); unit < bounds.first_upper(view); ++unit)
      add_term({bounds.at_least(view, unit + 1), level, weight});
  }
}

void Objective::add_term(CostTerm term) {
  if (term.weight == 0) return;
  bound_->add(term.lit, term.level, term.weight);
  terms_.push_back(term);
}

// Each level stays within the ceiling unless a higher one is below it.
void Objective::limit_totals() {
  IntegerBounds& bounds = engine_.linear().bounds();
  Costs levels;
  for (const Total& total : totals_) levels.push_back({total.level, 0});
  std::vector<Lit> some_is_below;
  for (const auto [level, cost] : with_levels_of(levels, ceiling_->costs)) {
    const auto total = std::ranges::find(totals_, level, &Total::level);
    const auto at_most = [&](int64_t most) {
      return total != totals_.end() ? bounds.at_most(total->value, most) : most >= 0 ? kTrue : kFalse;
    };
    std::vector<Lit> clause = some_is_below;
    clause.push_back(at_most(cost));
    scope_->add_clause(std::move(clause));
    some_is_below.push_back(cost == INT64_MIN ? kFalse : at_most(cost - 1));
  }
  if (ceiling_->strict) scope_->add_clause(std::move(some_is_below));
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
      add_term(*term);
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
  if (!totals_.empty()) limit_totals();
}

void Objective::rest(bool rests) {
  if (bound_) bound_->rest(rests);
}

void Objective::avoid_costs_first() {
  std::vector<Lit> cheap;
  const auto avoid = [&](const CostTerm& term) { cheap.push_back(term.weight > 0 ? ~term.lit : term.lit); };
  std::ranges::for_each(terms_, avoid);
  for (rete::Row row = 0; row < atoms_.size() && reads_atoms_ && !bound_; ++row) {
    if (const std::optional<CostTerm> term = term_of(row); term && term->weight != 0) avoid(*term);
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
