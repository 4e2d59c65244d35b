// Solving again: what is kept, what may change, and what a failure leaves behind.
#include "tests/api/solving.h"

namespace arete::testing {
namespace {

using ::testing::ElementsAre;

TEST(Again, ExternalsAndAssumptionsChangeWithoutGrounding) {
  Solver solver = solver_for("#external shut(1..3). { use(1..3) } = 1. :- use(X), shut(X). #show use/1.");
  solver.set_external(term("shut(1)"), true);
  EXPECT_THAT(models_of(solver, {{term("use(2)"), false}}), ElementsAre("use(3)"));
  solver.release_external(term("shut(1)"));
  solver.set_external(term("shut(1)"), true);
  solver.set_external(term("shut(3)"), true);
  EXPECT_THAT(models_of(solver), ElementsAre("use(1)", "use(2)"));
  EXPECT_TRUE(solver.statistics().reused);
  EXPECT_EQ(solver.statistics().instances, 0U);
}

TEST(Again, AChangeAfterTheStartStillCounts) {
  Solver solver = solver_for("#external on. lit :- on.");
  solver.set_external(term("on"), false);
  solver.solve();
  solver.start();
  solver.set_external(term("on"), true);
  EXPECT_TRUE(solver.next()->contains(term("lit")));
}

TEST(Again, TheCoreNamesTheAssumptionsToBlame) {
  Solver solver = solver_for("{ a; b; c }. :- a, not c.");
  const Result result = solver.solve({{term("a"), true}, {term("b"), true}, {term("c"), false}});
  ASSERT_EQ(result.core.size(), 2U);
  EXPECT_EQ(result.core[0].atom, term("a"));
  EXPECT_EQ(result.core[1].atom, term("c"));
  EXPECT_FALSE(result.core[1].truth);
}

TEST(Again, OnlyAFactCanBeRemoved) {
  Solver solver = solver_for("#const n = 3. p(1..2). p(n). q(X) :- p(X). #show q/1.");
  EXPECT_THROW(solver.remove_fact(term("q(1)")), Error);
  solver.remove_fact(term("p(1)"));
  solver.remove_fact(term("p(3)"));
  EXPECT_THROW(solver.remove_fact(term("p(1)")), Error);
  EXPECT_THAT(models_of(solver), ElementsAre("q(2)"));
  solver.add("p(1).");
  EXPECT_THAT(models_of(solver), ElementsAre("q(1) q(2)"));
}

TEST(Again, ASmallChangeGivesASimilarAnswer) {
  Solver solver = solver_for("{ paint(N,1..6) } = 1 :- N = 1..40. :- edge(X,Y), paint(X,C), paint(Y,C).", {});
  const auto answer = [&](const std::vector<Literal>& assumptions) {
    solver.start(assumptions);
    return solver.next()->symbols();
  };
  std::vector<Literal> wishes;
  for (int node = 1; node <= 40; ++node)
    wishes.push_back({Symbol::function("paint", {Symbol::number(node), Symbol::number(node % 6 + 1)}), true});
  const std::vector<Symbol> before = answer(wishes);
  solver.add_fact(term("edge(1,7)"));
  const std::vector<Symbol> after = answer({});
  EXPECT_EQ(
      std::ranges::count_if(before, [&](const Symbol& atom) { return std::ranges::count(after, atom) > 0; }),
      39);
}

TEST(Again, APartSeesTheAtomsThatAreKnownWhenItIsGrounded) {
  Solver solver = solver_for("p(1). #show seen/2.");
  solver.add_part("look", {"t"}, "seen(t,X) :- p(X). #program more. p(2).");
  solver.ground({{"base"}, {"look", {term("early")}}});
  solver.ground({{"more"}});
  solver.ground({{"look", {term("late")}}});
  EXPECT_THAT(models_of(solver), ElementsAre("seen(early,1) seen(late,1) seen(late,2)"));
}

TEST(Again, AFailedOrCancelledCallLeavesTheSolverRight) {
  Solver solver = solver_for("#external on. { a } :- on.");
  solver.set_external(term("on"), true);
  EXPECT_EQ(solver.solve().models, 2U);
  EXPECT_THROW(solver.add_part("step", {"t"}, "b(t). c("), InputError);
  EXPECT_THROW(solver.solve({}, [](const Model&) -> bool { throw Error("from the caller"); }), Error);
  solver.cancel();
  EXPECT_TRUE(solver.solve().interrupted);
  solver.ground({{"step", {term("1")}}});
  EXPECT_THAT(models_of(solver), ElementsAre("a on", "on"));
}

}  // namespace
}  // namespace arete::testing
