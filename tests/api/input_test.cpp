// Giving a Solver its program: text, files, facts, constants and externals, and what it says about them.
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "tests/api/solving.h"

namespace arete::testing {
namespace {

using ::testing::HasSubstr;

class ProgramFile {
 public:
  explicit ProgramFile(const std::string& text) { std::ofstream(path) << text; }
  ~ProgramFile() { std::filesystem::remove(path); }

  const std::string path = ::testing::TempDir() + "arete-api-" + std::to_string(getpid()) + ".lp";
};

std::vector<Message> errors_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.messages();
  }
  return {};
}

TEST(Input, JoinsTextFilesAndFacts) {
  const ProgramFile file("edge(1,2).");
  Solver solver = solver_for("path(X,Z) :- edge(X,Y), edge(Y,Z). #show path/2.");
  solver.load(file.path);
  solver.add_fact(Symbol::function("edge", {Symbol::number(2), Symbol::string("a\"b")}));
  EXPECT_EQ(models_of(solver), Texts{R"(path(1,"a\"b"))"});
}

TEST(Input, FactsMayBeNegatedOrLarge) {
  Solver solver = solver_for("big(X+1) :- -p(X).");
  solver.add_fact(Symbol::function("p", {Symbol::number(int64_t{1} << 62)}, false));
  EXPECT_EQ(models_of(solver), Texts{"-p(4611686018427387904) big(4611686018427387905)"});
}

TEST(Input, OnlyAtomsAreFactsOrExternals) {
  Solver solver;
  for (const char* text : {"1", "\"a\"", "(a,b)", "#sup"}) {
    EXPECT_THROW(solver.add_fact(term(text)), Error) << text;
    EXPECT_THROW(solver.set_external(term(text), true), Error) << text;
  }
  EXPECT_THROW(solver.add_fact(Symbol::function("Not a name")), Error);
  EXPECT_EQ(models_of(solver), Texts{""});
}

TEST(Input, ConstantsOverrideTheProgramAndChangeBetweenSolves) {
  Solver solver = solver_for("#const n = 1. p(n).");
  EXPECT_EQ(models_of(solver), Texts{"p(1)"});
  solver.set_constant("n", term("f(2)"));
  EXPECT_EQ(models_of(solver), Texts{"p(f(2))"});
  solver.set_constant("n", term("3"));
  EXPECT_EQ(models_of(solver), Texts{"p(3)"});
  EXPECT_THROW(solver.set_constant("N", term("3")), InputError);
}

TEST(Input, ExternalsAreFalseTrueOrFree) {
  for (const Grounding grounding : {Grounding::Auto, Grounding::Lazy, Grounding::Eager}) {
    Solver solver = solver_for("#external e(1..2). a :- e(1).", {.models = 0, .grounding = grounding});
    EXPECT_EQ(models_of(solver), Texts{""});
    solver.set_external(term("e(1)"), true);
    EXPECT_EQ(models_of(solver), Texts{"a e(1)"});
    solver.set_external(term("e(2)"), std::nullopt);
    EXPECT_EQ(models_of(solver), (Texts{"a e(1)", "a e(1) e(2)"}));
    solver.set_external(term("e(1)"), false);
    EXPECT_EQ(models_of(solver), (Texts{"", "e(2)"}));
  }
}

TEST(Input, EachSolveSeesTheWholeProgram) {
  Solver solver = solver_for("a :- not b. #defined b/0.");
  EXPECT_EQ(models_of(solver), Texts{"a"});
  solver.add("{ b }.");
  EXPECT_EQ(models_of(solver), (Texts{"a", "b"}));
  solver.add_fact(term("b"));
  EXPECT_EQ(models_of(solver), Texts{"b"});
}

TEST(Errors, SyntaxErrorsHavePositionsAndAddNothing) {
  Solver solver = solver_for("kept.");
  const std::vector<Message> errors = errors_of([&] { solver.add("lost.\na :- b c.\np(.", "rules"); });
  ASSERT_EQ(errors.size(), 2U);
  EXPECT_EQ(errors[0].severity, Message::Severity::Error);
  EXPECT_EQ(errors[0].position.file, "rules");
  EXPECT_EQ(errors[0].position.line, 2U);
  EXPECT_EQ(errors[0].position.column, 8U);
  EXPECT_THAT(errors[0].text, HasSubstr("rules:2:8: error: " + errors[0].cause));
  EXPECT_EQ(errors[1].position.line, 3U);
  EXPECT_EQ(models_of(solver), Texts{"kept"});
}

TEST(Errors, NameTheFile) {
  const ProgramFile file("a.\nb :- .. .");
  Solver solver;
  EXPECT_EQ(errors_of([&] { solver.load(file.path); }).at(0).position.file, file.path);
  EXPECT_THAT(errors_of([&] { solver.load(file.path + "x"); }).at(0).cause, HasSubstr("no such file"));
}

TEST(Errors, UnsafeVariablesAreFoundBySolving) {
  Solver solver = solver_for("q(1).\np(X) :- not q(X).");
  const std::vector<Message> errors = errors_of([&] { solver.solve(); });
  ASSERT_EQ(errors.size(), 1U);
  EXPECT_EQ(errors[0].position.line, 2U);
  EXPECT_THAT(errors[0].cause, HasSubstr("X"));
  EXPECT_FALSE(solver.result().satisfiable());
  EXPECT_FALSE(solver.result().unsatisfiable());
  EXPECT_EQ(solver.statistics().choices, 0U);
}

TEST(Errors, WarningsGoToTheCallback) {
  std::vector<Message> warnings;
  Solver solver = solver_for("a.\nb :- missing.");
  solver.options().on_warning = [&](const Message& message) { warnings.push_back(message); };
  EXPECT_EQ(models_of(solver), Texts{"a"});
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_EQ(warnings[0].severity, Message::Severity::Warning);
  EXPECT_EQ(warnings[0].position.line, 2U);
  EXPECT_THAT(warnings[0].cause, HasSubstr("missing"));
}

TEST(Errors, OptionsMayNotContradictEachOther) {
  Solver solver({.grounding = Grounding::Eager, .k_rules = 1});
  EXPECT_THROW(solver.solve(), Error);
  solver.options().k_rules.reset();
  EXPECT_TRUE(solver.solve().satisfiable());
}

}  // namespace
}  // namespace arete::testing
