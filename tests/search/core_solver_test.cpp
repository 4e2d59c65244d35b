// The CDNL loop against brute force, with input that arrives in every way the contract allows.
#include <gtest/gtest.h>

#include <array>

#include "tests/search/core_formula.h"

#include "search/core/scope.h"
#include "search/core/weight_constraints.h"

namespace arete::search::testing {
namespace {

constexpr uint32_t kSeeds = 3000;

// Holds clauses back. At random moments it adds one, or propagates one by a stacked or a deferred reason.
class Latecomer : public Propagator, public Decider {
 public:
  Latecomer(Formula& formula, Clauses hidden)
      : formula_(formula), solver_(formula.solver), hidden_(std::move(hidden)) {
    solver_.add_propagator(*this);
  }

  void propagate() override {
    cursor_ = solver_.trail().size();
    if (formula_.below(3) == 0) reveal(4);
  }
  void undo(uint32_t /*level*/, size_t trail_size) override {
    EXPECT_GE(cursor_, trail_size) << "a level survives that this propagator has not seen in full";
    cursor_ = trail_size;
  }
  void explain(Lit implied, uint32_t data, std::vector<Lit>& reason) override {
    for (const Lit lit : hidden_[data]) {
      if (lit != implied) reason.push_back(~lit);
    }
  }
  bool check() override {
    reveal(1);
    return true;
  }

  Decision decide() override {
    for (const uint32_t index : added_) EXPECT_FALSE(is_unit(hidden_[index])) << "an implication was lost";
    if (formula_.below(10) == 0) {
      solver_.backtrack(formula_.below(solver_.level() + 1));
      return {Decision::Kind::Again, {}};
    }
    const uint32_t offset = formula_.below(formula_.variables);
    for (uint32_t step = 0; step < formula_.variables; ++step) {
      const Var var = 1 + (offset + step) % formula_.variables;
      if (!solver_.is_assigned(var))
        return {Decision::Kind::Choice, Lit::from_index(var * 2 + formula_.below(2))};
    }
    return {};
  }

 private:
  bool is_unit(const std::vector<Lit>& clause) const {
    Lit open = kNoLit;
    for (const Lit lit : clause) {
      if (solver_.is_false(lit) || lit == open) continue;
      if (solver_.is_true(lit) || open != kNoLit) return false;
      open = lit;
    }
    return true;
  }

  void reveal(uint32_t one_in) {
    for (uint32_t index = 0; index < hidden_.size(); ++index) {
      const std::vector<Lit>& clause = hidden_[index];
      if (formula_.below(one_in) != 0) continue;
      const uint32_t way = formula_.below(8);
      if (way == 0) {
        solver_.add_clause(clause, formula_.below(2) == 0 ? Retention::Permanent : Retention::Removable);
        added_.push_back(index);
      } else if (is_unit(clause)) {
        const auto open = std::ranges::find_if(clause, [&](Lit lit) { return !solver_.is_false(lit); });
        const Lit implied = open != clause.end() ? *open : way == 1 ? kFalse : clause[0];
        std::vector<Lit> reason;
        explain(implied, index, reason);
        way < 5 ? solver_.imply(implied, reason) : solver_.imply(implied, *this, index);
      }
    }
  }

