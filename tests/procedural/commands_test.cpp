// What a heuristic can tell the search, and how misuse ends.
#include <cmath>
#include <random>

#include "tests/procedural/scripted.h"
#include "tests/support/answer_sets.h"

namespace arete::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

using Commands = EachGrounding;
FOR_EACH_GROUNDING(Commands);

TEST_P(Commands, AListIsChosenInOrder) {
  Lines trace;
  options.on_decision = [&](std::string_view line) { trace.emplace_back(line); };
  heuristic->turns = {choosing({"p(3)", "not p(1)", "p(3)", "p(2)"})};
  EXPECT_THAT(solve("{ p(1..3) }."), ElementsAre("p(2) p(3)"));
  EXPECT_THAT(trace, ElementsAre("decide T p(3) by heuristic", "decide F p(1) by heuristic",
                                 "decide T p(2) by heuristic"));
}

TEST_P(Commands, ADerivedAtomCanBeChosenBeforeItIsInstantiated) {
  heuristic->turns = {choosing({"c(7)"})};
  EXPECT_THAT(solve("1 { a(1..9) } 1. b(X) :- a(X). c(X+1) :- b(X)."), ElementsAre("a(6) b(6) c(7)"));
}

TEST_P(Commands, AnUnderivableAtomTurnsOutFalse) {
  heuristic->turns = {choosing({"b(5)"})};
  EXPECT_THAT(solve("{ a(1) }. b(X) :- a(X).", 0), ElementsAre("", "a(1) b(1)"));
}

TEST_P(Commands, UnrollUndoesDecisionsUntilTheAtomIsFree) {
  heuristic->turns = {choosing({"a", "b", "c"}),
                      [](Search& search) { search.unroll(literal_of(search, "d").atom); },
                      choosing({"not b", "not c"})};
  EXPECT_THAT(solve("{ a; b; c }. d :- b."), ElementsAre("a"));
  EXPECT_THAT(heuristic->heard({"inconsistent"}), IsEmpty());
}

TEST_P(Commands, UnrollWithoutAnAtomUndoesEverything) {
  heuristic->turns = {choosing({"a", "b"}), [](Search& search) { search.unroll(std::nullopt); },
                      choosing({"not a", "not b"})};
  EXPECT_THAT(solve("{ a; b }."), ElementsAre(""));
}

TEST_P(Commands, FallBackLeavesThatManyDecisions) {
  Lines causes;
  options.on_decision = [&](std::string_view line) { causes.emplace_back(line.substr(line.rfind(' ') + 1)); };
  const auto choose_a_free_atom = [](Search& search) {
    for (const char* text : {"p(1)", "p(2)", "p(3)", "p(4)"}) {
      const AtomLiteral literal = literal_of(search, text);
      if (!search.value(literal.atom)) return search.choose(literal);
    }
  };
  heuristic->turns = {[](Search& search) { search.fall_back(2); }, choose_a_free_atom};
  solve("{ p(1..4) }.");
  EXPECT_THAT(causes, ElementsAre("default", "default", "heuristic", "default"));
}

TEST_P(Commands, FallBackTakesActivitiesAndSigns) {
  Lines trace;
  options.on_decision = [&](std::string_view line) { trace.emplace_back(line); };
  heuristic->turns = {[](Search& search) {
    const auto atom = [&](const char* text) { return literal_of(search, text).atom; };
    const Preference preferences[] = {
        {atom("a"), 100, 1, 1}, {atom("b"), 300, 1, -1}, {atom("c"), 200, 1, 1}};
    search.fall_back(0, preferences);
  }};
  solve("{ a; b; c }.");
  EXPECT_THAT(trace, ElementsAre("decide F b by default", "decide T c by default", "decide T a by default"));
}

TEST_P(Commands, FallBackTakesFactors) {
  for (const std::string favoured : {"c", "d"}) {
    Lines trace;
    options.on_decision = [&](std::string_view line) { trace.emplace_back(line); };
    heuristic->turns = {[&](Search& search) {
      const Preference preferences[] = {{.atom = literal_of(search, "a").atom, .activity = 50, .sign = 1},
                                        {.atom = literal_of(search, favoured).atom, .factor = 1000}};
      search.fall_back(0, preferences);
    }};
    solve("{ a; c; d }. :- a, not c, not d. :- a, c, not d. :- a, not c, d. :- a, c, d.");
    // Both take part in the conflicts that make a false, and are the last two decisions.
    ASSERT_GE(trace.size(), 2);
    EXPECT_THAT(trace[trace.size() - 2], HasSubstr(' ' + favoured + " by default"));
  }
}

