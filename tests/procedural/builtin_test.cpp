// The built-in heuristics on generated instances. The encodings' constraints, run by clingo, check the
// answers.
#include <fmt/format.h>

#include <sstream>

#include "tests/procedural/scripted.h"
#include "tests/support/answer_sets.h"
#include "tests/tools/command.h"

namespace arete::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::IsEmpty;

const Lines kPupHeuristics = {"quickpup", "quickpup-star", "pred"};
const Lines kCcpHeuristics = {"a1a2", "a2f", "a2fo", "a2afo"};

const std::string kPupRules = R"(
  :- comUnit(U), maxElements(M), #count { Z : unit2zone(U,Z) } > M.
  :- comUnit(U), maxElements(M), #count { S : unit2sensor(U,S) } > M.
  linked(U,V) :- zone2sensor(Z,S), unit2zone(U,Z), unit2sensor(V,S), U != V.
  linked(U,V) :- linked(V,U).
  :- comUnit(U), maxPU(M), #count { V : linked(U,V) } > M.
  #show unit2zone/2. #show unit2sensor/2.
)";
const std::string kGuessedPup = kPupRules + R"(
  { unit2zone(U,Z) : comUnit(U) } = 1 :- zone2sensor(Z,_).
  { unit2sensor(U,S) : comUnit(U) } = 1 :- zone2sensor(_,S).
)";
// Here normal rules derive the atoms that the heuristics choose.
const std::string kDerivedPup = kPupRules + R"(
  item(zone(Z);sensor(S)) :- zone2sensor(Z,S).
  from(I,1) :- item(I).
  { from(I,U+1) } :- from(I,U), comUnit(U+1).
  unit2zone(U,Z) :- from(zone(Z),U), not from(zone(Z),U+1).
  unit2sensor(U,S) :- from(sensor(S),U), not from(sensor(S),U+1).
)";

// Rooms in rows, with a sensor at each door between two of them, and no unit to spare.
std::string rooms(int rows, int columns, int partners, int capacity = 2) {
  const int doors = rows * (columns - 1) + (rows - 1) * columns;
  const int units = (std::max(doors, rows * columns) + capacity - 1) / capacity;
  return fmt::format(R"(room(1..{},1..{}). maxPU({}). maxElements({}). comUnit(1..{}).
    zone2sensor(((R,C);(R,C+1)),east(R,C)) :- room(R,C), room(R,C+1).
    zone2sensor(((R,C);(R+1,C)),south(R,C)) :- room(R,C), room(R+1,C).)",
                     rows, columns, partners, capacity, units);
}

const std::string kCcp = R"(
  { vertex_color(V,1..N) } = 1 :- size(V,_), nrofcolors(N).
  { vertex_bin(V,1..N) } = 1 :- size(V,_), nrofbins(N).
  { edge_matching_selected(A,V) : edge_matching(A,V) } = 1 :- edge_matching(_,V).
  slot(1..C,1..B) :- nrofcolors(C), nrofbins(B).
  :- slot(C,B), maxbinsize(M), #sum { S,V : vertex_color(V,C), vertex_bin(V,B), size(V,S) } > M.
  :- path1(V), path2(W), vertex_color(V,C), vertex_color(W,C).
  :- edge_matching(A,_), maxborder(M), #count { V : edge_matching_selected(A,V) } > M.
  :- edge_matching_selected(A,V), edge_matching_selected(A,W), vertex_color(V,C), not vertex_color(W,C).
  later(W) :- vertex_color(V,C), vertex_color(W,C), V < W.
  joined(V) :- size(V,_), not later(V).
  joined(W) :- joined(V), near(V,W), vertex_color(V,C), vertex_color(W,C).
  near(V,W;W,V) :- edge(V,W).
  :- size(V,_), not joined(V).
  #show vertex_color/2. #show vertex_bin/2. #show edge_matching_selected/2.
)";

// Two tracks, which are the paths, and crossings between them. There are fewer areas than border elements.
std::string tracks(int length, int colours) {
  return fmt::format(R"(at(1..{}). nrofcolors({}). nrofbins(2). maxbinsize(6). maxborder(2).
    size((T,X),1+(X+T)\3) :- at(X), T = 1..2.
    edge((T,X),(T,X+1)) :- at(X), at(X+1), T = 1..2.
    path1((1,X)) :- at(X). path2((2,X)) :- at(X).
    size(cross(X),3) :- at(X), X\4 = 0.
    edge((1,X),cross(X);cross(X),(2,X)) :- size(cross(X),_).
    edge_matching(area(T,X),(T,Y)) :- at(X), X\3 != 0, Y = X..X+2, at(Y), T = 1..2.)",
                     length, colours);
}

class Builtin : public EachGrounding {
 protected:
  Builtin() { heuristic = nullptr; }

  void expect_solution(const std::string& name, const std::string& program) {
    SCOPED_TRACE(name);
    options.heuristic = name;
    const Lines answers = solve(program);
    ASSERT_EQ(answers.size(), 1);
    std::string demands;
    std::istringstream atoms(answers[0]);
    for (std::string atom; atoms >> atom;) demands += ":- not " + atom + ".\n";
    EXPECT_HAS(Process({"clingo", "-q"}, program + demands).wait().out, "\nSATISFIABLE");
  }
};
FOR_EACH_GROUNDING(Builtin);

TEST_P(Builtin, PartnerUnitsArePlacedWithoutAConflict) {
  for (const std::string& name : kPupHeuristics) {
    for (const std::string& instance : {rooms(2, 12, 2), rooms(4, 4, 4), rooms(3, 4, 2, 3)}) {
      expect_solution(name, kGuessedPup + instance);
      EXPECT_EQ(statistics.conflicts, 0) << name << instance;
    }
  }
}

