// --profile in its four forms, also after a run that was cut short, and stored profiles.
#include <gtest/gtest.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/tools/command.h"

namespace arete::testing {
namespace {

constexpr const char* kStoredProfile = ARETE_SOURCE_DIR "/tests/tools/profile_version_1.json";
constexpr const char* kCrossProduct = R"(person(1..n).
knows(P,P+1) :- person(P), person(P+1).
{ invited(P) } :- person(P).
second(P,R) :- knows(P,Q),  % the next atom should start with Q
               knows(S,R).
:- invited(P), invited(Q), knows(P,Q).)";
constexpr const char* kCrossProductRow = "-:4  second(P,R) :- knows(P,Q), knows(S,R).";

std::string first_rule_row(const std::string& text) {
  const size_t begin = text.find("  rule\n") + 7;
  return text.substr(begin, text.find('\n', begin) - begin);
}

class Profiling : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(folder_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  std::string into(const std::string& name) const { return "--profile=" + path(name); }
  std::string contents(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name)).rdbuf();
    return text.str();
  }
  nlohmann::json stored(const std::string& name) const { return nlohmann::json::parse(contents(name)); }
  ptrdiff_t file_count() const { return std::distance(std::filesystem::directory_iterator(folder_), {}); }

 private:
  std::string folder_ = ::testing::TempDir() + "arete-XXXXXX";
};

TEST_F(Profiling, ACrossProductComesFirst) {
  const Finished run = run_arete({"--profile", into("p.json"), "-cn=1001", "-q", "-V0"}, kCrossProduct);
  EXPECT_EQ(run.status, 10);
  EXPECT_EQ(run.out, "SATISFIABLE\n");
  EXPECT_HAS(first_rule_row(run.err), std::string("fixed  ") + kCrossProductRow);
  EXPECT_HAS(first_rule_row(run.err), " 1.0M ");
  const nlohmann::json profile = stored("p.json");
  EXPECT_EQ(profile["version"], 1);
  const nlohmann::json& rule = profile["rules"][0];
  EXPECT_EQ(rule["line"], 4);
  EXPECT_EQ(rule["instances"], 1'002'000);  // with the rows of its two beta memories
  const nlohmann::json& written = profile["memories"][rule["writes"][0].get<size_t>()];
  EXPECT_EQ(written["name"], "second/2");
  EXPECT_EQ(written["rows"], 1'000'000);
}

TEST_F(Profiling, CountsAggregatesAndDirectives) {
  run_arete({into("p.json"), "--grounding=lazy"},
            "n(1..5). { p(X) } :- n(X).\n:- #count { X : p(X) } > 9.\n#heuristic p(X) : n(X). [X]");
  const nlohmann::json profile = stored("p.json");
  EXPECT_EQ(profile["aggregates"][0]["text"], "#count { X : p(X) } > 9");
  EXPECT_EQ(profile["aggregates"][0]["groups"], 1);
  EXPECT_EQ(profile["aggregates"][0]["updates"], 5);
  EXPECT_EQ(profile["directives"][0]["line"], 3);
  EXPECT_EQ(profile["directives"][0]["decisions"], 5);
  EXPECT_EQ(profile["timeline"].back()["choices"], 5);
}

TEST_F(Profiling, ComesAfterALimit) {
  for (const auto& [limit, status] : {std::pair("--time-limit=1", 1), std::pair("--memory-limit=200", 33)}) {
    const Finished run = run_arete({"--profile", "-cn=20000", limit}, kCrossProduct);
    EXPECT_EQ(run.status, status);
    EXPECT_HAS(first_rule_row(run.err), kCrossProductRow);
    EXPECT_HAS(run.err, "The search had not begun");
  }
}

TEST_F(Profiling, ComesAfterCtrlC) {
  Process process(arete_with({into("p.json"), "0"}), "{ p(1..60) }. #show.");
  ASSERT_TRUE(process.await_output("Answer: 1"));
  process.send(SIGINT);
  EXPECT_EQ(process.wait().status, 11);
  EXPECT_EQ(stored("p.json")["rules"][0]["text"], "{ p(1..60) }.");
}

TEST_F(Profiling, ProgramTextStaysText) {
  run_arete({"--profile", into("p.html"), into("p.dot"), into("p.txt")},
            "{ q(1) }. p(X,\"</script><!-- &lt; \\\" \x1b\") :- q(X).");
  const std::string page = contents("p.html");
  EXPECT_HAS(page, R"(\u003c/script>\u003c!-- &lt;)");
  EXPECT_FALSE(has(page, "</script><!--"));
  EXPECT_HAS(contents("p.dot"), R"(p(X,\"</script><!-- &amp;lt; \\\" ?\") :- q(X).\l)");
  EXPECT_HAS(contents("p.txt"), R"(&lt; \" ?") :- q(X).)");
}

TEST_F(Profiling, ABadPathFailsBeforeSolving) {
  std::filesystem::create_directory(path("folder.json"));
  for (const char* name : {"missing/p.json", "folder.json", "p.xml"}) {
    const Finished run = run_arete({into(name)}, "a.");
    EXPECT_EQ(run.status, 65);
    EXPECT_EQ(run.out, "");
    EXPECT_HAS(run.err, name);
  }
  EXPECT_EQ(file_count(), 1);
}

TEST_F(Profiling, AFailureKeepsTheOldFile) {
  std::ofstream(path("p.html")) << "old";
  EXPECT_EQ(run_arete({into("p.html")}, "a :- .b").status, 65);
  const Finished run = run_in_shell("ulimit -f 1; \"$0\" " + into("p.html"), "{ a }.");
  EXPECT_EQ(run.status, 65);
  EXPECT_HAS(run.err, "cannot write " + path("p.html"));
  EXPECT_EQ(contents("p.html"), "old");
  EXPECT_EQ(file_count(), 1);
}

TEST_F(Profiling, ReadsVersion1) {
  const Finished run =
      run_arete({"--read-profile", kStoredProfile, "--profile", into("p.json"), into("p.dot")});
  EXPECT_EQ(run.status, 0);
  EXPECT_HAS(run.err, "open  pans.lp:2  { on(W) } :- weight(W).\n");
  EXPECT_HAS(run.err, "pans.lp:4  #heuristic on(W) : weight(W). [W]\n");
  // Keys may be added, but all that was stored is kept.
  for (const auto& change :
       nlohmann::json::diff(nlohmann::json::parse(std::ifstream(kStoredProfile)), stored("p.json")))
    EXPECT_EQ(change["op"], "add") << change;
  EXPECT_HAS(contents("p.dot"), "weight/1\\nfixed, 2000 rows");
  EXPECT_HAS(contents("p.dot"), "plan: weight/1 ");
}

TEST_F(Profiling, RefusesWhatItCannotRead) {
  nlohmann::json later = nlohmann::json::parse(std::ifstream(kStoredProfile));
  nlohmann::json damaged = later;
  later["version"] = 2;
  damaged["rules"][0]["reads"] = {99};
  for (const auto& [text, cause] :
       {std::pair<std::string, std::string>(later.dump(), "later release"),
        {damaged.dump(), "not listed"},
        {"[]", "not a profile"},
        {"{\"a\":" + std::string(200000, '[') + std::string(200000, ']') + ",\"b\":1}", "not a profile"},
        {"{", "parse error"}}) {
    std::ofstream(path("p.json")) << text;
    const Finished run = run_arete({"--read-profile", path("p.json")});
    EXPECT_EQ(run.status, 65);
    EXPECT_HAS(run.err, cause);
  }
}

}  // namespace
}  // namespace arete::testing
