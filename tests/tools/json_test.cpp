// The command's JSON output.
#include "tests/tools/json.h"

#include <gtest/gtest.h>

namespace arete::testing {
namespace {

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

TEST(Json, TheTimeOfSolvingLeavesOutGrounding) {
  const Json output = Json::parse(run_arete({"--outf=2", "-q", "--stats"}, "n(1..500000).").out);
  const double grounding = output["Stats"]["Grounding"]["Time"];
  constexpr double kRounding = 0.002;
  EXPECT_LE(output["Time"]["Solve"].get<double>() + grounding,
            output["Time"]["Total"].get<double>() + kRounding);
}

TEST(Json, AStringFarIntoALongAnswerIsEscaped) {
  const Finished run = run_arete({"--outf=2"}, R"(a(1..99). b("\\"). c(1..99).)");
  const Json symbols = Json::parse(run.out)["Call"][0]["Witnesses"][0]["Value"];
  EXPECT_EQ(std::count(symbols.begin(), symbols.end(), R"(b("\\"))"), 1);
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

}  // namespace
}  // namespace arete::testing
