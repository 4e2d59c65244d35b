// The command's JSON output, which must stay valid however a run ends: limits, signals and failed writes.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

using Json = nlohmann::json;

constexpr const char* kEndlessGrounding = "n(0). n(X+1) :- n(X).";
constexpr const char* kEndlessAnswers = "{ p(1..60) }.";
// The first answers come at once, and the proof that one pigeon must stay out never does.
constexpr const char* kEndlessProof = R"(
    pigeon(1..21). { in(P,1..20) } 1 :- pigeon(P). :- in(P,H), in(Q,H), P < Q.
    :~ pigeon(P), not in(P,_). [1,P]
    #show.)";

// The value at a JSON pointer, written compactly. Throws if the output is not valid.
std::string at(const Finished& run, const char* pointer) {
  return Json::parse(run.out).at(Json::json_pointer(pointer)).dump();
}

TEST(Json, AnswersAndSummary) {
  const Finished run = run_arete({"--outf=2", "0", "--stats"}, "{ a }. #show.");
  EXPECT_EQ(run.status, 30);
  EXPECT_EQ(at(run, "/Input"), R"(["stdin"])");
  EXPECT_EQ(at(run, "/Call"), R"([{"Witnesses":[{"Value":[]},{"Value":[]}]}])");
  EXPECT_EQ(at(run, "/Result"), R"("SATISFIABLE")");
  EXPECT_EQ(at(run, "/Models"), R"({"More":"no","Number":2})");
  EXPECT_EQ(at(run, "/Stats/Core/Choices"), "1");
  EXPECT_EQ(at(run, "/Stats/Core/Restarts"), "0");
  EXPECT_EQ(at(run, "/Stats/Grounding/Closed"), R"(["a/0"])");
}

TEST(Json, Optimum) {
  const Finished run = run_arete({"--outf=2", "-q1"}, "{ a }. :~ not a. [3@2] :~ a. [-4]");
  EXPECT_EQ(at(run, "/Call/0/Witnesses"), R"([{"Costs":[0,-4],"Value":["a"]}])");
  EXPECT_EQ(at(run, "/Result"), R"("OPTIMUM FOUND")");
  EXPECT_EQ(at(run, "/Models/Optimal"), "1");
  EXPECT_EQ(at(run, "/Models/Costs"), "[0,-4]");
}

TEST(Json, Consequences) {
  const Finished run = run_arete({"--outf=2", "--enum-mode=brave"}, "{ a; b }.");
  EXPECT_EQ(at(run, "/Models/Brave"), R"("yes")");
  EXPECT_EQ(at(run, "/Models/Consequences"), R"({"Open":0,"True":2})");
}

TEST(Json, StringsAreEscaped) {
  const std::string atom = "s(\"\\\"\\\\\\n\tçé\")";
  EXPECT_EQ(at(run_arete({"--outf=2"}, atom + "."), "/Call/0/Witnesses/0/Value/0"), Json(atom).dump());
  EXPECT_EQ(at(run_arete({"--outf=2", "caf\xE9.lp"}), "/Input/0"), "\"caf\uFFFD.lp\"");
}

TEST(Json, AnAnswerLargerThanEveryBuffer) {
  const Finished run = run_arete({"--outf=2"}, "p(1..50000).");
  EXPECT_EQ(Json::parse(run.out)["Call"][0]["Witnesses"][0]["Value"].size(), 50000U);
}

TEST(Json, NoAnswersAndErrors) {
  EXPECT_EQ(at(run_arete({"--outf=2"}, ":- not a."), "/Result"), R"("UNSATISFIABLE")");
  for (const char* program : {"a b.", "p(2**62). q(X*4) :- p(X)."}) {
    const Finished run = run_arete({"--outf=2", "--stats"}, program);
    EXPECT_EQ(run.status, 65);
    EXPECT_EQ(at(run, "/Call"), "[{}]");
    EXPECT_EQ(at(run, "/Result"), R"("UNKNOWN")");
  }
}

TEST(Limits, TimeEndsAnEndlessGrounding) {
  const Finished run = run_arete({"--outf=2", "--time-limit=0.2"}, kEndlessGrounding);
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(at(run, "/Result"), R"("UNKNOWN")");
  EXPECT_EQ(at(run, "/TIME LIMIT"), "1");
  EXPECT_EQ(run_arete({"--text", "--time-limit=0.2"}, kEndlessGrounding).status, 1);
}

TEST(Limits, TheLastAnswerSurvivesTheTimeLimit) {
  const Finished run = run_arete({"--outf=2", "--time-limit=1", "--quiet=1", "0"}, kEndlessAnswers);
  EXPECT_EQ(run.status, 11);
  EXPECT_EQ(Json::parse(run.out)["Call"][0]["Witnesses"].size(), 1U);
}

TEST(Limits, ASignalKeepsTheAnswersThatWereFlushedAsFound) {
  for (const int signal : {SIGINT, SIGTERM}) {
    Process process(arete_with({"--outf=2"}), kEndlessProof);
    ASSERT_TRUE(process.await_output("\"Costs\""));
    process.send(signal);
    const Finished run = process.wait();
    EXPECT_EQ(run.status, 11);
    EXPECT_EQ(at(run, "/INTERRUPTED"), "1");
    EXPECT_EQ(at(run, "/Models/Optimum"), R"("unknown")");
  }
}

TEST(Limits, ASignalEndsAWaitForInput) {
  int ends[2];
  ASSERT_EQ(pipe2(ends, O_CLOEXEC), 0);
  Process process(arete_with({"--outf=2"}), ends[0]);
  ASSERT_TRUE(process.await_output("\"Call\""));
  process.send(SIGINT);
  const Finished run = process.wait();
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(at(run, "/Result"), R"("UNKNOWN")");
  for (const int end : ends) close(end);
}

TEST(Limits, Memory) {
  const Finished run = run_arete({"--outf=2", "--memory-limit=100"}, kEndlessGrounding);
  EXPECT_EQ(run.status, 33);
  EXPECT_EQ(at(run, "/MEMORY LIMIT"), "1");
  EXPECT_HAS(run.err, "memory limit");
}

// Sanitizers reserve far more address space than this.
#ifndef ARETE_SANITIZED
TEST(Limits, AFailedAllocation) {
  const Finished run = run_in_shell(R"(ulimit -v 200000; "$0" --outf=2 --threads=1)", kEndlessGrounding);
  EXPECT_EQ(run.status, 33);
  EXPECT_EQ(at(run, "/Result"), R"("UNKNOWN")");
  EXPECT_HAS(run.err, "out of memory");
}
#endif

TEST(Writing, AClosedPipeEndsTheRunQuietly) {
  for (const char* program : {kEndlessAnswers, kEndlessProof}) {
    const Finished run = run_in_shell(R"("$0" 0 | head -n 4)", program);
    EXPECT_EQ(run.status, 141);
    EXPECT_EQ(run.err, "");
  }
}

TEST(Writing, AFullDiskIsAnError) {
  for (const std::string flags : {"1", "0", "--outf=2", "--text", "--help"}) {
    const Finished run = run_in_shell(R"("$0" )" + flags + " > /dev/full", kEndlessAnswers);
    EXPECT_EQ(run.status, 65) << flags;
    EXPECT_HAS(run.err, "cannot write the output");
  }
}

}  // namespace
}  // namespace arete::testing
