// The caller's own code inside a solve: functions, propagators and nogoods.
#include <set>

#include "tests/api/solving.h"
#include "tests/support/random/dice.h"

namespace arete::testing {
namespace {

using Symbols = std::vector<Symbol>;

// @up(X) gives X+1 and X+2, and @fail throws.
Functions functions(Texts& calls) {
  return [&calls](const std::string& name, const Symbols& arguments) -> std::optional<Symbols> {
    if (name == "fail") throw std::runtime_error("out of luck");
    if (name != "up") return std::nullopt;
    calls.push_back(arguments.at(0).to_string());
    const int64_t number = std::stoll(calls.back());
    return Symbols{Symbol::number(number + 1), Symbol::number(number + 2)};
  };
}

TEST(Calls, RunOnceForEachTupleInFixedAndGuessedRules) {
  for (const Grounding grounding : kGroundings) {
    Texts calls;
    Solver solver = solver_for("p(@up(0)). { q(X) : p(X) } = 1. r(@up(X)) :- q(X). :- r(@up(2)).",
                               {.models = 0, .grounding = grounding});
    solver.set_functions(functions(calls));
    EXPECT_EQ(models_of(solver), Texts{});
    EXPECT_EQ(std::set(calls.begin(), calls.end()).size(), calls.size());

    solver = solver_for("p(@up(0)). { q(X) : p(X) } = 1. r(@up(X)) :- q(X). #show r/1.",
                        {.models = 0, .grounding = grounding});
    solver.set_functions(functions(calls));
    EXPECT_EQ(models_of(solver), (Texts{"r(2) r(3)", "r(3) r(4)"}));
  }
}

TEST(Calls, ComeInTheSameOrderForEveryThreadCount) {
  std::vector<Texts> orders;
  for (const uint32_t threads : {1, 2}) {
    Solver solver = solver_for("d(1..60). p(@up(X*Y)) :- d(X), d(Y).",
                               {.threads = threads, .tuning = {{"parallel_threshold", 10}}});
    solver.set_functions(functions(orders.emplace_back()));
    solver.solve();
  }
  EXPECT_GT(orders[0].size(), 1000U);
  EXPECT_EQ(orders[0], orders[1]);
}

TEST(Calls, AnExceptionIsAnErrorAtTheRule) {
  Texts calls;
  Solver solver = solver_for("a.\np(@fail(1)) :- a.");
  solver.set_functions(functions(calls));
  try {
    solver.solve();
    ADD_FAILURE() << "no error";
  } catch (const InputError& error) {
    EXPECT_EQ(error.messages().at(0).position.line, 2U);
    EXPECT_THAT(error.messages().at(0).cause, ::testing::HasSubstr("out of luck"));
  }
}

TEST(Calls, OfAnUnknownFunctionAreUndefined) {
  int warnings = 0;
  Solver solver = solver_for("a. p(@nobody(1)).", {.on_warning = [&](const Message&) { ++warnings; }});
  EXPECT_EQ(models_of(solver), Texts{"a"});
  EXPECT_EQ(warnings, 1);
}

// Forbids each set of atoms, at one of the three times at which a propagator can.
class Forbidding : public Propagator {
 public:
  enum class When : uint8_t { Init, Propagate, Check };

  Forbidding(std::vector<Texts> sets, When when) : sets_(std::move(sets)), when_(when) {}

  void init(Propagation& search) override {
    clauses_.clear();
    for (const Texts& atoms : sets_) {
      std::vector<SolverLiteral>& clause = clauses_.emplace_back();
      for (const std::string& atom : atoms) {
        clause.push_back(-search.literal(term(atom)));
        if (when_ == When::Propagate) search.set_watch(-clause.back(), true);
      }
      if (when_ == When::Init && !search.add_clause(clause, true)) return;
    }
  }
  void propagate(Propagation& search, std::span<const SolverLiteral> changes) override {
    for (const SolverLiteral change : changes) EXPECT_EQ(search.value(change), true);
    add_tight_clauses(search);
  }
  void check(Propagation& search) override {
    if (when_ == When::Check) add_tight_clauses(search);
  }

 private:
  void add_tight_clauses(Propagation& search) {
    for (const std::vector<SolverLiteral>& clause : clauses_) {
      const auto can_hold = [&](SolverLiteral literal) { return search.value(literal) != false; };
      const auto holds = [&](SolverLiteral literal) { return search.value(literal) == true; };
      if (std::ranges::count_if(clause, can_hold) > 1 || std::ranges::any_of(clause, holds)) continue;
      if (!search.add_clause(clause, false) || !search.propagate_clauses()) return;
    }
  }

  std::vector<Texts> sets_;
  When when_;
  std::vector<std::vector<SolverLiteral>> clauses_;
};

TEST(Propagators, AgreeWithTheConstraintsThatTheyStandFor) {
  using enum Forbidding::When;
  for (uint64_t seed = 0; seed < 600; ++seed) {
    Dice dice(seed);
    const std::string program = cat(
        {"{ p(1..4) }. q(1). ",
         dice.one_of({"q(X+1) :- q(X), p(X).", "q(X) | q(X+1) :- p(X).", "q(X) :- X = 2..5, X-1 { p(Y) }.",
                      "q(X) :- q(X+1), X > 0. q(X+1) :- q(X), p(X), X < 5. q(4) :- not p(2)."}),
         dice.one_of({"", ":- p(1), p(2).", "r(X) :- q(X), not p(X)."})});
    std::vector<Texts> sets(dice.between(1, 4));
    std::string constraints;
    for (Texts& atoms : sets) {
      std::string body;
      for (int count = dice.between(1, 3); count > 0; --count)
        append(body, ", ", atoms.emplace_back(cat({dice.one_of({"p(", "q("}), dice.number(1, 5), ")"})));
      constraints += cat({":- ", body, "."});
    }
    Solver solver = solver_for(program, {.models = 0, .grounding = kGroundings[seed % 3]});
    solver.add_propagator(std::make_shared<Forbidding>(sets, dice.pick(std::vector{Init, Propagate, Check})));
    const Texts expected = answer_sets(program + constraints);
    ASSERT_EQ(models_of(solver), expected) << "seed " << seed << ": " << program << constraints;
    ASSERT_EQ(models_of(solver), expected) << "again, seed " << seed;
  }
}

TEST(Nogoods, HoldForTheRestOfOneSolve) {
  for (const Grounding grounding : kGroundings) {
    Solver solver = solver_for("{ a; b; c }.", {.models = 0, .grounding = grounding});
    solver.start();
    int with_a = 0;
    while (const Model* model = solver.next()) {
      if (!model->contains(term("a"))) continue;
      ++with_a;
      solver.add_nogood({{term("a"), true}});
    }
    EXPECT_EQ(with_a, 1);
    EXPECT_EQ(solver.result().models, 5U);
    EXPECT_EQ(models_of(solver).size(), 8U);
  }
}

TEST(PossibleAtoms, SayWhichAreFactsAndExternals) {
  Solver solver = solver_for("p(1). { p(2) }. #external p(3). p(4) :- p(5).");
  Texts seen;
  for (const PossibleAtom& each : solver.possible_atoms({"p", 1}))
    seen.push_back(cat({each.atom.to_string(), each.is_fact ? "!" : "", each.is_external ? "?" : ""}));
  EXPECT_THAT(seen, ::testing::UnorderedElementsAre("p(1)!", "p(2)", "p(3)?"));
}

}  // namespace
}  // namespace arete::testing
