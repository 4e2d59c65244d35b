// The ground program that a Solver writes means to clingo what the original does.
#include <sstream>

#include "tests/api/solving.h"
#include "tests/support/clingo.h"

namespace arete::testing {
namespace {

Texts clingo_texts(const std::string& program) {
  const std::optional<Answers> answers = clingo_answers(program, 1000);
  return answers ? sorted_texts(*answers) : Texts{"clingo failed on " + program};
}

std::string ground_text(Solver& solver) {
  std::ostringstream out;
  EXPECT_TRUE(solver.write_ground_program(out));
  return out.str();
}

void expect_same_meaning(const std::string& program) {
  Solver solver = solver_for(program, {.models = 0, .opt_mode = OptMode::Enum});
  const std::string ground = ground_text(solver);
  SCOPED_TRACE(program + "\nbecame\n" + ground);
  const Texts expected = clingo_texts(program);
  EXPECT_EQ(clingo_texts(ground), expected);
  EXPECT_EQ(models_of(solver), expected);
  Solver again = solver_for(ground, solver.options());
  EXPECT_EQ(models_of(again), expected);
}

TEST(GroundProgram, NormalRules) {
  expect_same_meaning("");
  expect_same_meaning("a. :- a.");
  expect_same_meaning("d(1..3). p(X) :- d(X), not q(X). q(X) :- d(X), not p(X). :- p(1), p(2).");
  expect_same_meaning(R"(s("a\"b"). t((1,),-f(x),#sup). { -p(1); p(1) }. q :- not not -p(1).)");
  expect_same_meaning("{ e(1..3,1..3) } 2. r(1). r(Y) :- r(X), e(X,Y). :- not r(3).");
}

TEST(GroundProgram, Aggregates) {
  expect_same_meaning("1 { p(1..4) } 3. :- #sum { X : p(X) } > 6. n(N) :- N = #count { X : p(X) }.");
  expect_same_meaning("{ p(-2..2) }. low(M) :- M = #min { X : p(X) }. high :- #max { X : p(X) } >= 1.");
  expect_same_meaning("{ p(-2..2) }. odd :- #sum { X : p(X) } != 0. :- not 1 #sum+ { X : p(X) } 2.");
  expect_same_meaning("{ s(1..3) }. p(X) :- s(X). p(X) :- X = 1..3, #count { Y : p(Y) } >= 2.");
  expect_same_meaning("{ p(1..2); q(1..2) }. all :- p(X) : q(X).");
}

TEST(GroundProgram, Disjunction) {
  expect_same_meaning("p(X) | q(X) :- X = 1..3. :- p(1), q(2).");
  expect_same_meaning("a | b | c. a :- b. b :- a.");
  expect_same_meaning("{ d(1..3) }. p(X) : d(X).");
}

TEST(GroundProgram, Optimisation) {
  expect_same_meaning("{ p(1..3) }. #minimize { X@1,X : p(X); 1@2 : not p(2) }. #maximize { 2@3 : p(3) }.");
  expect_same_meaning("f(1..2). { a; b }. :~ f(X). [X@2,X] :~ a. [1,same] :~ b. [1,same]");
}

TEST(GroundProgram, Show) {
  expect_same_meaning("f(1..2). { p(X) } :- f(X). #show p/1.");
  expect_same_meaning("f(1..2). { p(X) } :- f(X). #show. #show X*2 : p(X). #show t(X) : f(X).");
  expect_same_meaning("{ a; -b }. #show -b/0. #show a : not a.");
  expect_same_meaning("{ a }. #show.");
}

TEST(GroundProgram, KeepsAProjectionOntoAFact) {
  Solver solver = solver_for("c. { a; b }. #project c : c.");
  const Answers answers = clingo_answers(ground_text(solver), 10, {"--project"}).value_or(Answers{});
  EXPECT_EQ(answers.size(), 1U);
}

TEST(GroundProgram, KeepsTheMeaningOfRecursionThatIsNotMonotone) {
  for (const std::string test : {"#count { 1 : a; 2 : b } != 1", "#sum { 1 : a; -1 : b } >= 0"}) {
    Solver solver = solver_for("a :- " + test + ". b :- a. a :- b.");
    const Answers answers = clingo_answers(ground_text(solver), 10).value_or(Answers{});
    ASSERT_EQ(answers.size(), 1U) << test;
    EXPECT_EQ(answers[0].text(), "a b") << test;
  }
}

TEST(GroundProgram, HasWhatTheCallerSet) {
  Solver solver = solver_for("#external e(1..3). p(n,X) :- f(X).");
  solver.set_constant("n", term("5"));
  solver.add_fact(term("f(x)"));
  solver.set_external(term("e(1)"), true);
  solver.set_external(term("e(2)"), std::nullopt);
  EXPECT_EQ(clingo_texts(ground_text(solver)), (Texts{"e(1) e(2) f(x) p(5,x)", "e(1) f(x) p(5,x)"}));
}

}  // namespace
}  // namespace arete::testing
