// Weight constraints and the cost bound against brute force.
#include <gtest/gtest.h>

#include <optional>

#include "search/core/cost_bound.h"
#include "search/core/weight_constraints.h"
#include "tests/search/core_formula.h"

namespace arete::search::testing {
namespace {

constexpr uint32_t kWeightSeeds = 3000;

struct Sum {
  std::vector<WeightedLit> terms;

  int64_t in(Model model) const {
    int64_t sum = 0;
    for (const WeightedLit& term : terms) sum += holds(term.lit, model) ? term.weight : 0;
    return sum;
  }
};

Sum random_sum(Formula& formula, int64_t lightest) {
  Sum sum{std::vector<WeightedLit>(formula.below(14))};
  const uint32_t range = 1 + formula.below(9);
  for (WeightedLit& term : sum.terms) term = {formula.literal(), lightest + formula.below(range)};
  return sum;
}

Costs costs_in(Model model, const std::vector<Sum>& sums) {
  Costs costs;
  for (size_t level = sums.size(); level-- > 0;)
    costs.push_back({static_cast<int64_t>(level), sums[level].in(model)});
  return costs;
}

TEST(WeightConstraints, HaveTheModelsOfTheirSums) {
  struct Constraint {
    Lit condition;
    Sum sum;
    int64_t bound;
  };
  for (uint32_t seed = 0; seed < kWeightSeeds; ++seed) {
    Formula formula(seed);
    const Clauses clauses = formula.clauses(formula.below(formula.variables));
    formula.load(clauses);
    WeightConstraints weights(formula.solver);
    std::vector<Constraint> constraints;
    for (uint32_t count = 1 + formula.below(5); count > 0; --count) {
      const Sum sum = random_sum(formula, 1 - int64_t{formula.below(4)});
      constraints.push_back(
          {formula.below(2) == 0 ? kTrue : formula.literal(), sum, sum.in(formula.below(1 << 12) | 1)});
      weights.add_at_least(constraints.back().condition, sum.terms, constraints.back().bound);
    }
    const auto is_model = [&](Model model) {
      return satisfies(model, clauses) && std::ranges::all_of(constraints, [&](const Constraint& each) {
               return !holds(each.condition, model) || each.sum.in(model) >= each.bound;
             });
    };
    ASSERT_EQ(formula.enumerate(), formula.models_where(is_model)) << seed;
  }
}

// Adds the terms of `sums` to the bound: at once, or when `late` only as search makes them true.
class Objective : public Propagator {
 public:
  Objective(Solver& solver, const std::vector<Sum>& sums, bool late)
      : bound(solver), solver_(solver), waiting_(sums) {
    solver.add_propagator(*this);
    add_terms(!late);
  }
  void propagate() override {}
  void undo(uint32_t /*level*/, size_t /*trail_size*/) override {}
  bool check() override { return add_terms(false) == 0; }

  CostBound bound;

 private:
  size_t add_terms(bool all) {
    size_t added = 0;
    for (size_t level = 0; level < waiting_.size(); ++level) {
      added += std::erase_if(waiting_[level].terms, [&](const WeightedLit& term) {
        if (!all && !solver_.is_true(term.lit)) return false;
        bound.add(term.lit, static_cast<int64_t>(level), term.weight);
        return true;
      });
    }
    return added;
  }

  Solver& solver_;
  std::vector<Sum> waiting_;
};

struct Problem {
  explicit Problem(uint32_t seed)
      : formula(seed), late(seed % 2 == 0), clauses(formula.clauses(formula.below(3 * formula.variables))) {
    formula.load(clauses);
    for (uint32_t count = formula.below(4); count > 0; --count)
      sums.push_back(random_sum(formula, late ? 0 : -3));
  }
  std::vector<Model> models_under(const Costs& bound, bool strict) const {
    return formula.models_where([&](Model model) {
      return satisfies(model, clauses) && compare(costs_in(model, sums), bound) < (strict ? 0 : 1);
    });
  }

  Formula formula;
  bool late;
  Clauses clauses;
  std::vector<Sum> sums;
};

TEST(CostBound, FindsTheOptimum) {
  for (uint32_t seed = 0; seed < kWeightSeeds; ++seed) {
    Problem problem(seed);
    Objective objective(problem.formula.solver, problem.sums, problem.late);
    Costs best{{9, 1}};
    while (problem.formula.solver.search() == Outcome::Model) {
      const Costs costs = costs_in(problem.formula.model(), problem.sums);
      ASSERT_TRUE(satisfies(problem.formula.model(), problem.clauses)) << seed;
      ASSERT_LT(compare(costs, best), 0) << seed;
      objective.bound.set_bound(best = costs, true);
    }
    ASSERT_TRUE(problem.models_under(best, true).empty()) << seed;
  }
}

TEST(CostBound, EnumeratesAllModelsWithinABound) {
  for (uint32_t seed = 0; seed < kWeightSeeds; ++seed) {
    Problem problem(seed);
    Objective objective(problem.formula.solver, problem.sums, problem.late);
    const Costs bound = costs_in(problem.formula.below(1 << 12) | 1, problem.sums);
    const bool strict = seed % 3 == 0;
    objective.bound.set_bound(bound, strict);
    ASSERT_EQ(problem.formula.enumerate(), problem.models_under(bound, strict)) << seed;
  }
}

TEST(CostBound, OwesTheCheapestLiteralOfEachClauseAtOnce) {
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  CostBound bound(solver);
  for (int clause = 0; clause < 30; ++clause) {
    std::vector<Lit> options;
    for (int64_t weight = 5; weight < 8; ++weight) {
      options.push_back(Lit::positive(solver.add_variable()));
      bound.add(options.back(), 0, weight);
    }
    solver.add_clause(options);
  }
  bound.set_bound({{0, 150}}, true);
  EXPECT_EQ(solver.search(1), Outcome::Exhausted);
}

TEST(CostBound, RejectsWeightsThatOverflow) {
  Formula formula(0);
  CostBound bound(formula.solver);
  bound.add(kTrue, 0, INT64_MAX);
  bound.add(kTrue, 1, 1);
  EXPECT_THROW(bound.add(kFalse, 0, -1), std::overflow_error);
}

TEST(Costs, AMissingLevelCostsNothing) {
  EXPECT_EQ(compare({{2, 0}, {1, 3}}, {{1, 3}}), 0);
  EXPECT_LT(compare({{1, 9}}, {{2, 1}}), 0);
  EXPECT_GT(compare({}, {{0, -1}}), 0);
}

}  // namespace
}  // namespace arete::search::testing
