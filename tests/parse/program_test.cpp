// The form in which the engine gets a program, and that it stays small for large input.
#include "tests/parse/reading.h"

namespace arete::parse {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

template <class Write>
std::string for_numbers(int count, const Write& write) {
  std::string text;
  for (int i = 0; i < count; ++i) text += write(std::to_string(i), std::to_string(i + 1));
  return text;
}

Aggregate only_aggregate(const std::string& text) {
  const Program program = Reading(text).reader.build({});
  EXPECT_EQ(program.aggregates.size(), 1U) << text;
  return program.aggregates.at(0);
}

TEST(Program, HasPlainRulesWithDenseVariables) {
  EXPECT_EQ(rules_of("p(1+2). q(Y,1..X) :- r(_,X,Y), 1 < 2. s :- 2 < 1."),
            "p(3).\nq(V0,V1) :- r(V2,V3,V0), V1 = 1..V3.\n");
  EXPECT_EQ(rules_of("a :- q(X), not p(X,_). b :- not p(1,_)."),
            "aux_some1(V0) :- p(V0,V1).\na :- q(V0), not aux_some1(V0).\nb :- not aux_some1(1).\n");
  EXPECT_EQ(rules_of("a | b :- c. #external c."), "a :- c, not b.\nb :- c, not a.\n");
}

TEST(Program, SaysAnUpperBoundWithNot) {
  EXPECT_EQ(rules_of("{ p(1,1) }. :- n(G), not m(G), #count { X : p(G,X) } <= 2."),
            "{ p(1,1) }.\n"
            "aux_context1(V0,2) :- n(V0).\n"
            "aux_element2(V0,V1) :- aux_context1(V0,2), p(V0,V1).\n"
            ":- n(V0), not m(V0), not aux_test3(V0,2).\n"
            "aux_test3(V0,V1) :- aux_context1(V0,V1), #count { V2 : aux_element2(V0,V2) } > V1.\n");
}

TEST(Program, ClassifiesAggregates) {
  const Aggregate fixed =
      only_aggregate("p(1,2). q(X,Y) :- p(X,Y), not p(Y,X). a(G) :- p(_,G), #sum { X : q(X,G) } > 1.");
  EXPECT_TRUE(fixed.fixed && fixed.value && fixed.tests.empty());
  EXPECT_EQ(fixed.fixed_elements.at(0).body.literals.at(0).atom.arguments.at(1).id, 0U);

  const Aggregate assigned = only_aggregate("p(1) :- not q. q :- not p(1). s(S) :- S = #sum { X : p(X) }.");
  EXPECT_TRUE(!assigned.fixed && assigned.value && !assigned.cyclic);

  EXPECT_TRUE(only_aggregate("a :- #count { 1 : not a } > 0.").cyclic);
  EXPECT_TRUE(only_aggregate("a :- #count { 1 : a; 2 : b } != 1.").not_convex);
  EXPECT_FALSE(only_aggregate("{ b }. a :- #count { 1 : b } != 1.").not_convex);
  EXPECT_EQ(only_aggregate("a :- #sum { -1 : a } <= 0.").tests.at(0).relation, Relation::LessEqual);
  EXPECT_EQ(only_aggregate("{ b }. a :- #min { 1 : b } >= 0.").tests.at(0).relation, Relation::Less);
}

TEST(Program, KeepsTheLocationOfTheStatement) {
  Reading reading("b.\n1 { a(1); % first\n  a(2) : c }  1 :- b.");
  for (const Rule& rule : reading.reader.build({}).rules) {
    EXPECT_EQ(reading.diagnostics.position(rule.location).line, 2U);
    EXPECT_EQ(reading.diagnostics.excerpt(rule.location), "1 { a(1); a(2) : c } 1 :- b.");
  }
}

TEST(Directives, TellSignsFromVariables) {
  EXPECT_EQ(rules_of("#heuristic F p(T) : FT q(T,M), not T -r(F), M s(F), T - n < M.\n[T@M]"),
            "#heuristic F p(V0) : TF q(V0,V1), not T -r(V2), M s(V2), (V0-n) < V1. [V0@V1]\n");
  EXPECT_EQ(rules_of("#heuristic a : not not_b, not not c."), "#heuristic T a : not not_b, c. [0@0]\n");
  EXPECT_EQ(rules_of("#heuristic a : b. [1] #heuristic a. [1,true]", {.ignore_heuristics = true}), "");
}

TEST(Directives, ReadAggregatesAsSetsOrAsMultisets) {
  const std::string text = "#heuristic a : b, S = #sum { W : p(W,X); W : M q(W) }. [S]";
  EXPECT_EQ(rules_of(text),
            "#heuristic T a : b, V0 = V1, V0 = #sum { V2 : T p(V2,V3); V4 : M q(V4) }. [V1@0]\n");
  EXPECT_EQ(
      rules_of(text, {.query_semantics = true}),
      "#heuristic T a : T b, V0 = V1, V0 = #sum { V2,0,V2,V3 : T p(V2,V3); V4,1,V4 : M q(V4) }. [V1@0]\n");
}

TEST(Directives, ListAggregatesAfterThoseThatBindTheirGroup) {
  const Program program =
      Reading("#heuristic a : #min { X : p(N,X) } = M, #count { Y : q(Y) } = N. [M]").reader.build({});
  EXPECT_EQ(program.directives.at(0).aggregates.at(0).function, Function::Count);
  EXPECT_EQ(program.directives.at(0).aggregates.at(1).group.size(), 1U);
}

TEST(Modifiers, ComeFromStatementsAndFromAtoms) {
  const Program program = Reading("#heuristic p(X) : q(X), not r(X). [X@2,level]").reader.build({});
  EXPECT_EQ(program.modifiers.at(0).body.literals.at(1).sign, Sign::Positive);
  EXPECT_EQ(program.modifiers.at(0).body.literals.at(1).truths, kFalse);
  EXPECT_THAT(rules_of("_heuristic(a,sign,-1)."),
              EndsWith("#heuristic V0 : _heuristic(V0,V1,V2). [V2@|V2|,V1]\n"));
  EXPECT_THAT(rules_of("{ b }. #heuristic a : 1 { b }. [1,true]"), HasSubstr("#heuristic a : aux_body"));
}

TEST(GroundRules, AreFoldedFromSixteenOn) {
  const auto rule = [](const std::string& i, const std::string& next) {
    return "p(" + i + ",k) :- not q(" + next + ").\n";
  };
  EXPECT_EQ(rules_of(for_numbers(15, rule)), for_numbers(15, rule));
  const auto row = [](const std::string& i, const std::string& next) {
    return "aux_rows1(" + i + "," + next + ").\n";
  };
  EXPECT_EQ(rules_of(for_numbers(16, rule)),
            for_numbers(16, row) + "p(V0,k) :- aux_rows1(V0,V1), not q(V1).\n");
}

TEST(LargeInput, HasConstantsReplacedInFactsOfAnyDepth) {
  const auto list = [](const char* end) {
    return "l(" + repeat("c(1,", 100000) + end + repeat(")", 100001) + ".\n";
  };
  EXPECT_TRUE(rules_of("#const nil=0. " + list("nil")) == list("0"));
}

// Anything quadratic would take minutes here.
TEST(LargeInput, StaysLinear) {
  constexpr int kCount = 50000;
  const auto rule_count = [](const std::string& text) { return Reading(text).reader.build({}).rules.size(); };
  const auto equality = [](const std::string& i, const std::string& next) {
    return "X" + i + " = X" + next + "+1, ";
  };
  EXPECT_EQ(rule_count("p(X0) :- " + for_numbers(kCount, equality) + "X50000 = 0."), 1U);
  const std::string atoms =
      for_numbers(kCount, [](const std::string& i, const std::string&) { return "p(" + i + ");"; }) + "q";
  EXPECT_LT(rule_count("{ " + atoms + " } = 2."), 10U);
  EXPECT_LT(rule_count(atoms + " :- " + atoms + "; r."), 10U);
}

}  // namespace
}  // namespace arete::parse
