// Each pass keeps a plain encoding small, and hides from the caller that it ran.
#include "tests/api/solving.h"

namespace arete::testing {
namespace {

struct Rewritten {
  const char* pass;
  const char* program;
  uint64_t most_instances;  // far below what the rules have as they are written
};

TEST(Passes, KeepPlainEncodingsSmall) {
  const Rewritten cases[] = {
      {"connectivity",
       "n(1..200). { e(X,X\\200+1); e(X,(X+6)\\200+1) } = 1 :- n(X). r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), "
       "e(Y,Z)."
       ":- n(X), n(Y), not r(X,Y). #show e/2.",
       100'000},
      {"demand",
       "e(X,X+1) :- X = 1..3000. r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), e(Y,Z). ok :- r(1,9). #show ok/0.",
       30'000},
      {"pairwise",
       "{ q(R,1..60) } = 1 :- R = 1..60. :- q(R,C), q(S,C), R < S. :- q(R,C), q(S,D), R < S, S-R = |C-D|.",
       60'000},
      {"integer-sums",
       "{ in(1..40) }. s(S) :- S = #sum { X*X*X : in(X) }. t(2*S+1) :- s(S). :- t(T), T < 500000.", 1000},
      {"guessed-numbers", "{ at(J,0..100000) } = 1 :- J = 1..5. :- at(J,T), at(J+1,U), U < T+20000.", 1000},
      {"sampled-choices", "{ on(S,1..2000) } = 1 :- S = 1..500. :- H = 1..2000, 2 { on(S,H) }.", 200'000},
  };
  for (const auto& [pass, program, most_instances] : cases) {
    Solver solver = solver_for(program, {});
    EXPECT_TRUE(solver.solve().satisfiable()) << pass;
    EXPECT_THAT(solver.statistics().passes, ::testing::Contains(pass));
    EXPECT_LT(solver.statistics().instances, most_instances) << pass;
  }
}

TEST(Passes, ACallerStillGetsAllAtomsOfADemandedRelation) {
  Solver solver = solver_for(
      "e(X,X+1) :- X = 1..100. r(X,Y) :- e(X,Y). r(X,Z) :- r(X,Y), e(Y,Z). ok :- r(1,9). #show ok/0.",
      {.tuning = {{"demand_size", 0}}});
  solver.start();
  const Model* model = solver.next();
  ASSERT_NE(model, nullptr);
  EXPECT_THAT(solver.statistics().passes, ::testing::Contains("demand"));
  EXPECT_TRUE(model->contains(term("r(50,70)")));
  EXPECT_EQ(model->atoms().size(), 100U + 5050U + 1U);
}

TEST(Passes, AnExactAggregateReadsTheAtomsOfAGuessedNumber) {
  Solver solver =
      solver_for("{ t(K,1..4) } = 1 :- K = 1..2. :- t(1,A), t(2,B), A < B-1. :- t(_,A), C != A : t(_,C).",
                 {.models = 0, .tuning = {{"number_range", 0}}});
  EXPECT_EQ(solver.solve().models, 13U);
}

TEST(Passes, ElementsThatPassTheBudgetTakeTheirAggregateWithThem) {
  Solver solver = solver_for(
      "{ t(K,0..3) } = 1 :- K = 1..2. v(K,A+1) :- t(K,A). v(K,A-1) :- v(K,A), 0 < A."
      ":- v(K,A), #count { J : v(J,C), C > A } > 1.",
      {.models = 0, .grounding = Grounding::Eager, .tuning = {{"number_range", 0}}});
  for (uint64_t budget = 0; budget < 60; ++budget) {
    solver.options().tuning["second_budget"] = budget;
    EXPECT_TRUE(solver.solve().unsatisfiable()) << budget;
  }
}

TEST(Passes, ASampleLosesNoLevelOfCost) {
  Solver solver = solver_for("{ p(X,1..12) } = 1 :- X = 1..2. #maximize { 1@Y,X : p(X,Y) }.",
                             {.tuning = {{"large_choice", 0}, {"sample_size", 1}}});
  solver.solve({}, [](const Model& model) {
    EXPECT_EQ(model.costs().size(), 12U);
    return true;
  });
  EXPECT_TRUE(solver.result().optimum_found);
}

TEST(Passes, EqualQuotientsAreOneVariable) {
  Solver solver = solver_for(
      "{ in(1..30) }. s(S) :- S = #sum { X : in(X) }. table(X,X\\7) :- X = 1..90."
      "v(V) :- s(S), table(S/5,V). :- not v(3).",
      {});
  EXPECT_TRUE(solver.solve().satisfiable());
  EXPECT_LT(solver.statistics().variables, 1000U);
}

TEST(ExclusiveBodies, NeedAClauseForEachLiteralInsteadOfTheirProduct) {
  const auto solve = [](const std::string& most, uint64_t work) {
    Solver solver =
        solver_for("{ m(1..5) } " + most +
                       ". { was(1..6) }. is(C) :- C = 1..6, m(A), was((C+A)\\6+1)."
                       ":- is(1), not is(2), is(3), is(4), is(5), is(6).",
                   {.models = 0, .grounding = Grounding::Eager, .tuning = {{"selector_work", work}}});
    const uint64_t models = solver.solve().models;
    return std::pair(models, solver.statistics().nogoods);
  };
  EXPECT_EQ(solve("1", 20).first, 6 * 64U - 5);
  EXPECT_EQ(solve("1", 0).first, 6 * 64U - 5);
  EXPECT_EQ(solve("1", 0).second - solve("1", 20).second, 6 * (32U - 6));
  EXPECT_EQ(solve("2", 20), solve("2", 0));
}

// Work in bounds times elements would take minutes.
TEST(LongRecursion, ThroughOneOpenCountIsExplainedAtAConflict) {
  for (const Grounding grounding : {Grounding::Auto, Grounding::Lazy}) {
    Solver solver = solver_for(
        "d(1..100000). { s(1..2) }. p(0) :- s(1). p(X) :- d(X), #count { Y : p(Y) } >= X."
        ":- p(100000), s(2). #show s/1.",
        {.models = 0, .grounding = grounding});
    EXPECT_EQ(models_of(solver), (Texts{"", "s(1)", "s(2)"}));
  }
}

TEST(LongRecursion, ThroughOneWideDisjunctionFindsTheOneCycleThatIsLeft) {
  for (const Grounding grounding : kGroundings) {
    Solver solver = solver_for(
        "d(1..500). a(X) : d(X); b(X) : d(X). a(X) :- b(X). b(X) :- a(X). :- a(X), X != 300. #show b/1.",
        {.models = 0, .grounding = grounding});
    EXPECT_EQ(models_of(solver), Texts{"b(300)"});
  }
}

TEST(ChoicesOnDemand, FollowTheDirectivesWithFewAtoms) {
  const std::string program = R"(
      thing(1..40). { in(T,B) } :- thing(T), thing(B). placed(T) :- in(T,_). :- thing(T), not placed(T).
      #heuristic in(T,B) : thing(T), thing(B), not T placed(T), B >= T/2. [-B@-T] #show in/2.)";
  Options options{.models = 1, .grounding = Grounding::Lazy, .tuning = {{"fewest_slices", 0}}};
  Solver all = solver_for(program + "#heuristic F in(T,B) : thing(T), thing(B). [1@-99]", options);
  options.tuning["vast_choice"] = 0;
  Solver few = solver_for(program, options);
  EXPECT_EQ(models_of(few), models_of(all));
  EXPECT_THAT(few.statistics().passes, ::testing::Contains("choices-on-demand"));
  EXPECT_LT(4 * few.statistics().atoms, all.statistics().atoms);
}

TEST(ChoicesOnDemand, LeaveTheInputOfAnAssignmentAlone) {
  Solver solver = solver_for(
      "d(1..3). { p(X,Y) : d(Y) } = 1 :- d(X). n(N) :- N = #count { X : p(X,_) }. #show n/1."
      "#heuristic p(X,Y) : d(X), p(_,Y). [X]",
      {.models = 1, .grounding = Grounding::Lazy, .tuning = {{"vast_choice", 0}}});
  EXPECT_EQ(models_of(solver), Texts{"n(3)"});
}

}  // namespace
}  // namespace arete::testing