TEST_P(Commands, AConstraintRemovesExactlyItsAnswerSets) {
  heuristic->turns = {[](Search& search) {
    const AtomLiteral nogood[] = {literal_of(search, "a"), literal_of(search, "not c")};
    search.add_constraint(nogood);
  }};
  EXPECT_THAT(solve("{ a; b }. c :- b.", 0), ElementsAre("", "a b c", "b c"));
}

TEST_P(Commands, AConstraintMayBeViolatedAlready) {
  heuristic->turns = {choosing({"a", "b"}), [](Search& search) {
                        const AtomLiteral nogood[] = {literal_of(search, "a"), literal_of(search, "b")};
                        search.add_constraint(nogood);
                      }};
  EXPECT_THAT(solve("{ a; b }.", 0), ElementsAre("", "a", "b"));
}

TEST_P(Commands, TheEmptyConstraintLeavesNoAnswerSet) {
  heuristic->turns = {[](Search& search) { search.add_constraint({}); }};
  EXPECT_THAT(solve("{ a }."), IsEmpty());
}

TEST_P(Commands, RandomChoicesNeverChangeTheAnswerSets) {
  const std::string program =
      "n(1..4). { a(X) } :- n(X). b(X) :- n(X), not a(X), not c(X). c(X) :- n(X), not b(X), X < 3."
      "r(1) :- a(1). r(X+1) :- r(X), a(X+1). r(X) :- r(X+1), n(X). :- r(3), b(4)."
      "s(N) :- N = #count { X : b(X) }. :- s(2), not c(1).";
  for (const std::string& tail : Lines{"", "#minimize { 1,X : b(X); 1,X : a(X), X < 3 }."}) {
    const Lines expected = answer_sets(program + tail);
    options.opt_mode = OptMode::OptN;
    for (uint32_t seed = 0; seed < 40; ++seed) {
      std::mt19937 random(seed);
      heuristic->turns.assign(300, [&](Search& search) {
        const std::string atom = "abcrs"[random() % 5] + ('(' + std::to_string(random() % 6) + ')');
        const AtomLiteral literal{literal_of(search, atom).atom, random() % 2 == 0};
        if (random() % 8 == 0) search.unroll(literal.atom);
        search.choose(literal);
        if (random() % 8 == 0) search.fall_back(1);
      });
      ASSERT_EQ(solve(program + tail, 0), expected) << "seed " << seed << ' ' << tail;
    }
  }
}

TEST_P(Commands, MisuseIsAnError) {
  const auto error_of = [&](const Scripted::Turn& turn) {
    heuristic->turns.assign(20'000, turn);
    return failure("{ a }. f.");
  };
  EXPECT_THAT(error_of([](Search&) {}), HasSubstr("gave no command"));
  EXPECT_THAT(error_of([](Search& search) { search.choose({99, true}); }), HasSubstr("does not exist"));
  EXPECT_THAT(error_of([](Search& search) { search.atom(Symbol::number(1)); }), HasSubstr("not an atom"));
  EXPECT_THAT(error_of([](Search& search) { search.subscribe("a", 0); }), HasSubstr("only in on_start"));
  EXPECT_THAT(error_of(choosing({"not f"})), HasSubstr("keeps choosing"));
  EXPECT_THAT(error_of([](Search& search) {
                const Preference preference{literal_of(search, "a").atom, std::nan("")};
                search.fall_back(1, {&preference, 1});
              }),
              HasSubstr("not a usable number"));
  heuristic->start = choosing({"a"});
  EXPECT_THAT(failure("{ a }."), HasSubstr("only in on_choice_required"));
}

TEST_P(Commands, AnExceptionReachesTheCaller) {
  heuristic->turns = {[](Search&) { throw std::range_error("mine"); }};
  EXPECT_THROW(solve("{ a }."), std::range_error);
}

TEST_P(Commands, ACancelledHeuristicOwesNoCommand) {
  Solver solver({.grounding = GetParam()});
  solver.add("{ a }.");
  solver.set_heuristic(heuristic);
  heuristic->turns = {[&](Search& search) {
    EXPECT_FALSE(search.cancelled());
    solver.cancel();
    EXPECT_TRUE(search.cancelled());
  }};
  EXPECT_TRUE(solver.solve().interrupted);
  EXPECT_TRUE(solver.solve().satisfiable());
}

}  // namespace
}  // namespace arete::testing
