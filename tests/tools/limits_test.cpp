// The output must stay valid however a run ends: limits, signals and failed writes.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>

#include "tests/tools/json.h"

namespace arete::testing {
namespace {

constexpr const char* kEndlessJoin = "n(1..3000). p(A) :- n(A), n(B), n(C), n(D), A*B + C*D < 0.";
constexpr const char* kEndlessGrounding = "n(0). n(X+1) :- n(X).";
constexpr const char* kEndlessAnswers = "{ p(1..60) }.";
// The first answers come at once, and the proof that one pigeon must stay out never does.
constexpr const char* kEndlessProof = R"(
    pigeon(1..21). { in(P,1..20) } 1 :- pigeon(P). :- in(P,H), in(Q,H), P < Q.
    :~ pigeon(P), not in(P,_). [1,P]
    #show.)";

TEST(Limits, TimeEndsAnEndlessGrounding) {
  const Finished run = run_arete({"--outf=2", "--time-limit=0.2"}, kEndlessGrounding);
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(at(run, "/Result"), R"("UNKNOWN")");
  EXPECT_EQ(at(run, "/TIME LIMIT"), "1");
  const Finished text = run_arete({"--text", "--time-limit=0.2"}, kEndlessGrounding);
  EXPECT_EQ(text.status, 1);
  EXPECT_HAS(text.err, "before the ground program was complete");
}

TEST(Limits, TimeEndsAParallelJoin) {
  const Finished run = run_arete({"--outf=2", "--time-limit=0.2", "--threads=2"}, kEndlessJoin);
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(at(run, "/TIME LIMIT"), "1");
}

TEST(Limits, TheLastAnswerSurvivesTheTimeLimit) {
  const Finished run = run_arete({"--outf=2", "--time-limit=1", "--quiet=1", "0"}, kEndlessAnswers);
  EXPECT_EQ(run.status, 11);
  EXPECT_EQ(Json::parse(run.out)["Call"][0]["Witnesses"].size(), 1U);
}

TEST(Limits, ASignalKeepsTheAnswersThatWereFlushedAsFound) {
  for (const int signal : {SIGINT, SIGTERM, SIGQUIT, SIGXCPU, SIGUSR1, SIGUSR2}) {
    Process process(arete_with({"--outf=2"}), kEndlessProof);
    ASSERT_TRUE(process.await_output("\"Costs\""));
    process.send(signal);
    const Finished run = process.wait();
    EXPECT_EQ(run.status, 11);
    EXPECT_EQ(at(run, "/INTERRUPTED"), "1");
    EXPECT_EQ(at(run, "/Models/Optimum"), R"("unknown")");
  }
}

TEST(Limits, AHangUpEndsTheRunUnlessItIsIgnored) {
  for (const std::string start : {"--default-signal=HUP", "--ignore-signal=HUP"}) {
    Process process({"env", start, ARETE_COMMAND, "--outf=2", "--time-limit=1.5"}, kEndlessProof);
    ASSERT_TRUE(process.await_output("\"Costs\""));
    process.send(SIGHUP);
    EXPECT_EQ(at(process.wait(), start.starts_with("--default") ? "/INTERRUPTED" : "/TIME LIMIT"), "1");
  }
}

// The reader takes nothing until the run has ended.
TEST(Limits, TimeEndsARunWhoseReaderHasStalled) {
  const Finished run = run_in_shell(
      R"(exec 3> >(exec sleep 100 2>&-); reader=$!; "$0" 0 --time-limit=0.3 >&3; echo $?; kill $reader)",
      kEndlessAnswers);
  EXPECT_EQ(run.out, "1\n");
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
// From too little for the first allocation, over too little for each thread, to enough for the join.
TEST(Limits, AFailedAllocationAtAnyStage) {
  for (int megabytes = 20; megabytes < 120; megabytes += 2) {
    const Finished run =
        run_in_shell("ulimit -v " + std::to_string(megabytes << 10) + R"(; "$0" --threads=2)",
                     "n(1..99). p(A*B*C) :- n(A), n(B), n(C). q(X) :- p(X). q(X+1) :- q(X).");
    EXPECT_EQ(run.status, 33) << megabytes << " MB: " << run.err;
  }
}

// A thread's stack is as large as the limit on the stack.
TEST(Limits, NoRoomForAThread) {
  const Finished run = run_in_shell(R"(ulimit -v 400000 -s 500000; "$0" --outf=2)", "a.");
  EXPECT_EQ(run.status, 33);
  EXPECT_EQ(at(run, "/Result"), R"("UNKNOWN")");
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
