// What the strategies ground, and that lazy search keeps to few conflicts. All bounds are counts.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/answer_sets.h"

namespace arete {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

struct FirstAnswer {
  explicit FirstAnswer(const std::string& program, Options options = {}) {
    Solver solver(std::move(options));
    solver.add(program);
    result = solver.solve({}, [&](const Model& model) {
      answer = testing::describe(model);
      return true;
    });
    statistics = solver.statistics();
  }

  std::string answer;
  Result result;
  Statistics statistics;
};

TEST(Auto, ClosesWhatIsCheapAndDecidesEachConstraint) {
  const FirstAnswer run(R"(n(1..300). { in(X) } :- n(X).
                           :- in(X), in(X+1).
                           :- in(X), in(Y), in(Z), X < Y, Y < Z, X+Y+Z > 0.
                           triple(X,Y,Z) :- in(X), in(Y), in(Z).
                           :- not in(7). :- not in(9). #show in/1.)");
  EXPECT_EQ(run.answer, "in(7) in(9)");
  EXPECT_THAT(run.statistics.fixed, ElementsAre("n/1"));
  EXPECT_THAT(run.statistics.closed, ElementsAre("in/1"));
  EXPECT_THAT(run.statistics.open, ElementsAre("triple/3"));
  ASSERT_EQ(run.statistics.lazy_constraints.size(), 1U);
  EXPECT_EQ(run.statistics.lazy_constraints[0].line, 3U);
  EXPECT_EQ(run.statistics.conflicts, 0U) << "the lazy constraint propagates";
  EXPECT_LT(run.statistics.instances, 400'000U) << "of 4.5 million and 27 million";
}

TEST(Auto, SolvesAProgramWhoseGroundingIsInfinite) {
  const FirstAnswer run("{ go(0) }. { go(X+1) } :- go(X). :- not go(3).");
  EXPECT_EQ(run.answer, "go(0) go(1) go(2) go(3)");
  EXPECT_THAT(run.statistics.open, ElementsAre("go/1"));
}

TEST(Auto, ClosesMoreWhenSearchIsHard) {
  const FirstAnswer run(R"({ at(P,1..6) } = 1 :- P = 1..7.
                           :- at(P,H), at(Q,H), P < Q, K = 1..3000, not ok(K).  { ok(1..3000) }.  :- ok(1).)");
  EXPECT_TRUE(run.result.unsatisfiable());
  EXPECT_THAT(run.statistics.lazy_constraints, IsEmpty());
}

TEST(Auto, ClosesMoreAfterAFewLargeConflicts) {
  const FirstAnswer run("{ p(1..260000) }. :- #count { X : p(X) } < 1000. #show.");
  EXPECT_TRUE(run.result.satisfiable());
  EXPECT_THAT(run.statistics.open, IsEmpty());
  EXPECT_LT(run.statistics.conflicts, 20U);
}

TEST(Optimisation, DoesNotCreepTowardsTheOptimum) {
  const FirstAnswer run("{ p(1..2000) }. :- X = 1..1000, not p(2*X-1), not p(2*X). :~ p(2*X). [1,X] #show.");
  EXPECT_EQ(run.result.costs, std::vector<int64_t>{0});
  EXPECT_LT(run.result.models, 40U);
}

TEST(Projection, StoresNoNogoodForEachAnswer) {
  const FirstAnswer run("{ p(1..10); q(1..3) }. #show p/1.", {.models = 0, .project = true});
  EXPECT_EQ(run.result.models, 1024U);
  EXPECT_LT(run.statistics.nogoods, 100U);
}

TEST(Auto, DoesNotListThePossibleSums) {
  const FirstAnswer run(
      "{ b(1..50) }. :- not b(50). :- b(X), X < 50. s(S) :- S = #sum { 2**Y : b(Y) }. :- s(0).");
  EXPECT_EQ(run.answer, "b(50) s(1125899906842624)");
  EXPECT_LT(run.statistics.atoms, 60U);
}

TEST(Lazy, AComparedValueActsAsABound) {
  const FirstAnswer run("{ a(1..60) }. :- N = #count { X : a(X) }, N > 0. :- not a(1).",
                        {.grounding = Grounding::Lazy});
  EXPECT_TRUE(run.result.unsatisfiable());
  EXPECT_EQ(run.statistics.choices, 0U);
}

TEST(Lazy, LearnsWhyARequiredAtomIsNotDerived) {
  const FirstAnswer run("{ other(1..40) }. { seed(1) }. r(X) :- seed(X). r(X+1) :- r(X), X < 5. :- not r(9).",
                        {.grounding = Grounding::Lazy});
  EXPECT_TRUE(run.result.unsatisfiable());
  EXPECT_LT(run.statistics.conflicts, 20U);
}

TEST(Lazy, NeverGuessesAgainstStratifiedNegation) {
  const FirstAnswer run(
      "{ on }. :- not on. a(1..50) :- on. b(X) :- a(X), not a(X+1). c(X) :- a(X), not b(X). d :- not c(50).",
      {.grounding = Grounding::Lazy});
  EXPECT_TRUE(run.result.exhausted);
  EXPECT_EQ(run.statistics.choices + run.statistics.conflicts, 0U);
}

TEST(Threads, LeaveTheSearchUnchanged) {
  const auto decisions = [](uint32_t threads) {
    std::vector<std::string> lines;
    const FirstAnswer run(
        R"(n(1..150). e(X,(X*K+K*K)\150+1) :- n(X), K = 1..40.
                             two(X,Z) :- e(X,Y), e(Y,Z), (X+Y+Z)\97 = 0, X != Z.
                             { c(X,1..24) } = 1 :- n(X).
                             :- two(X,Y), c(X,C), c(Y,C).)",
        {.threads = threads, .on_decision = [&](std::string_view line) { lines.emplace_back(line); }});
    lines.push_back(run.answer);
    return lines;
  };
  const std::vector<std::string> serial = decisions(1);
  EXPECT_GT(serial.size(), 100U);
  EXPECT_EQ(serial, decisions(2));
}

}  // namespace
}  // namespace arete
