// The command's flags, text output and exit statuses.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

constexpr const char* kFourAnswers = "{ a; b }. c.";
constexpr const char* kTwoOptima = "{ a; b; c }. :- not a, not b. :~ a. [1@1,a] :~ b. [1@1,b] :~ not c. [2]";

std::string without_times(const std::string& out) {
  return out.substr(0, out.find("Time         :"));
}

TEST(Text, OneAnswer) {
  const Finished run = run_arete({}, "p(1).");
  EXPECT_EQ(run.status, 30);
  EXPECT_TRUE(run.out.starts_with("arete version "));
  EXPECT_EQ(
      without_times(run.out.substr(run.out.find('\n') + 1)),
      "Reading from stdin\nSolving...\nAnswer: 1\np(1)\nSATISFIABLE\n\nModels       : 1\nCalls        : 1\n");
  EXPECT_EQ(run.err, "");
}

TEST(Text, Unsatisfiable) {
  const Finished run = run_arete({"-"}, "a. :- a.");
  EXPECT_EQ(run.status, 20);
  EXPECT_HAS(run.out, "Solving...\nUNSATISFIABLE\n\nModels       : 0\n");
}

TEST(Text, EverySpellingOfTheNumberOfAnswers) {
  for (const Words& words :
       {Words{"0"}, {"-n0"}, {"-n", "0"}, {"--models=0"}, {"--models", "0"}, {"-n1", "-n9"}}) {
    const Finished run = run_arete(words, kFourAnswers);
    EXPECT_EQ(run.status, 30) << words[0];
    EXPECT_HAS(run.out, "Models       : 4\n");
  }
  const Finished run = run_arete({"2"}, kFourAnswers);
  EXPECT_EQ(run.status, 10);
  EXPECT_HAS(run.out, "Models       : 2+\n");
}

TEST(Text, FlagsThatChangeWhatIsPrinted) {
  struct Case {
    Words words;
    const char* program;
    const char* out;
  };
  for (const Case& each : std::initializer_list<Case>{
           {{"-c", "n=2+3", "--const", "m=f(a)"}, "#const n=1. p(n,m).", "p(5,f(a))\nSATISFIABLE\n"},
           {{"-cn=-1"}, "p(n).", "p(-1)\nSATISFIABLE\n"},
           {{"-q", "0"}, kFourAnswers, "SATISFIABLE\n"},
           {{"--outf=3"}, kFourAnswers, ""},
           {{"--filter=q"}, "p(1). q(2).", "q(2)\nSATISFIABLE\n"},
           {{"-f", "r,q/2"}, "q(1). q(1,2).", "q(1,2)\nSATISFIABLE\n"},
           {{"--project", "0"}, "{ a; b }. c. #show c/0.", "c\nSATISFIABLE\n"},
           {{"-q1"}, "{ a }. :~ not a. [3]", "a\nOptimization: 0\nOPTIMUM FOUND\n"},
           {{"--quiet=2,1"}, kTwoOptima, "Optimization: 1 0\nOPTIMUM FOUND\n"},
           {{"--opt-mode=enum,2", "0"}, "{ a }. :~ not a. [3]", "a\nOptimization: 0\nSATISFIABLE\n"},
           {{"--opt-mode=ignore"}, "a. :~ a. [3]", "a\nSATISFIABLE\n"},
           {{"-e", "cautious", "--quiet=1"}, kFourAnswers, "c\nSATISFIABLE\n"},
           {{"--heuristic=DOMAIN"}, "{ a }. #heuristic a. [1,true]", "a\nSATISFIABLE\n"},
           {{"--heuristic-ties=term"}, "{ p(1..3) } = 1. #heuristic p(X) : X = 1..3.", "p(3)\nSATISFIABLE\n"},
           {{"-t", "2", "--seed=7", "--k-rules=inf", "--k-constraints=1", "--accumulate"},
            "a.",
            "a\nSATISFIABLE\n"},
       }) {
    Words words = each.words;
    words.emplace_back("-V0");
    EXPECT_EQ(run_arete(words, each.program).out, each.out) << words[0];
  }
}

