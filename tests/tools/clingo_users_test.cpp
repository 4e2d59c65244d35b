// What clingo's users bring along: newer language, aspif in both directions, and flags.
#include <gtest/gtest.h>

#include "tests/support/answer_sets.h"
#include "tests/support/clingo.h"
#include "tests/support/configurations.h"
#include "tests/support/random/comparison.h"
#include "tests/support/random/program.h"
#include "tests/tools/command.h"

namespace arete::testing {
namespace {

using Texts = std::vector<std::string>;

TEST(NewerLanguage, ComparisonsChain) {
  EXPECT_EQ(answer_sets("n(1..5). in(X) :- n(X), 1 < X <= 3 != X. #show in/1."), Texts{"in(2)"});
  EXPECT_EQ(answer_sets("n(1..4). out(X) :- n(X), not 1 < X < 4. #show out/1."), Texts{"out(1) out(4)"});
  EXPECT_EQ(answer_sets("a :- 1 < (0;9) < 2. b :- 1 < (0..3) < 3."), Texts{"b"});
  EXPECT_EQ(answer_sets("{ n(1..3) }. 1 < X < 3 :- n(X)."), (Texts{"", "n(2)"}));
  EXPECT_EQ(answer_sets(
                "n(2;3). all :- 1 < X < 4 : n(X). none :- not 1 < X < 3 : n(X). #show all/0. #show none/0."),
            Texts{"all"});
}

TEST(NewerLanguage, BoundsMakeAVariableSafe) {
  EXPECT_EQ(answer_sets("p(X,Y) :- 0 < X < Y, 2*X+Y <= 5."), Texts{"p(1,2) p(1,3)"});
  EXPECT_EQ(answer_sets("p(X) :- -7 <= 3*X <= -2."), Texts{"p(-1) p(-2)"});
  EXPECT_EQ(answer_sets("c(K,N) :- K = 1..2, N = #count { X : 0 <= X <= K }."), Texts{"c(1,2) c(2,3)"});
  EXPECT_THROW(answer_sets("q(3). p(X) :- q(Y), 0 < X < Y."), InputError);
}

TEST(NewerLanguage, EdgesAgreeWithClingo) {
  for (const char* program :
       {"{ e(1..3,1..3) }. #edge (X,Y) : e(X,Y).",
        "{ a; b; c }. #edge (1,2;2,f(3)) : a. #edge (f(3),1) : not b. #edge (X,X) : c, X = 1..2.",
        "{ a }. #edge (1,2). #edge (2,1) : a."}) {
    const Texts expected = sorted_texts(clingo_answers(program, kMostAnswers).value_or(Answers()));
    for (const Configuration& configuration : configurations())
      EXPECT_EQ(answer_sets(program, configuration.options), expected) << program << configuration.flags;
  }
}

TEST(Aspif, RandomProgramsAgreeThroughBothPipes) {
  int compared = 0;
  for (uint64_t seed = 0; seed < 120; ++seed) {
    const std::string program = random_trial(seed, false).clingo_text();
    const std::optional<Answers> reference = clingo_answers(program, kMostAnswers);
    const Finished own = run_arete({"--mode=gringo"}, program);
    const Finished theirs = Process({"clingo", "--mode=gringo"}, program).wait();
    if (!reference || own.status != 0) continue;
    const std::optional<Answers> by_clasp = clingo_answers(own.out, kMostAnswers, {"--mode=clasp"});
    ASSERT_TRUE(by_clasp) << program;
    EXPECT_EQ(compare_answers(Task::All, *by_clasp, *reference), "") << program;

    Solver solver({.models = 0, .opt_mode = OptMode::Enum, .threads = 1});
    solver.add(theirs.out);
    EXPECT_EQ(compare_answers(Task::All, final_answers(solver), *reference), "") << program;
    ++compared;
  }
  EXPECT_GT(compared, 100);
}

TEST(Aspif, AnyDamageGetsALineOrIsHarmless) {
  const std::string whole =
      "asp 1 0 0\n1 1 2 1 2 0 0\n1 0 1 3 1 2 2 1 1 -2 1\n2 0 1 3 4\n3 1 1\n4 4 p(1) 1 3\n5 4 1\n6 1 -2\n"
      "7 4 1 1 0 0\n8 0 1 1 1\n10 note\n0\n";
  EXPECT_EQ(answer_sets(whole, {.opt_mode = OptMode::Enum}), (Texts{"@ 0", "p(1) @ 4"}));
  for (size_t at = std::string("asp 1 ").size(); at < whole.size(); ++at) {
    for (const std::string& damaged :
         {whole.substr(0, at), std::string(whole).replace(at, 1, "-"),
          std::string(whole).replace(at, 1, "99999999999"), std::string(whole).erase(at, 1)}) {
      try {
        answer_sets(damaged);
      } catch (const InputError& error) {
        EXPECT_GT(error.messages().front().position.line, 0U) << damaged;
      }
    }
  }
  EXPECT_EQ(run_arete({}, whole.substr(0, 30)).status, 65);
}

TEST(ClingoFlags, DomRecListsTheMinimalAnswers) {
  for (const char* grounding : {"--grounding=auto", "--grounding=lazy"}) {
    EXPECT_EQ(run_in_shell(std::string("\"$0\" 0 -V0 --enum=domRec --dom-mod=5,16 ") + grounding + " | sort",
                           "{ a; b; c }. :- not a, not b. c :- b. #show a/0. #show b/0.")
                  .out,
              "SATISFIABLE\na\nb\n");
  }
}

TEST(ClingoFlags, MayBeShortenedOrOnlyTuneClasp) {
  const Finished run = run_arete({"--mod=0", "--opt-m=ignore"}, "{ a }.");
  EXPECT_HAS(run.err, "--mod may mean --models or --mode");
  const Finished tuned = run_arete({"--conf=jumpy", "--single-shot", "--verb=0"}, "a.");
  EXPECT_EQ(tuned.out, "a\nSATISFIABLE\n");
  EXPECT_EQ(tuned.err, "arete: note: flags that tune clasp have no effect: --configuration --single-shot\n");
}

TEST(ClingoFlags, ShapeTheOutputAndTheWarnings) {
  EXPECT_EQ(run_arete({"-V0", "--out-atomf=%s.", "--out-ifs=\\n"}, "a. b.").out, "a.\nb.\nSATISFIABLE\n");
  EXPECT_EQ(run_arete({"--outf=1"}, "a. :~ a. [2]").out, "ANSWER\na.\nCOST 2\nOPTIMUM\n");
  EXPECT_EQ(run_arete({"--outf=1"}, ":- not a.").out, "INCONSISTENT\n");
  const std::string err = run_arete({"-Wno-atom-undefined"}, "a :- b. n(0). c(1/X) :- n(X).").err;
  EXPECT_FALSE(has(err, "b/0"));
  EXPECT_HAS(err, "undefined");
}

TEST(ClingoFlags, IncludesAreFoundOnTheSearchPath) {
  EXPECT_HAS(run_in_shell("CLINGOPATH=/no/such/folder:" ARETE_SOURCE_DIR "/examples \"$0\"",
                          "#include \"balanced_sum.lp\".")
                 .out,
             "load(left,105)");
}

}  // namespace
}  // namespace arete::testing
