// The flags for passes, tuning and optimisation, and what they print.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

constexpr const char* kNamedSum =
    "{ in(1..9) }.\nload(L) :- L = #sum { X : in(X) }.\ntwice(2*L) :- load(L).\n:- twice(T), T != 34.";
// The optimum is 2, and proving it is the pigeonhole problem.
constexpr const char* kHardToProve =
    "{ in(P,1..20) } 1 :- P = 1..21. :- in(P,H), in(Q,H), P < Q. :~ P = 1..21, not in(P,_). [1,P]"
    "1 { a; b }. :~ a. [1] :~ b. [2]";

TEST(Tuning, ListsItsValuesAndChecksThem) {
  const Finished help = run_arete({"--tune=help"});
  EXPECT_EQ(help.status, 0);
  EXPECT_HAS(help.out, "first_budget");
  for (const char* flag :
       {"--tune=no_such_value=1", "--tune=luby_unit=0", "--tune=luby_unit", "--no-pass=none"}) {
    const Finished run = run_arete({flag}, "a.");
    EXPECT_EQ(run.status, 65) << flag;
    EXPECT_HAS(run.err, "error");
  }
}

TEST(Tuning, AValueTakesEffect) {
  const char* program = "{ p(1..50) }. :- p(X), p(Y), p(X+Y).";
  EXPECT_HAS(run_arete({"--stats"}, program).out, "Closed     : p/1");
  EXPECT_HAS(run_arete({"--stats", "--tune=first_budget=0,budget_per_rule=0"}, program).out,
             "Open       : p/1");
}

TEST(Passes, AreNamedAndCanBeSwitchedOff) {
  EXPECT_HAS(run_arete({"--stats"}, kNamedSum).out, "Rewritten  : -:2 integer-sums");
  EXPECT_FALSE(has(run_arete({"--stats", "--no-pass=integer-sums"}, kNamedSum).out, "integer-sums"));
}

TEST(Passes, PrintProgramShowsTheRewrittenRules) {
  const char* program = "w(f(1,2)). r(1). p(Y) :- w(E), E = f(X,Y), r(X).";
  const Finished run = run_arete({"--print-program"}, program);
  EXPECT_EQ(run.status, 0);
  EXPECT_HAS(run.out, "w(f(V");
  EXPECT_FALSE(has(run_arete({"--print-program", "--no-pass=all"}, program).out, "w(f(V"));
}

TEST(Passes, TheProfileCountsBoundsAndGivesAdvice) {
  const Finished run = run_arete({"--profile", "0", "-q"}, kNamedSum);
  EXPECT_HAS(run.err, "explained  bounds of");
  EXPECT_HAS(run.err, "Ran as integer-sums: -:2");
  const char* squared = "{ in(1..40) }.\nload(L) :- L = #sum { X*X*X*X : in(X) }.\n:- load(L), L*L = 4.";
  EXPECT_HAS(run_arete({"--profile"}, squared).err, "Advice: -:3");
}

TEST(Bounds, AStoppedRunPrintsBoth) {
  const Finished run = run_arete({"--time-limit=1", "--no-pass=all", "--stats"}, kHardToProve);
  EXPECT_EQ(run.status, 11);
  EXPECT_HAS(run.out, "Progression : [1;");
  EXPECT_HAS(run.out, "Bounds       : [1;2]");
  EXPECT_HAS(run.out, "Method       : cores");
  const auto json =
      nlohmann::json::parse(run_arete({"--time-limit=1", "--no-pass=all", "--outf=2"}, kHardToProve).out);
  EXPECT_EQ(json["Bounds"], nlohmann::json::parse(R"({"Lower": [1], "Upper": [2]})"));
}

TEST(Bounds, ClingosStrategiesNameAMethod) {
  for (const char* name : {"auto", "bb", "bb,hier", "usc,oll", "lns"}) {
    const Finished run = run_arete({"--opt-strategy", name, "-V0", "-q1"}, "1 { a; b }. :~ a. [3] :~ b. [2]");
    EXPECT_EQ(run.out, "b\nOptimization: 2\nOPTIMUM FOUND\n") << name;
  }
}

TEST(Bounds, BestPrintsOnlyTheCheapest) {
  EXPECT_TRUE(run_arete({"--best=2", "-V0"}, "{ a; b; c } = 1. :~ a. [3] :~ b. [1] :~ c. [2]")
                  .out.starts_with("b\nOptimization: 1\nc\nOptimization: 2\n"));
}

}  // namespace
}  // namespace arete::testing
