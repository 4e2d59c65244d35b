// --explain, in text and JSON.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

constexpr const char* kClash = "{ a; b; c }.\n:- not a.\n:- c.\n:- a,\n   b.\n:- not b.";

TEST(Explain, NamesOnlyTheConstraintsThatClash) {
  for (const char* grounding : {"--grounding=eager", "--grounding=lazy"}) {
    const Finished run = run_arete({"--explain", "-V0", grounding}, kClash);
    EXPECT_EQ(run.status, 20);
    EXPECT_EQ(run.out,
              "UNSATISFIABLE\n\nThese constraints cannot all hold:\n"
              "  -:2  :- not a.\n  -:4  :- a, b.\n  -:6  :- not b.\n");
  }
}

TEST(Explain, AsJson) {
  const auto json = nlohmann::json::parse(run_arete({"--explain", "--outf=2"}, kClash).out);
  EXPECT_EQ(json["Result"], "UNSATISFIABLE");
  ASSERT_EQ(json["Explanation"].size(), 3U);
  EXPECT_EQ(json["Explanation"][1].dump(), R"({"Position":"-:4","Text":":- a, b."})");
}

TEST(Explain, WhenNoConstraintIsToBlame) {
  EXPECT_HAS(run_arete({"--explain"}, "a :- not a. { b }. :- b.").out, "No constraint is to blame");
  EXPECT_EQ(run_arete({"--explain", "-V0"}, "a. :- not a.").out, "a\nSATISFIABLE\n");
}

TEST(Explain, WarnsOnlyOnce) {
  const char* program = "a :- b. :- not a.";
  EXPECT_EQ(run_arete({"--explain"}, program).err, run_arete({}, program).err);
}

// The only constraint fails at once; without it, the pigeons take for ever.
TEST(Explain, ALimitLeavesTheVerdict) {
  const Finished run = run_arete({"--explain", "--time-limit=1.5"},
                                 "{ in(1..21,1..20) }. x :- P = 1..21, not in(P,_), not x."
                                 "y :- in(P,H), in(Q,H), P < Q, not y. a. :- a.");
  EXPECT_EQ(run.status, 21);
  EXPECT_HAS(run.out, "UNSATISFIABLE\n\nTIME LIMIT");
  EXPECT_HAS(run.err, "no explanation");
}

}  // namespace
}  // namespace arete::testing
