// Heuristics over a pipe: the protocol, the ways in which a program can fail, and the shipped examples.
#include <sys/wait.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <thread>

#include "tests/procedural/scripted.h"
#include "tests/tools/command.h"

namespace arete::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

const std::string kGreeted = "echo arete 1; ";

bool has_children() {
  siginfo_t info{};
  return waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

// A process whose parent has gone may stay a zombie for long.
bool ends_soon(const std::string& id) {
  for (int tries = 0; tries < 1000; ++tries) {
    std::string status;
    std::getline(std::ifstream("/proc/" + id + "/stat"), status);
    if (status.empty() || has(status, ") Z")) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

class Program : public EachGrounding {
 protected:
  Program() { heuristic = nullptr; }
  ~Program() override {
    std::filesystem::remove(record_);
    EXPECT_FALSE(has_children());
  }

  // A program that says these lines, separated by ';', whatever it hears, and records what it hears.
  void say(const std::string& lines) {
    options.heuristic_program = kGreeted + "echo '" + lines + "' | tr ';' '\\n'; cat >" + record_;
  }

  Lines recorded() const {
    Lines lines;
    std::ifstream file(record_);
    for (std::string line; std::getline(file, line);) lines.push_back(line);
    return lines;
  }

  std::string await_recorded_line() const {
    for (int tries = 0; tries < 3000 && recorded().empty(); ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return recorded().at(0);
  }

  std::string failure_of(const std::string& script) {
    options.heuristic_program = script;
    return failure("{ a }.");
  }

  const std::string record_ = ::testing::TempDir() + "arete-heuristic-" + std::to_string(getpid());
};
FOR_EACH_GROUNDING(Program);

TEST_P(Program, QuestionsAreAnswered) {
  say("has f 1;has f 2;facts f 1;atom p(\"x y\");atom f(1+1);symbol 2;value 1;value 2;conflicts;done;"
      "choose -1;done;value 1;fallback 0;done");
  solve("f(10). f(2). { p(\"x y\") }.");
  EXPECT_THAT(recorded(), ElementsAre("arete 1", "start", "yes", "no", "2", "f(2)", "f(10)", "1", "2", "f(2)",
                                      "unassigned", "true", "0", "choice", "choice", "false"));
}

TEST_P(Program, HearsOfSubscribedAtoms) {
  say("subscribe a 0;listen new true unrolled;done;choose -1;done;unroll 1;choose "
      "1;done;unroll;done;fallback 0;done");
  solve("{ a }.");
  EXPECT_THAT(recorded(), ElementsAre("arete 1", "start", "new 1 a", "choice", "true -1", "choice",
                                      "unrolled -1", "true 1", "choice", "unrolled 1", "choice"));
}

TEST_P(Program, HearsOfConflictsOnlyIfItListens) {
  const std::string program = "{ a; b; c; d }. :- a, b, not c. :- a, b, not d. :- a, b, e. e :- b, c, d.";
  const std::string script = "atom a;atom b;subscribe a 0;done;choose 1 2;done;fallback 0;done";
  say("listen inconsistent learned conflict;" + script);
  solve(program);
  EXPECT_THAT(recorded(),
              ElementsAre("arete 1", "start", "1", "2", "choice", "inconsistent 2",
                          ::testing::AnyOf("learned 1 2", "learned 2 1"), "conflict 1", "choice"));
  say(script);
  solve(program);
  EXPECT_THAT(recorded(), ElementsAre("arete 1", "start", "1", "2", "choice", "choice"));
}

TEST_P(Program, HearsOfRestarts) {
  say("listen restart;done;fallback 0;done");
  EXPECT_THAT(solve(kCrowdedHoles), IsEmpty());
  EXPECT_THAT(recorded(), ::testing::Contains("restart").Times(static_cast<int>(statistics.restarts)));
  EXPECT_GT(statistics.restarts, 0);
}

TEST_P(Program, GivesPreferencesAndConstraints) {
  say("atom a;atom b;atom c;done;constraint -3;prefer 1 10.5 1 1;prefer 2 20 2 1;fallback 0;done");
  EXPECT_THAT(solve("{ a; b; c }. :- a, b."), ElementsAre("b c"));
}

TEST_P(Program, FullPipesDoNotDeadlock) {
  options.heuristic_program =
      kGreeted + "yes 'facts f 1' | head -n 20000; echo done; echo fallback 0; echo done; cat >" + record_;
  EXPECT_THAT(solve("f(1..9). #show."), ElementsAre(""));
  EXPECT_EQ(recorded().size(), 20000 * 10 + 3);
}

TEST_P(Program, NonsenseIsQuotedAndExplained) {
  const std::pair<const char*, const char*> cases[] = {
      {"hello", "sent 'hello': no line of the protocol"},
      {"done now", "too many words"},
      {"facts f", "too few words"},
      {"facts f x", "expected an arity"},
      {"listen gossip", "no such event"},
      {"atom p(", "sent 'atom p('"},
      {"atom 3", "not an atom"},
      {"fallback 0", "only in on_choice_required"},
      {"done;done", "gave no command"},
      {"done;choose", "no literal"},
      {"done;choose 0", "numbered from 1"},
      {"done;choose -7", "no atom has the number 7"},
      {"done;choose 99999999999999999999", "expected the number of an atom"},
      {"done;atom a;prefer 1 nan 1 1;fallback 1", "not a usable number"},
      {"fail no zones here", "failed: no zones here"}};
  for (const auto& [lines, message] : cases) {
    say(lines);
    EXPECT_THAT(failure("{ a }."), HasSubstr(message));
  }
  EXPECT_THAT(failure_of("echo arete 2; cat"), HasSubstr("must greet with 'arete 1', but sent 'arete 2'"));
}

TEST_P(Program, AnEarlyEndIsAnError) {
  EXPECT_THAT(failure_of("exit 3"), HasSubstr("exited with status 3"));
  EXPECT_THAT(failure_of("exec 2>/dev/null; ./no-such-program"), HasSubstr("exited with status 127"));
  EXPECT_THAT(failure_of(kGreeted + "echo done; kill -s KILL $$"), HasSubstr("killed by signal 9"));
  EXPECT_THAT(failure_of(kGreeted + "exec sleep 600 >&-"), HasSubstr("closed its output"));
  EXPECT_THAT(failure_of("sleep 600 & echo $! >" + record_ + "; exit 4"), HasSubstr("exited with status 4"));
  EXPECT_TRUE(ends_soon(recorded().at(0)));
}

TEST_P(Program, AClosedInputRaisesNoSignal) {
  EXPECT_THAT(failure_of("exec <&-; " + kGreeted + "sleep 0.1; echo done; sleep 0.1"),
              HasSubstr("exited with status 0"));
}

TEST_P(Program, AnEndlessLineIsAnError) {
  EXPECT_THAT(failure_of("cat /dev/zero"), HasSubstr("more than 64 MB"));
}

TEST_P(Program, CancellingEndsTheWaitAndTheProcesses) {
  Solver solver({.grounding = GetParam(), .heuristic_program = "sleep 600 & echo $! >" + record_ + "; wait"});
  solver.add("{ a }.");
  const std::jthread canceller([&] {
    await_recorded_line();
    solver.cancel();
  });
  EXPECT_TRUE(solver.solve().interrupted);
  EXPECT_FALSE(has_children());
  EXPECT_TRUE(ends_soon(recorded().at(0)));
}

TEST_P(Program, NothingOutlivesTheCommand) {
  for (const int signal : {SIGINT, SIGKILL}) {
    std::filesystem::remove(record_);
    Process command(
        arete_with({"--heuristic-program=trap '' INT TERM; sleep 600 & echo $! >" + record_ + "; wait"}),
        "{ a }.");
    const std::string sleeper = await_recorded_line();
    command.send(signal);
    EXPECT_EQ(command.wait().status, signal == SIGINT ? 1 : 128 + SIGKILL);
    EXPECT_TRUE(ends_soon(sleeper));
  }
}

TEST(ProgramFlag, TheTimeLimitEndsTheWait) {
  const Finished run = run_arete({"--heuristic-program=sleep 600", "--time-limit=1"}, "{ a }.");
  EXPECT_EQ(run.status, 1);
  EXPECT_HAS(run.out, "TIME LIMIT");
}

TEST(ProgramFlag, AFailureIsBadInput) {
  const Finished run = run_arete({"--heuristic-program=exit 3"}, "{ a }.");
  EXPECT_EQ(run.status, 65);
  EXPECT_HAS(run.err, "the heuristic program exited with status 3");
}

TEST_P(Program, InheritsNoOtherFileAndIsNotStoppedByTheTerminal) {
  const std::ofstream unrelated("/dev/null");
  say("done;fallback 0;done");
  options.heuristic_program =
      "for n in $(seq 3 9); do test -e /proc/$$/fd/$n && exit 3; done; kill -TTOU $$; kill -TTIN $$; " +
      options.heuristic_program;
  EXPECT_EQ(solve("{ a }.").size(), 1U);
}

const std::string kExamples = ARETE_SOURCE_DIR "/examples/heuristics/";

TEST_P(Program, ThePigeonholeScriptsCountAndTakeTheDiagonal) {
  std::ostringstream encoding;
  encoding << std::ifstream(kExamples + "pigeonhole.lp").rdbuf();
  for (const char* script : {"pigeonhole_pipe.py", "pigeonhole_pipe.pl"}) {
    options.heuristic_program = '"' + kExamples + script + '"';
    EXPECT_THAT(solve(encoding.str()),
                ElementsAre(::testing::AllOf(HasSubstr("in(1,1) in(10,10)"), HasSubstr("in(9,9)"))));
    EXPECT_THAT(solve(encoding.str() + "pigeon(extra)."), IsEmpty());
    EXPECT_LE(statistics.conflicts, 1) << "only the heuristic's own constraint fails";
  }
}

TEST(PigeonholeClass, CountsAndTakesTheDiagonal) {
  const auto run = [](const std::string& pigeons, const std::string& holes) {
    return Process({ARETE_PIGEONHOLE, kExamples + "pigeonhole.lp", pigeons, holes}).wait().out;
  };
  EXPECT_EQ(run("3", "4"), "in(1,1)\nin(2,2)\nin(3,3)\nSATISFIABLE\n");
  EXPECT_EQ(run("41", "40"), "UNSATISFIABLE\n");
}

}  // namespace
}  // namespace arete::testing
