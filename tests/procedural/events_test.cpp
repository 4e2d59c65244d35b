// What a heuristic hears and can ask.
#include "tests/procedural/scripted.h"

namespace arete::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;
using ::testing::UnorderedElementsAre;

using Events = EachGrounding;
FOR_EACH_GROUNDING(Events);

TEST_P(Events, StartComesFirstAndFinishLast) {
  solve("{ a }.");
  EXPECT_THAT(heuristic->log, ElementsAre("start", "choice", "finish"));
}

TEST_P(Events, FactsAreWhatHoldsBeforeAnyDecision) {
  const auto texts = [](const std::vector<Symbol>& symbols) {
    Lines lines;
    for (const Symbol& symbol : symbols) lines.push_back(symbol.to_string());
    return lines;
  };
  const auto check = [&](Search& search) {
    EXPECT_THAT(texts(search.facts("p", 1)), UnorderedElementsAre("p(1)", "p(\"x y\")"));
    EXPECT_THAT(texts(search.facts("-p", 1)), ElementsAre("-p(2)"));
    EXPECT_THAT(texts(search.facts("q", 1)), ElementsAre("q(0)"));
    EXPECT_THAT(search.facts("p", 2), IsEmpty());
    EXPECT_TRUE(search.has_predicate("q", 1));
    EXPECT_FALSE(search.has_predicate("q", 2));
    search.fall_back(0);
  };
  heuristic->turns = {choosing({"q(1)"}), check};
  solve("p(1). p(\"x y\"). -p(2). q(0). { q(X) } :- p(X).");
  EXPECT_TRUE(heuristic->turns.empty());
}

TEST_P(Events, ValuesFollowTheAssignment) {
  heuristic->turns = {choosing({"a"}), [](Search& search) {
                        const auto value = [&](const char* text) {
                          return search.value(literal_of(search, text).atom);
                        };
                        EXPECT_EQ(value("b"), true);
                        EXPECT_EQ(value("c"), std::nullopt);
                        EXPECT_EQ(value("f(1)"), true);
                        EXPECT_EQ(value("f(2)"), false);
                        EXPECT_EQ(value("stranger"), false);
                        search.fall_back(0);
                      }};
  solve("{ a; c }. b :- a. f(1).");
  EXPECT_TRUE(heuristic->turns.empty());
}

TEST_P(Events, OnlySubscribedPredicatesAreReported) {
  heuristic->start = [](Search& search) {
    search.subscribe("b", 1);
    search.subscribe("absent", 3);
  };
  heuristic->turns = {choosing({"a(1)"}), [](Search& search) { search.unroll(std::nullopt); }};
  solve("{ a(1) }. b(X) :- a(X).");
  EXPECT_THAT(heuristic->heard({"new", "true", "unrolled"}),
              ElementsAre("new b(1)", "true b(1)", "unrolled b(1)"));
}

TEST_P(Events, AnAtomIsNewWhenItIsInstantiated) {
  heuristic->start = [](Search& search) { search.subscribe("b", 1); };
  heuristic->turns = {choosing({"a(1)"})};
  solve("{ a(1) }. b(X) :- a(X).");
  EXPECT_EQ(heuristic->heard({"new", "choice"}), GetParam() == Grounding::Lazy
                                                     ? (Lines{"choice", "new b(1)", "choice"})
                                                     : (Lines{"new b(1)", "choice", "choice"}));
}

TEST_P(Events, SubscribedFactsAreTrueFromTheStart) {
  heuristic->start = [](Search& search) { search.subscribe("f", 1); };
  solve("f(1..2). { a }.");
  EXPECT_THAT(heuristic->heard({"true"}), UnorderedElementsAre("true f(1)", "true f(2)"));
}

TEST_P(Events, AFlippedAtomIsUnrolledBeforeItIsReportedAgain) {
  heuristic->start = [](Search& search) { search.subscribe("a", 0); };
  heuristic->turns = {choosing({"not a"}), [](Search& search) {
                        search.unroll(std::nullopt);
                        search.choose(literal_of(search, "a"));
                      }};
  solve("{ a }.");
  EXPECT_THAT(heuristic->heard({"true", "unrolled"}), ElementsAre("true not a", "unrolled not a", "true a"));
}

TEST_P(Events, AFalseChoiceIsInconsistentAndDropsTheRest) {
  heuristic->turns = {choosing({"a", "not b", "c"}), choosing({"not c"})};
  EXPECT_THAT(solve("{ a; c }. b :- a."), ElementsAre("a b"));
  EXPECT_THAT(heuristic->heard({"inconsistent", "conflict"}), ElementsAre("inconsistent not b"));
}

TEST_P(Events, AConflictNamesItsCauseItsNogoodAndTheLastValidChoice) {
  heuristic->turns = {choosing({"a", "b", "d"}), choosing({"not c", "not d"})};
  EXPECT_THAT(solve("{ a; b; c; d }. :- a, b, not c. :- a, b, not d. :- a, b, e. e :- b, c, d."),
              ElementsAre("a"));
  EXPECT_THAT(heuristic->heard({"inconsistent", "learned", "conflict"}),
              ElementsAre("inconsistent b", "learned a b", "conflict a"));
}

TEST_P(Events, RestartsAndAllConflictsAreReported) {
  heuristic->turns.assign(100'000, [](Search& search) { search.fall_back(100); });
  EXPECT_THAT(solve(kCrowdedHoles), IsEmpty());
  EXPECT_THAT(heuristic->log, Contains("restart"));
  EXPECT_EQ(heuristic->heard({"restart"}).size(), statistics.restarts);
  // The last few may end the search before there is another decision.
  EXPECT_NEAR(heuristic->heard({"conflict"}).size(), statistics.conflicts, 50);
}

}  // namespace
}  // namespace arete::testing