TEST_P(Builtin, PartnerUnitsMayBeDerived) {
  for (const std::string& name : kPupHeuristics) expect_solution(name, kDerivedPup + rooms(2, 6, 2));
}

TEST_P(Builtin, PartnerUnitsMayBeDisconnected) {
  expect_solution("pred",
                  kGuessedPup + rooms(2, 4, 2) + "zone2sensor(x,(1;2)). zone2sensor(y,3). comUnit(6;7).");
  EXPECT_EQ(statistics.conflicts, 0);
}

TEST_P(Builtin, EachPupHeuristicHasItsOwnOrderOfUnits) {
  const std::string pair = kGuessedPup + "zone2sensor(z,s). comUnit(1..2). maxPU(2). maxElements(2).";
  options.heuristic = "quickpup";
  EXPECT_EQ(solve(pair), Lines{"unit2sensor(2,s) unit2zone(1,z)"});
  options.heuristic = "quickpup-star";
  EXPECT_EQ(solve(pair), Lines{"unit2sensor(1,s) unit2zone(1,z)"});
  // Only pred holds an unrelated unit to be worse than a new one.
  const std::string apart = pair + "zone2sensor(zz,t).";
  EXPECT_THAT(solve(apart).at(0), HasSubstr("unit2zone(1,zz)"));
  options.heuristic = "pred";
  EXPECT_THAT(solve(apart).at(0), HasSubstr("unit2zone(2,zz)"));
}

TEST_P(Builtin, ConfigurationsAreFoundWithoutAConflict) {
  for (const std::string& name : kCcpHeuristics) {
    expect_solution(name, kCcp + tracks(17, 10));
    EXPECT_EQ(statistics.conflicts, 0) << name;
  }
}

TEST_P(Builtin, ConstraintsThatThePlanIgnoresStillHold) {
  for (const std::string& name : kPupHeuristics)
    expect_solution(name,
                    kGuessedPup + rooms(2, 5, 2) + ":- not unit2zone(4,(1,1)). :- unit2sensor(4,east(1,1)).");
  for (const std::string& name : kCcpHeuristics)
    expect_solution(name, kCcp + tracks(7, 5) + ":- vertex_color((1,_),1). :- vertex_bin((2,1),1).");
}

TEST_P(Builtin, AllAnswerSetsRemain) {
  for (const auto& [names, program] : {std::pair{kPupHeuristics, kGuessedPup + rooms(2, 2, 1)},
                                       std::pair{kCcpHeuristics, kCcp + tracks(3, 2)}}) {
    const Lines expected = answer_sets(program, {.grounding = Grounding::Eager});
    ASSERT_THAT(expected, ::testing::Not(IsEmpty()));
    for (const std::string& name : names) {
      options.heuristic = name;
      EXPECT_EQ(solve(program, 0), expected) << name;
    }
  }
}

TEST_P(Builtin, ImpossibleInstancesAreRefuted) {
  for (const std::string& name : kPupHeuristics) {
    options.heuristic = name;
    EXPECT_THAT(solve(kGuessedPup + rooms(2, 3, 1)), IsEmpty()) << name;
  }
  for (const std::string& name : kCcpHeuristics) {
    options.heuristic = name;
    EXPECT_THAT(solve(kCcp + tracks(7, 2)), IsEmpty()) << name;
  }
}

TEST_P(Builtin, EmptyInstancesHaveTheEmptyAnswerSet) {
  options.heuristic = "pred";
  EXPECT_EQ(solve(kGuessedPup + "maxPU(2)."), Lines{""});
  options.heuristic = "a2afo";
  EXPECT_EQ(solve(kCcp + tracks(0, 0)), Lines{""});
}

TEST_P(Builtin, WhatTheProgramLacksIsListed) {
  options.heuristic = "pred";
  EXPECT_EQ(
      failure("comUnit(1). { unit2zone(1,1) }."),
      "the heuristic pred needs predicates that the program lacks: zone2sensor/2, maxPU/1, unit2sensor/2");
  EXPECT_THAT(failure(kGuessedPup), HasSubstr("exactly one fact of maxPU/1, not 0"));
  EXPECT_THAT(failure(kGuessedPup + "maxPU(many)."), HasSubstr("in maxPU/1, not many"));
  options.heuristic = "a2f";
  EXPECT_THAT(failure("edge(1,2). { a }."), HasSubstr("lacks: size/2, edge_matching/2, nrofcolors/1"));
}

TEST_P(Builtin, ThereCanBeOnlyOneHeuristic) {
  options.heuristic = "pred";
  options.heuristic_program = "cat";
  EXPECT_THAT(failure("a."), HasSubstr("there are pred and a heuristic program"));
  heuristic = std::make_shared<Scripted>();
  EXPECT_THAT(failure("a."), HasSubstr("set_heuristic and pred"));
}

TEST(HeuristicFlag, AnUnknownNameOrAnUnfitProgramIsBadInput) {
  const Finished unknown = run_arete({"--heuristic=hunch"}, "a.");
  EXPECT_EQ(unknown.status, 65);
  EXPECT_HAS(unknown.err,
             "unknown heuristic 'hunch': choose one of vsids, quickpup, quickpup-star, pred, a1a2");
  EXPECT_EQ(run_arete({"--heuristic=pred"}, "a.").status, 65);
}

}  // namespace
}  // namespace arete::testing
