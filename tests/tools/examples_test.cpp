// Solves each example on its shipped instance, and has clingo confirm the answer.
#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "tests/support/clingo.h"
#include "tests/tools/command.h"

namespace arete::testing {
namespace {

struct Example {
  std::string name;
  std::string expected;  // part of the output, where only one value is right
  std::string bound;     // for clingo, to keep its grounding finite and its answers few
};

std::vector<Example> examples() {
  return {{"balanced_sum"},
          {"racks"},
          {"house", "in(12,4)"},
          {"partner_units"},
          {"grid", "cost(16)", "#const limit = 16. [override]"},
          {"streets", "cost(714)", "#const limit = 714. [override]"},
          {"puzzle", "cost(8)", "#const limit = 8. [override]"},
          {"planning"},
          {"diagnosis", "", ":- 2 { broken(G) }."},
          {"colouring"},
          {"closure", "pairs(157)"},
          {"round_trip", "Optimization: 131\nOPTIMUM FOUND"},
          {"vans", "bill(24)"},
          {"workshop"},
          {"exams"}};
}

std::string path(const std::string& name) {
  return ARETE_SOURCE_DIR "/examples/" + name;
}

std::string read(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(path(name)).rdbuf();
  return text.str();
}

// One text, without the directives that clingo cannot read.
std::string for_clingo(const std::string& name) {
  std::string text = read(name + ".lp") + read("instances/" + name + ".lp");
  const std::string include = "#include \"astar.lp\".";
  if (has(text, include)) text.replace(text.find(include), include.size(), read("astar.lp"));
  for (size_t at = 0; (at = text.find("#heuristic", at)) != std::string::npos;) {
    text.erase(at, text.find(']', at) + 1 - at);
  }
  return text;
}

std::set<std::string> first_line_words(const std::string& out) {
  std::set<std::string> words;
  std::istringstream line(out.substr(0, out.find('\n')));
  for (std::string word; line >> word;) words.insert(word);
  return words;
}

Finished solve(const std::string& name) {
  return run_arete(
      {path(name + ".lp"), path("instances/" + name + ".lp"), "-V0", "--quiet=1", "--time-limit=20"});
}

TEST(Examples, ClingoConfirmsEachAnswer) {
  for (const Example& example : examples()) {
    SCOPED_TRACE(example.name);
    const Finished run = solve(example.name);
    EXPECT_TRUE(run.status == 10 || run.status == 30) << run.status;
    EXPECT_EQ(run.err, "");
    EXPECT_HAS(run.out, example.expected);

    const std::set<std::string> shown = first_line_words(run.out);
    std::string program = for_clingo(example.name) + example.bound;
    // What the closure shows are terms, which no constraint can ask for; it has one answer anyway.
    if (example.name != "closure") {
      for (const std::string& atom : shown) program.append(":- not ").append(atom).append(".\n");
    }
    bool confirmed = false;
    for (const Answer& answer : clingo_answers(program, 100000, {"--project"}).value_or(Answers())) {
      confirmed |= answer.symbols == shown;
    }
    EXPECT_TRUE(confirmed) << run.out;
  }
}

TEST(Examples, BalancedSumRunsOnItsOwn) {
  const Finished run = run_arete({path("balanced_sum.lp")});
  EXPECT_EQ(run.status, 10);
  EXPECT_HAS(run.out, "load(left,105)");
  EXPECT_HAS(run.out, "load(right,105)");
}

TEST(Examples, TheFerryNeedsSevenCrossings) {
  const Finished run = run_arete({path("ferry.lp"), "0"});
  EXPECT_HAS(run.out, "carry(hen,7)");
  EXPECT_HAS(run.out, "Models       : 2\nCalls        : 8");
}

TEST(Examples, TheFirstDiagnosisIsMinimal) {
  const std::string out = solve("diagnosis").out;
  EXPECT_TRUE(out.starts_with("broken(half(0))\n") || out.starts_with("broken(sum(0))\n")) << out;
}

TEST(Examples, TheGeneratorReproducesEachInstance) {
  for (const Example& example : examples()) {
    // The first line of an instance is the command that made it.
    const std::string instance = read("instances/" + example.name + ".lp");
    EXPECT_EQ(run_in_shell("cd \"$(cat)\" && ./" + instance.substr(2, instance.find('\n') - 2), path("")).out,
              instance);
  }
}

}  // namespace
}  // namespace arete::testing