  Formula& formula_;
  Solver& solver_;
  Clauses hidden_;
  std::vector<uint32_t> added_;
  size_t cursor_ = 0;
};

void add_pigeons(Solver& solver, uint32_t pigeons, uint32_t holes, Lit condition) {
  const Var first = solver.variable_count();
  for (uint32_t pigeon = 0; pigeon < pigeons; ++pigeon) {
    std::vector<Lit> somewhere{~condition};
    for (uint32_t hole = 0; hole < holes; ++hole) {
      somewhere.push_back(Lit::positive(solver.add_variable()));
      for (uint32_t other = 0; other < pigeon; ++other) {
        solver.add_clause(std::array{~somewhere.back(), Lit::negative(first + other * holes + hole)});
      }
    }
    solver.add_clause(somewhere);
  }
}

TEST(Solver, EnumeratesUnderAssumptions) {
  for (uint32_t seed = 0; seed < kSeeds; ++seed) {
    Formula formula(seed);
    Clauses clauses = formula.clauses(formula.below(5 * formula.variables));
    formula.load(clauses);
    std::vector<Lit> assumptions(formula.below(3));
    for (Lit& lit : assumptions) clauses.push_back({lit = formula.literal()});
    formula.solver.assume(assumptions);
    ASSERT_EQ(formula.enumerate(), formula.models_where([&](Model model) {
      return satisfies(model, clauses);
    })) << seed;
  }
}

TEST(Solver, AnswersOneQuestionAfterAnother) {
  size_t cores = 0;
  for (uint32_t seed = 0; seed < kSeeds; ++seed) {
    Formula formula(seed);
    const Clauses lasting = formula.clauses(formula.below(3 * formula.variables));
    formula.load(lasting);
    for (int question = 0; question < 6; ++question) {
      const Scope scope(formula.solver, false);
      Clauses scoped = formula.clauses(formula.below(4));
      for (const std::vector<Lit>& clause : scoped) scope.add_clause(clause);
      const auto models_with = [&](std::span<const Lit> literals) {
        return formula.models_where([&](Model model) {
          return satisfies(model, lasting) && satisfies(model, scoped) &&
                 std::ranges::all_of(literals, [&](Lit lit) { return holds(lit, model); });
        });
      };
      std::vector<Lit> assumptions(formula.below(6));
      std::ranges::generate(assumptions, [&] { return formula.literal(); });
      formula.solver.assume(assumptions);
      if (formula.solver.search() == Outcome::Refuted) {
        ++cores;
        for (const Lit lit : formula.solver.core())
          ASSERT_GT(std::ranges::count(assumptions, lit), 0) << seed;
        ASSERT_TRUE(models_with(formula.solver.core()).empty()) << seed;
      }
      ASSERT_EQ(formula.enumerate(), models_with(assumptions)) << seed;
      scope.close();
    }
  }
  EXPECT_GT(cores, kSeeds);
}

TEST(Solver, TakesWeightConstraintsDuringSearch) {
  for (uint32_t seed = 0; seed < kSeeds; ++seed) {
    Formula formula(seed);
    formula.load({});
    WeightConstraints weights(formula.solver);
    std::vector<Model> expected = formula.models_where([](Model) { return true; });
    for (int added = 0; added < 5 && formula.solver.search() == Outcome::Model; ++added) {
      std::vector<WeightedLit> terms(3 + formula.below(6));
      for (WeightedLit& term : terms) term = {formula.literal(), 1 + formula.below(5)};
      const int64_t bound = formula.below(12);
      weights.add_at_least(kTrue, terms, bound);
      std::erase_if(expected, [&](Model model) {
        int64_t sum = 0;
        for (const WeightedLit& term : terms) sum += holds(term.lit, model) ? term.weight : 0;
        return sum < bound;
      });
    }
    ASSERT_EQ(formula.enumerate(), expected) << seed;
  }
}

TEST(Solver, EnumeratesWhileClausesArrive) {
  for (uint32_t seed = 0; seed < kSeeds; ++seed) {
    Formula formula(seed);
    const Clauses known = formula.clauses(formula.below(formula.variables));
    const Clauses hidden = formula.clauses(formula.below(4 * formula.variables));
    formula.load(known);
    Latecomer latecomer(formula, hidden);
    if (seed % 2 == 0) formula.solver.set_decider(&latecomer);
    const auto is_model = [&](Model model) { return satisfies(model, known) && satisfies(model, hidden); };
    ASSERT_EQ(formula.enumerate(), formula.models_where(is_model)) << seed;
  }
}

TEST(Solver, EnumeratesByForbiddingDecisions) {
  for (uint32_t seed = 0; seed < kSeeds / 10; ++seed) {
    Formula formula(seed);
    const Clauses clauses = formula.clauses(2 * formula.variables);
    formula.load(clauses);
    std::vector<Model> models;
    while (formula.solver.search() == Outcome::Model) {
      models.push_back(formula.model());
      std::vector<Lit> other_decisions;
      for (uint32_t level = 1; level <= formula.solver.level(); ++level)
        other_decisions.push_back(~formula.solver.decision(level));
      formula.solver.add_clause(other_decisions);
    }
    std::ranges::sort(models);
    ASSERT_EQ(models, formula.models_where([&](Model model) { return satisfies(model, clauses); })) << seed;
  }
}

TEST(Solver, NeverFlipsForcedDecisionsAndLeavesVariablesOpen) {
  struct ChooseThenForce : Decider {
    explicit ChooseThenForce(const Solver& observed) : solver(observed) {}
    Decision decide() override {
      if (!solver.is_assigned(1)) return {Decision::Kind::Choice, Lit::positive(1)};
      if (!solver.is_assigned(2)) return {Decision::Kind::Forced, Lit::positive(2)};
      return {};
    }
    const Solver& solver;
  };
  Formula formula(0);
  formula.load({});
  ChooseThenForce decider(formula.solver);
  formula.solver.set_decider(&decider);
  EXPECT_EQ(formula.enumerate(), (std::vector<Model>{0b101, 0b111}));
}

TEST(Solver, ALateUnitHoldsAfterEveryBacktrack) {
  Formula formula(0);
  formula.load({});
  Solver& solver = formula.solver;
  ASSERT_EQ(solver.search(), Outcome::Model);
  const Lit unit = Lit::positive(solver.add_variable());
  solver.add_clause(std::array{unit});
  while (solver.level() > 0) {
    solver.backtrack(solver.level() - 1);
    EXPECT_TRUE(solver.is_true(unit));
  }
}

// Long enough for restarts, both modes, deletion and inprocessing.
TEST(Solver, RefutesPigeonsAcrossAConflictLimit) {
  for (const Restarts restarts : {Restarts::Free, Restarts::Guided}) {
    const Interrupt interrupt;
    Solver solver(interrupt, 0);
    solver.set_restarts(restarts);
    add_pigeons(solver, 9, 8, kTrue);
    EXPECT_EQ(solver.search(100), Outcome::ConflictLimit);
    EXPECT_EQ(solver.counters().conflicts, 100U);
    EXPECT_EQ(solver.search(), Outcome::Exhausted);
  }
}

TEST(Solver, CountsPermutationsThroughRestarts) {
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  constexpr uint32_t kQueens = 10;
  add_pigeons(solver, kQueens, kQueens, kTrue);
  for (uint32_t a = 0; a < kQueens * kQueens; ++a) {
    for (uint32_t b = 0; b < a; ++b) {
      const uint32_t columns = std::max(a % kQueens, b % kQueens) - std::min(a % kQueens, b % kQueens);
      if (a / kQueens - b / kQueens == columns)
        solver.add_clause(std::array{Lit::negative(a + 1), Lit::negative(b + 1)});
    }
  }
  uint32_t count = 0;
  for (; solver.search() == Outcome::Model; solver.skip_model()) ++count;
  EXPECT_EQ(count, 724U);
  EXPECT_GT(solver.counters().restarts, 0U);
}

TEST(Solver, ConflictsAboveALongDescentDoNotReplayIt) {
  constexpr uint32_t kDescent = 20000;
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  for (uint32_t count = 0; count < kDescent; ++count) solver.set_rank(solver.add_variable(), 2);
  for (int puzzle = 0; puzzle < 50; ++puzzle) {
    const Var active = solver.add_variable();
    solver.set_rank(active, 1);
    solver.set_sign(active, 1);
    add_pigeons(solver, 3, 2, Lit::positive(active));
  }
  EXPECT_EQ(solver.search(), Outcome::Model);
  EXPECT_LT(solver.counters().choices, 2 * kDescent);
}

TEST(Solver, QueueOrdersByRankThenActivity) {
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  for (int count = 0; count < 4; ++count) solver.add_variable();
  solver.set_rank(solver.add_variable(false), 9);
  solver.set_rank(1, -1);
  solver.add_activity(1, 5);
  solver.add_activity(3, 2);
  solver.set_rank(4, 1);
  std::vector<Var> order;
  for (Var var = solver.next_variable(); var != kNoVar; var = solver.next_variable()) {
    order.push_back(var);
    solver.dequeue(var);
  }
  EXPECT_EQ(order, (std::vector<Var>{4, 3, 2, 1}));
  solver.enqueue(5);
  EXPECT_EQ(solver.next_variable(), 5U);
}

TEST(Solver, SignOverridesPhase) {
  const Interrupt interrupt;
  Solver solver(interrupt, 0);
  const Var var = solver.add_variable();
  EXPECT_EQ(solver.preferred(var), Lit::negative(var));
  solver.set_sign(var, 1);
  EXPECT_EQ(solver.preferred(var), Lit::positive(var));
  solver.set_sign(var, 0);
  EXPECT_EQ(solver.preferred(var), Lit::negative(var));
}

TEST(Solver, StopsWhenInterrupted) {
  Formula formula(0);
  formula.interrupt.request();
  EXPECT_THROW(formula.solver.search(), Interrupted);
}

}  // namespace
}  // namespace arete::search::testing
