// The progress line, seen through a pseudo-terminal.
#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

constexpr size_t kColumns = 100;
constexpr const char* kErase = "\r\x1b[K";
// Grounds for ever, in little memory.
constexpr const char* kSlowJoin = "n(1..3000).\nfar :- n(A), n(B), n(C), A*A + B*B + C*C = 7*(4**10).";
constexpr const char* kSlowProof = R"(
    pigeon(1..21). { in(P,1..20) } 1 :- pigeon(P). :- in(P,H), in(Q,H), P < Q.
    :~ pigeon(P), not in(P,_). [1,P])";

// What a terminal on standard error receives. In the script, "$0" is the command.
std::string on_terminal(const std::string& script, const std::string& input) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  EXPECT_TRUE(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  const winsize size{.ws_row = 24, .ws_col = kColumns};
  ioctl(terminal, TIOCSWINSZ, &size);
  const Finished run =
      run_in_shell(std::string("export TERM=xterm; exec 2>") + ptsname(terminal) + "; " + script, input);
  EXPECT_FALSE(has(run.out, "\r"));
  std::string received;
  char chunk[4096];
  for (ssize_t count = 0; (count = ::read(terminal, chunk, sizeof chunk)) > 0;) received.append(chunk, count);
  close(terminal);
  return received;
}

TEST(ProgressLine, NamesTheRuleBeingGroundedAndIsErased) {
  const std::string received = on_terminal(R"("$0" --time-limit=1.8)", kSlowJoin);
  EXPECT_HAS(received, "\r1s grounding: 3000 atoms, 3000 instances, ");
  EXPECT_HAS(received, "MB, -:2  far :- n(A)");
  EXPECT_EQ(received.find("\x1b[K"), kColumns);
  EXPECT_FALSE(has(received, "\n"));
  EXPECT_TRUE(received.ends_with(kErase));
}

TEST(ProgressLine, ShowsTheSearchAndGivesWayToOutput) {
  const std::string received = on_terminal(R"("$0" --time-limit=1.8 -q >&2)", kSlowProof);
  EXPECT_HAS(received, "\r1s searching: ");
  EXPECT_HAS(received, " conflicts, ");
  EXPECT_HAS(received, "MB, cost ");
  EXPECT_HAS(received, std::string(kErase) + "SATISFIABLE");
}

TEST(ProgressLine, StaysAwayOtherwise) {
  EXPECT_EQ(on_terminal(R"("$0" --time-limit=0.1)", kSlowProof), "");
  EXPECT_EQ(on_terminal(R"("$0" --time-limit=1.2 --progress=no)", kSlowProof), "");
  EXPECT_EQ(run_in_shell(R"(TERM=xterm "$0" --time-limit=1.2)", kSlowProof).err, "");
}

}  // namespace
}  // namespace arete::testing
