// What directives and modifiers decide, as the decision trace and the first answer set show it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/heuristics/random_directives.h"
#include "tests/support/answer_sets.h"

namespace arete::heuristics {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using Lines = std::vector<std::string>;

struct Trace {
  Lines all;
  Lines directed;  // without "decide" and the position: "T a [1@0]"
  std::string answer;
  Statistics statistics;
};

Trace trace_of(const std::string& program, Options options) {
  Trace trace;
  options.on_decision = [&](std::string_view view) {
    const std::string& line = trace.all.emplace_back(view);
    if (line.ends_with(']'))
      trace.directed.push_back(line.substr(7, line.find(" by ") - 7) + line.substr(line.rfind(' ')));
  };
  Solver solver(options);
  solver.add(program, "test.lp");
  solver.solve({}, [&](const Model& model) {
    trace.answer = testing::describe(model);
    return false;
  });
  trace.statistics = solver.statistics();
  return trace;
}

class Guided : public ::testing::TestWithParam<Grounding> {
 protected:
  static Trace run(const std::string& program, Options options = {}) {
    options.grounding = GetParam();
    return trace_of(program, options);
  }
};

// m must be true, but the rule for it is still undecided.
const char* const kOneOfEach = "{t; f; u; x; y; h}. :- not t. :- f. m :- x. m :- y. :- not m.\n";

TEST_P(Guided, EverySignSetWithAndWithoutNegation) {
  for (const std::string signs : {"T", "M", "F", "TM", "MT", "TF", "FM", "TMF", "FMT", ""}) {
    for (const auto& [atom, sign] : {std::pair{"t", 'T'}, {"m", 'M'}, {"f", 'F'}, {"u", 'U'}}) {
      const bool satisfied = (signs.empty() ? "TM" : signs).find(sign) != std::string::npos;
      for (const std::string negation : {"", "not "}) {
        const std::string condition = negation + signs + ' ' + atom;
        const Trace trace = run(kOneOfEach + ("#heuristic h : " + condition + ". [1]"));
        EXPECT_EQ(trace.all.at(0) == "decide T h by test.lp:2 [1@0]", satisfied == negation.empty())
            << condition;
      }
    }
  }
}

// Examples 3 and 4 of the sign-set paper.
TEST_P(Guided, FalseHeadUnderMixedSigns) {
  const std::string directive = "#heuristic F h : TM m, T t, not TMF ";
  EXPECT_EQ(run(kOneOfEach + directive + "u.").all.at(0), "decide F h by test.lp:2 [0@0]");
  EXPECT_THAT(run(kOneOfEach + directive + "f.").directed, IsEmpty());
}

// Example 5.
TEST_P(Guided, DirectivesEnableEachOther) {
  const Trace trace =
      run("{ a(2;4;5;6;8) }. :- S = #sum { X : a(X) }, S \\ 2 != 0."
          "#heuristic a(5). [1] #heuristic a(4) : not a(5). [2] #heuristic F a(5) : a(4). [2]"
          "#heuristic a(6) : F a(5), T a(4). [2]");
  EXPECT_THAT(trace.directed, ElementsAre("T a(4) [2@0]", "F a(5) [2@0]", "T a(6) [2@0]"));
}

// Example 6: a greedy walk to the goal, through a choice rule with bounds and a condition.
TEST_P(Guided, WalksTowardsTheGoal) {
  const Trace trace = run(R"(
    square(0..5,0..4). wall(3,3). wall(2,1). wall(5,3). goal(1,3). at(4,2,0).
    next(X,Y,A,B) :- square(X,Y), square(A,B), |X-A| + |Y-B| = 1.
    done(T) :- at(X,Y,T), goal(X,Y).
    1 { go(A,B,T) : next(X,Y,A,B), not wall(A,B) } 1 :- at(X,Y,T), not done(T), T < 6.
    at(X,Y,T+1) :- go(X,Y,T).
    moved(T) :- go(_,_,T).
    seen(X,Y) :- at(X,Y,_).
    #heuristic go(A,B,T) : at(X,Y,T), next(X,Y,A,B), goal(GX,GY), not T seen(A,B), not T moved(T).
        [-(|A-GX| + |B-GY|)]
    #show done/1.)");
  EXPECT_THAT(trace.directed, ElementsAre("T go(4,3,0) [-3@0]", "T go(4,4,1) [-4@0]", "T go(3,4,2) [-3@0]",
                                          "T go(2,4,3) [-2@0]", "T go(2,3,4) [-1@0]", "T go(1,3,5) [0@0]"));
  EXPECT_EQ(trace.answer, "done(6)");
}

// Examples 7 to 9: a directive acts as its rewriting to the sign sets F, T and MT does.
TEST_P(Guided, SignSetsEqualTheirRewritings) {
  const std::pair<std::string, Lines> rewritings[] = {
      {"FMT A, not FT B", {"F A, not F B, not T B", "MT A, not F B, not T B"}},
      {"M A, not M B", {"MT A, F B, not T A", "MT A, T B, not T A", "MT A, not T A, not F B, not MT B"}},
  };
  for (const auto& [original, parts] : rewritings) {
    for (int pair = 0; pair < 16; ++pair) {
      const auto fires_first = [&](const Lines& bodies) {
        std::string program = kOneOfEach;
        for (std::string body : bodies) {
          std::replace(body.begin(), body.end(), 'A', "tmfu"[pair / 4]);
          std::replace(body.begin(), body.end(), 'B', "tmfu"[pair % 4]);
          program += "#heuristic h : " + body + ".\n";
        }
        return run(program).all.at(0).starts_with("decide T h by test.lp");
      };
      EXPECT_EQ(fires_first({original}), fires_first(parts)) << original << ", " << pair;
    }
  }
}

// Example 11.
TEST_P(Guided, AppliesTheRuleThatDerivesTheHead) {
  const Trace trace =
      run("x(1..2). {a(X) : x(X)}. b(X) :- x(X), not c(X). c(X) :- x(X), not b(X)."
          "#heuristic b(X) : x(X), not a(X). [X@2] #show b/1. #show c/1.");
  EXPECT_THAT(trace.directed, ElementsAre("T b(2) [2@2]", "T b(1) [1@2]"));
  EXPECT_EQ(trace.answer, "b(1) b(2)");
}

TEST_P(Guided, NeedsAnApplicableRuleAndTakesAnyOfSeveral) {
  EXPECT_THAT(run("{p; q}. h :- p, not q. #heuristic h. [5] #heuristic p. [1]").directed,
              ElementsAre("T p [1@0]", "T h [5@0]"));
  EXPECT_THAT(run("{p; q}. h :- not p. h :- not q. #heuristic h.").directed, ElementsAre("T h [0@0]"));
}

TEST_P(Guided, TiesGoToTheGreatestHeadThenToTrue) {
  EXPECT_THAT(run("{p(1;10;a); q}. #heuristic F q. #heuristic q. #heuristic F p(X) : X = (1;10;a).").directed,
              ElementsAre("F p(a) [0@0]", "F p(10) [0@0]", "F p(1) [0@0]", "T q [0@0]"));
}

// The first decision of the dynamic-aggregates paper.
TEST(DynamicAggregates, ReadTheCurrentSum) {
  const Trace trace = trace_of(R"(
    x(1..400). b(200). b(201).
    b(X) :- x(X), not c(X).
    c(X) :- x(X), not b(X).
    :- B = #sum { Y : b(Y) }, C = #sum { Y : c(Y) }, |B-C| > 1.
    #heuristic b(X) : x(X), not c(X), S = #sum { Y : c(Y) }, W = X, L = S. [W@L]
    #heuristic c(X) : x(X), not b(X), S = #sum { Y : b(Y) }, W = X, L = S. [W@L])",
                               {});
  EXPECT_EQ(trace.directed.at(0), "T c(400) [400@401]");
  EXPECT_EQ(trace.directed.at(1), "T c(399) [399@401]");
  EXPECT_EQ(trace.directed.at(2), "T b(398) [398@799]");
}

TEST_P(Guided, ElementsAreASetUnlessQuerySemanticsIsAsked) {
  const std::string program = "p(1,a). p(1,b). {h}. #heuristic h : S = #sum { W : p(W,_) }. [S]";
  EXPECT_THAT(run(program).directed, ElementsAre("T h [1@0]"));
  EXPECT_THAT(run(program, {.query_semantics = true}).directed, ElementsAre("T h [2@0]"));
}

TEST_P(Guided, AnEmptyExtremeDropsArithmeticButCompares) {
  EXPECT_THAT(run("{h}. {p(1)} :- h. :- p(1). #heuristic h : M = #max { X : p(X) }. [M+1]").directed,
              IsEmpty());
  EXPECT_THAT(run("{h; p(1)}. #heuristic h : #min { X : p(X) } > 9.").directed, ElementsAre("T h [0@0]"));
}

TEST_P(Guided, CountsDecisionsAndThoseUndone) {
  const std::string program =
      "{a; b; c; d}. :- a, c, d. :- a, c, not d. #heuristic a. [3]\n#heuristic c. [2]\n#heuristic b. [1]";
  const Statistics statistics = run(program).statistics;
  ASSERT_EQ(statistics.directives.size(), 3U);
  EXPECT_EQ(statistics.directives[1].position.line, 2U);
  EXPECT_EQ(statistics.directives[0].decisions, 1U);
  EXPECT_EQ(statistics.directives[0].undone, 0U);
  EXPECT_EQ(statistics.directives[1].decisions, 1U);
  EXPECT_EQ(statistics.directives[1].undone, 1U);
  EXPECT_THAT(run(program, {.ignore_heuristics = true}).directed, IsEmpty());
}

TEST_P(Guided, ActivityBreaksTiesOnRequest) {
  const std::string program = "{p(1..3)}. #heuristic p(X) : X = 1..3. #heuristic p(2). [1000,init]";
  EXPECT_EQ(run(program).directed.at(0), "T p(3) [0@0]");
  EXPECT_EQ(run(program, {.heuristic_ties = HeuristicTies::Activity}).directed.at(0), "T p(2) [0@0]");
}

TEST_P(Guided, ModifiersSteerTheDefault) {
  const std::string one = "{a; b; c}. :- a, b. :- a, c. :- b, c.";
  EXPECT_EQ(run(one + "#heuristic b. [1,true]").answer, "b");
  EXPECT_EQ(run(one + "#heuristic b. [1,true] #heuristic c. [2,true]").answer, "c");
  EXPECT_EQ(run(one + "#heuristic b. [1,sign]").answer, "b");
  EXPECT_EQ(run(one + "k(-true). #heuristic b : k(K). [1,K]").answer, "k(-true)");
  EXPECT_EQ(run(one + "#heuristic b. [1@1,sign] #heuristic b. [-1@2,sign]").answer, "");
  EXPECT_EQ(run(one + "#heuristic c. [5,level]").all.at(0), "decide F c by default");
  EXPECT_EQ(run(one + "#heuristic b. [100,init]").all.at(0), "decide F b by default");
  EXPECT_EQ(run(one + "#heuristic a. [-1,level] #heuristic b. [-1,level]").all.at(0),
            "decide F c by default");
  EXPECT_THAT(run(one + "_heuristic(c,true,1).").answer, HasSubstr(" c"));
  EXPECT_THAT(run(one + "_heuristic(a,sign,-1,1). _heuristic(a,sign,1,2).").answer, HasSubstr(" a"));
}

TEST_P(Guided, ModifierConditionsChangeDuringSearch) {
  const std::string program = "{a; b; c}. #heuristic b : a. [1,true] #heuristic c : not a. [1,true]";
  EXPECT_EQ(run(program + "#heuristic a. [9,true]").answer, "a b");
  EXPECT_EQ(run(program + "#heuristic a. [9,false]").answer, "c");
}

TEST_P(Guided, AModifierCannotMakeUpAtomsForEver) {
  EXPECT_THAT(testing::answer_sets("{p(3)}. p(X) :- p(X). #heuristic p(X+1) : p(X). [X,true]",
                                   {.grounding = GetParam()}),
              ElementsAre("", "p(3)"));
}

TEST_P(Guided, AFactMayBeTheHeadOfAnInstanceBesideADisjunction) {
  EXPECT_THAT(testing::answer_sets(
                  "r(X) :- d(X), not n(X). n(X) :- d(X), not r(X). r(1). r(X) | r(3) :- r(X). d(1..2)."
                  "#heuristic r(2) : r(1). #show r/1.",
                  {.grounding = GetParam()}),
              ElementsAre("r(1)", "r(1) r(2)"));
}

TEST_P(Guided, DirectivesGoBeforeModifiers) {
  EXPECT_EQ(run("{a; b}. :- a, b. #heuristic a. [9,true] #heuristic b. [-1@-1]").answer, "b");
}

TEST_P(Guided, DirectivesNeverChangeTheAnswerSets) {
  for (uint32_t seed = 0; seed < 60; ++seed) {
    const std::string program = joined(random_guided_program(seed));
    ASSERT_EQ(testing::answer_sets(program, {.grounding = GetParam()}),
              testing::answer_sets(program, {.grounding = Grounding::Eager, .ignore_heuristics = true}))
        << program;
  }
}

// Up to the first conflict or default decision, after which the assignment itself may differ.
TEST_P(Guided, ShufflingStatementsDoesNotChangeTheChoice) {
  size_t compared = 0;
  for (uint32_t seed = 0; seed < 150; ++seed) {
    Lines statements = random_guided_program(seed);
    const Trace before = run(joined(statements));
    std::shuffle(statements.begin(), statements.end(), std::mt19937(seed));
    const Trace after = run(joined(statements));
    if (before.statistics.conflicts + after.statistics.conflicts > 0) continue;
    for (size_t i = 0; i < before.all.size() && before.all[i].ends_with(']'); ++i, ++compared) {
      ASSERT_EQ(before.directed[i], after.directed.at(i)) << joined(statements);
    }
  }
  EXPECT_GT(compared, 100U);
}

INSTANTIATE_TEST_SUITE_P(Strategies, Guided,
                         ::testing::Values(Grounding::Auto, Grounding::Lazy, Grounding::Eager));

}  // namespace
}  // namespace arete::heuristics