TEST(Text, AllOptimaAreNumberedAfresh) {
  const Finished run = run_arete({"--opt-mode=optN", "--quiet=1"}, kTwoOptima);
  EXPECT_EQ(run.status, 30);
  EXPECT_HAS(run.out, "Solving...\nAnswer: 1\n");
  EXPECT_HAS(run.out, "Optimization: 1 0\nAnswer: 2\n");
  EXPECT_HAS(run.out, "Optimization: 1 0\nOPTIMUM FOUND\n");
  EXPECT_HAS(run.out, "  Optimum    : yes\n  Optimal    : 2\nOptimization : 1 0\n");
}

TEST(Text, Consequences) {
  EXPECT_HAS(run_arete({"--enum-mode=brave", "-q"}, kFourAnswers).out,
             "  Brave      : yes\nConsequences : 3\n");
  EXPECT_HAS(run_arete({"-q"}, "{ p(1) }. p(2). p(X)?").out, "  Cautious   : yes\nConsequences : 1\n");
}

TEST(Text, StatisticsAndTrace) {
  const char* program = "d(1). { p(X) } :- d(X).\n#heuristic p(X) : d(X). [4]";
  const Finished run = run_arete({"--stats", "--grounding=lazy", "--trace-decisions"}, program);
  EXPECT_HAS(run.out, "\nConflicts    : 0\n");
  EXPECT_HAS(run.out, "  Fixed      : d/1\n  Open       : p/1\n");
  EXPECT_HAS(run.out, ":2 (Decisions: 1 Undone: 0)\n");
  EXPECT_TRUE(run.err.starts_with("decide T p(1) by ")) << run.err;
  EXPECT_HAS(run.err, ":2 [4@0]\n");
  EXPECT_FALSE(has(run_arete({"--ignore-heuristics", "--trace-decisions"}, program).err, "[4@0]"));
}

TEST(Text, ClingoReadsTheGroundProgramBack) {
  const Finished run =
      run_in_shell(R"("$0" --text | clingo 0 -q)", "d(1..3). { p(X) } :- d(X). :- p(X), p(X+1).");
  EXPECT_HAS(run.out, "Models       : 5\n");
  EXPECT_EQ(run_arete({"--text"}, "a.").status, 0);
}

TEST(Messages, WarningsCanBeSilenced) {
  EXPECT_HAS(run_arete({}, "a :- b.").err, "warning");
  EXPECT_EQ(run_arete({"--warn=none"}, "a :- b.").err, "");
  EXPECT_EQ(run_arete({"-W", "none"}, "a :- b.").err, "");
}

TEST(Messages, BadInput) {
  const Finished run = run_arete({}, "a.\np(X).");
  EXPECT_EQ(run.status, 65);
  EXPECT_HAS(run.err, ":2:");
  EXPECT_HAS(run.out, "UNKNOWN\n\nModels       : 0+\n");
  const Finished missing = run_arete({"no-such.lp", "nor-this.lp"});
  EXPECT_EQ(missing.status, 65);
  EXPECT_HAS(missing.err, "no-such.lp");
  EXPECT_HAS(missing.err, "nor-this.lp");
}

TEST(Messages, BadFlagsAreNamed) {
  for (const std::string flag :
       {"--frobnicate", "--models=-2", "--models=2x", "--const=N=1", "--const=n=X", "--const=n", "--outf=7",
        "--opt-mode=best", "--opt-mode=opt,x", "--quiet=3", "--threads=0", "--time-limit=nan",
        "--k-rules=many", "--memory-limit=1G", "--seed"}) {
    const Finished run = run_arete({flag}, "a.");
    EXPECT_EQ(run.status, 65) << flag;
    EXPECT_EQ(run.out, "") << flag;
    EXPECT_HAS(run.err, flag.substr(0, flag.find('=')));
  }
  EXPECT_EQ(run_arete({"--grounding=eager", "--accumulate"}, "a.").status, 65);
  EXPECT_EQ(run_arete({"--heuristic=unheard-of"}, "a.").status, 65);
}

TEST(Messages, HelpAndVersion) {
  const Finished help = run_arete({"--help"});
  EXPECT_EQ(help.status, 0);
  EXPECT_HAS(help.out, "--k-constraints");
  const Finished version = run_arete({"--version"});
  EXPECT_EQ(version.status, 0);
  EXPECT_TRUE(version.out.starts_with("arete version "));
  EXPECT_EQ(std::count(version.out.begin(), version.out.end(), '\n'), 1);
}

}  // namespace
}  // namespace arete::testing
