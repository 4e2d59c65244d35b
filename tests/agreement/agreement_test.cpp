// Arete against known answers and against clingo, in every configuration.
// The solver only ever runs in forks here, since forking needs a process without other threads.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/agreement/language_cases.h"
#include "tests/support/answer_sets.h"
#include "tests/support/clingo.h"
#include "tests/support/process.h"
#include "tests/support/random/comparison.h"
#include "tests/support/random/program.h"
#include "tests/support/random/shrink.h"
#include "tests/support/random/soak.h"

namespace arete::testing {
namespace {

std::string sorted_lines(std::vector<std::string> answers) {
  std::sort(answers.begin(), answers.end());
  std::string text;
  for (const std::string& answer : answers) text.append("{").append(answer).append("}\n");
  return text;
}

TEST(Language, EveryConfigurationFindsTheExpectedAnswers) {
  for (const LanguageCase& example : language_cases()) {
    for (Configuration& configuration : configurations()) {
      configuration.options.project = example.project;
      const Finished run = Process([&] {
                             return sorted_lines(answer_sets(example.program, configuration.options));
                           }).wait(std::chrono::seconds(10));
      EXPECT_EQ(run.out, sorted_lines(example.answers))
          << example.name << ", " << configuration.flags << ", status " << run.status << "\n"
          << run.err;
    }
  }
}

TEST(Language, ClingoConfirmsTheExpectedAnswers) {
  for (const LanguageCase& example : language_cases()) {
    const std::optional<Answers> all =
        clingo_answers(example.program, kMostAnswers, {example.project ? "--project" : "--project=no"});
    ASSERT_TRUE(all && !all->empty()) << example.name;
    EXPECT_EQ(sorted_lines(sorted_texts(expected_answers(Task::AllOptima, *all))),
              sorted_lines(example.answers))
        << example.name;
  }
}

TEST(RandomPrograms, AgreeWithClingo) {
  constexpr uint64_t kPrograms = 1000;
  Soak soak(configurations());
  for (uint64_t seed = 0; seed < kPrograms && soak.failed < 3; ++seed) {
    const std::string failure = soak.run(family_named("language"), seed);
    EXPECT_TRUE(failure.empty()) << failure;
  }
  std::printf("%s\n", soak.summary().c_str());
  // Agreeing on nothing, or on programs without answer sets, would prove little.
  EXPECT_GT(soak.agreed, kPrograms * 9 / 10);
  EXPECT_LT(soak.unsatisfiable, kPrograms * 4 / 10);
}

TEST(RandomPrograms, OfEachShapeAgreeWithClingo) {
  constexpr uint64_t kPrograms = 100;
  for (const Family& family : families().subspan(1)) {
    Soak soak(configurations());
    for (uint64_t seed = 0; seed < kPrograms && soak.failed < 2; ++seed) {
      const std::string failure = soak.run(family, seed);
      EXPECT_TRUE(failure.empty()) << failure;
    }
    EXPECT_GT(soak.agreed, kPrograms * 8 / 10) << family.name;
    EXPECT_LT(soak.unsatisfiable, kPrograms * 5 / 10) << family.name;
  }
}

// Agreement would prove little if the pass never ran, or ran on everything.
TEST(RandomPrograms, ReachTheirPassAndMissIt) {
  constexpr int kPrograms = 200;
  for (const Family& family : families()) {
    if (family.pass.empty()) continue;
    const Finished run =
        Process([&] {
          int reached = 0;
          for (int seed = 0; seed < kPrograms; ++seed) {
            const Trial trial = random_trial_of(family, seed);
            Solver solver(trial.options({.threads = 1}));
            solver.add(trial.arete_text());
            solver.solve({}, [](const Model&) { return false; });
            reached += static_cast<int>(std::ranges::count(solver.statistics().passes, family.pass));
          }
          return std::to_string(reached);
        }).wait(std::chrono::seconds(100));
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_GT(std::stoi(run.out), kPrograms / 8) << family.name;
    EXPECT_LT(std::stoi(run.out), kPrograms) << family.name;
  }
}

TEST(RandomPrograms, UseTheWholeLanguage) {
  std::string text;
  for (uint64_t seed = 0; seed < 1000; ++seed) text += random_trial(seed).arete_text();
  for (const char* construct : {"(1,)",
                                "(X;",
                                "1..",
                                "X&",
                                "X?",
                                "X^",
                                "~",
                                "**",
                                "|X",
                                "#inf",
                                "#sup",
                                "\\n",
                                "p'(",
                                "_X0'",
                                "(2*X+1",
                                "-p(",
                                "not not ",
                                "not p(_)",
                                "#true",
                                "#false : ",
                                "#count {",
                                "#sum {",
                                "#sum+ {",
                                "#min {",
                                "#max {",
                                "= #sum {",
                                "not #",
                                "{  }",
                                "{ -(",
                                " <> ",
                                " | ",
                                ":~ ",
                                "#minimize",
                                "#maximize",
                                "@-1",
                                "#show.",
                                "#show p/1",
                                "#show s(",
                                "#showp/1",
                                "#const k = k",
                                "no-guard",
                                "not part(",
                                "#project p/",
                                "#project p(",
                                "#defined",
                                "#external",
                                "#include",
                                "#program",
                                "#const",
                                ")?\n",
                                "#heuristic F ",
                                " TMF ",
                                ",factor]",
                                "_heuristic("}) {
    EXPECT_NE(text.find(construct), std::string::npos) << construct;
  }
}

TEST(RandomPrograms, ASeedFixesTheRules) {
  for (uint64_t seed = 0; seed < 20; ++seed) {
    EXPECT_EQ(random_trial(seed, true).clingo_text(), random_trial(seed, false).clingo_text());
  }
}

// The random programs avoid these forms, because clingo 5.4.1 gets them wrong.
TEST(Language, IsRightWhereClingoIsNot) {
  using Texts = std::vector<std::string>;
  for (const Configuration& configuration : configurations()) {
    const auto solve = [&](const char* program) { return answer_sets(program, configuration.options); };
    EXPECT_EQ(solve("{ x }. y :- not #count { 1 : x }. z :- not not { x }."), (Texts{"x z", "z"}));
    EXPECT_EQ(solve("d(2). d(1). not not p((1..X)/(X-1)) : d(X)."), Texts{"d(1) d(2)"});
    EXPECT_EQ(solve("1 #sum+ { 1 : p; -1 : p } 1."), Texts{"p"});
    EXPECT_EQ(solve("r(0). z | r(1;2) :- r(X), 2 != #max { X }."), (Texts{"r(0) r(1) r(2)", "r(0) z"}));
    EXPECT_EQ(solve("p(J..J+1) : J = (1;4)."), (Texts{"p(1) p(2)", "p(4) p(5)"}));
  }
}

TEST(Comparison, NoticesDuplicatesLossesAndWrongCosts) {
  const Answer cheap{{"a"}, {0, 1}};
  const Answer dear{{"a", "b"}, {0, 2}};
  const auto agrees = [&](Task task, const Answers& found) {
    return compare_answers(task, found, {cheap, dear}).empty();
  };
  EXPECT_TRUE(agrees(Task::All, {dear, cheap}));
  EXPECT_FALSE(agrees(Task::All, {dear}));
  EXPECT_FALSE(agrees(Task::All, {dear, cheap, cheap}));
  EXPECT_FALSE(agrees(Task::All, {cheap, cheap}));
  EXPECT_TRUE(agrees(Task::Optimum, {cheap}));
  EXPECT_FALSE(agrees(Task::Optimum, {dear}));
  EXPECT_FALSE(agrees(Task::Optimum, {}));

  EXPECT_TRUE(agrees(Task::AllOptima, {{{"a"}, {1}}}));
  EXPECT_FALSE(agrees(Task::AllOptima, {{{"a"}, {2}}}));
}

TEST(Shrinker, KeepsOnlyWhatTheFailureNeeds) {
  const Trial trial{.statements = {"d(1..3).", "{ a; b; c }.",
                                   "x :- d(X), not a, #count { 1 : b; 2 : c } > 0.", ":- a, b."},
                    .directives = {"#heuristic a. [1]"}};
  // The stand-in for a failure: a count derives x in some answer set.
  const Trial small = shrink(trial, [](const Trial& candidate) {
    const std::string text = candidate.clingo_text();
    const std::optional<Answers> answers = clingo_answers(text, kMostAnswers);
    return answers && text.find("#count") != std::string::npos &&
           std::any_of(answers->begin(), answers->end(),
                       [](const Answer& answer) { return answer.symbols.contains("x"); });
  });
  EXPECT_EQ(small.arete_text(), "x :- #count { c } > 0.\n");
}

}  // namespace
}  // namespace arete::testing
