// #include <incmode>. in the command.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

constexpr const char* kCounter = R"(#include <incmode>. at(0,0).
#program step(t). at(X+1,t) :- at(X,t-1).
#program check(t). :- query(t), not at(3,t). #show done(t) : query(t). #show.)";

TEST(Increments, StopAtTheFirstAnswer) {
  const Finished run = run_arete({}, kCounter);
  EXPECT_HAS(run.out, "Solving...\nSolving...\nSolving...\nSolving...\nAnswer: 1\ndone(3)\nSATISFIABLE");
  EXPECT_HAS(run.out, "Calls        : 4");
  EXPECT_EQ(run.err, "");
}

TEST(Increments, FollowTheirConstants) {
  EXPECT_HAS(run_arete({"-cimax=2"}, kCounter).out, "UNSATISFIABLE");
  const auto json =
      nlohmann::json::parse(run_arete({"-cimin=6", "-cistop=\"UNSAT\"", "--outf=2"}, kCounter).out);
  EXPECT_EQ(json["Calls"], 6);
  EXPECT_EQ(json["Call"][3]["Witnesses"][0]["Value"][0], "done(3)");
  EXPECT_EQ(json["Models"]["Number"], 1);
  EXPECT_EQ(run_arete({"-cistop=sat"}, kCounter).status, 65);
}

TEST(Increments, APartThatIsLeftOutIsNamed) {
  EXPECT_HAS(run_arete({}, "a.\n#program step(t). b(t).").err,
             "-:2:1: warning: the part 'step' is never grounded");
}

}  // namespace
}  // namespace arete::testing
