// Input as people bring it: encodings, slips, files and limits, and the messages about them.
#include <filesystem>
#include <fstream>

#include "tests/parse/reading.h"

namespace arete::parse {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (size_t i = 0; i < sizeof(Unit); ++i)
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - i : i));
  }
  return bytes;
}

TEST(Encodings, GiveTheSameProgram) {
  const std::string clean = "p(\"\u00e9\U0001f600\").\nq.\n";
  const std::u16string_view wide = u"\ufeffp(\"\u00e9\U0001f600\"). % one\r\nq.";
  const std::u32string_view wider = U"\ufeffp(\"\u00e9\U0001f600\"). q.";
  for (const std::string& variant :
       {"\xef\xbb\xbf" + clean, "% caf\xe9\r" + clean + "\x1a", "%* a %* b *% % *%\n *%\t" + clean,
        "#!/bin/arete\n" + clean, bytes_of(wide, false), bytes_of(wide, true),
        bytes_of(wide.substr(1), false), bytes_of(wide.substr(1), true), bytes_of(wider, false),
        bytes_of(wider, true)}) {
    EXPECT_EQ(rules_of(variant), clean);
  }
  EXPECT_EQ(rules_of(""), "");
}

TEST(Messages, ShowThePlaceTheLineAndACaret) {
  try {
    Reading("a.\r\n\tp(\"\u00e9\",Count) :- a. % caf\xe9").reader.build({});
    FAIL();
  } catch (const InputError& error) {
    EXPECT_STREQ(
        error.what(),
        "test.lp:2:8: error: unsafe variable 'Count': no positive atom or equality in the body binds it\n"
        "  \tp(\"\u00e9\",Count) :- a. % caf?\n"
        "  \t      ^~~~~");
  }
}

TEST(Messages, CountCharactersFarIntoALine) {
  const Texts errors = errors_in("a.\n" + repeat("p(\"\u00e4\"). ", 500) + ")");
  EXPECT_THAT(errors, ::testing::ElementsAre(::testing::StartsWith("2:4001: ")));
}

TEST(Messages, QuoteAStatementWithoutItsComments) {
  const std::string text = ":- a, #! say \"hi\n %* b, *% c. ";
  Diagnostics diagnostics;
  const uint32_t source = diagnostics.add_source("test.lp", text);
  EXPECT_EQ(diagnostics.excerpt({source, 0, static_cast<uint32_t>(text.size())}), ":- a, c.");
}

TEST(Messages, ComeSeveralToARun) {
  EXPECT_THAT(
      errors_in("a :- b c.\np(1.5).\n:~ a. [1@]\nok.\nq("),
      ElementsAre("1:8: unexpected 'c', expected ',' or '.'",
                  "2:4: unexpected '.' in a number; there are only integers",
                  "3:10: unexpected ']', expected a term", "5:3: unexpected end of input, expected a term"));
  EXPECT_EQ(errors_in(repeat("p(X).\n", 1000)).size(), 21U);
}

TEST(Messages, NameTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"a \u2190 b.", "1:3: unexpected character '\u2190' (U+2190, an arrow); type ':-'"},
      {"p(\u201cx\u201d).", "a curly quote); type '\"'"},
      {"p(\u22121).", "a Unicode minus); type '-'"},
      {"a :- X \u2264 1.", "type '<='"},
      {"a :-\u00a0b.", "type a plain space"},
      {"gr\u00fcn.", "use ASCII only"},
      {"p(\"caf\xe9\").", "1:7: this character is not valid UTF-8; save the file as UTF-8"},
      {"p(\"a\\tb\").", "unknown escape"},
      {"p(\"a).", "no closing '\"'"},
      {"a. %* b.", "1:4: the comment has no closing '*%'"},
      {"p(007).", "starts with a zero"},
      {"p(9223372036854775808).", "integer overflow"},
      {"p(2**64).", "1:3: integer overflow"},
      {"not 1 < 2 < 3.", "a negated chain of comparisons is not supported in a head"},
      {"a :- 0 < 1 < X.", "unsafe variable"},
      {"asp 1 0 0\n1 0 1 x", "2:7: damaged aspif: expected an atom"},
      {"Tall :- a.", "names start with a lower-case letter"},
      {"#script (python)\nprint(a.b)\n#end.", "1:1: a script needs Python"},
      {"#theory t { }.", "#theory"},
      {"#edge (a).", "the end of the edge"},
      {"&diff { a } <= 1.", "1:1: theory atoms and external atoms with '&'"},
      {"a :- &length[\"x\"](N).", "1:6: theory atoms and external atoms with '&'"},
      {"#include <other>.", "<incmode>"},
      {"#const a=1. #const a=2.", "1:13: the constant 'a' is defined twice"},
      {"#const a=f(a).", "the constant 'a' is defined by itself"},
      {"#const a=1..2.", "expected a single value"},
      {"#external a. [maybe]", "expected true, false, free or release"},
      {"a?\nb?", "2:1: a program may have only one query"},
      {"#heuristic M a.", "takes the sign T or F"},
      {"#heuristic a : T b. [1,true]", "not with a modifier"},
      {"#heuristic a : b : c. [1]", "not supported in a directive"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(errors_in(text), ElementsAre(HasSubstr(cause))) << text;
}

TEST(Safety, NamesEachUnboundVariable) {
  const std::pair<const char*, const char*> cases[] = {
      {"a :- not q(X).", "1:12: unsafe variable 'X'"},
      {"a :- q(X*X).", "'X'"},
      {"a :- q(0*X).", "'X'"},
      {"a :- (Y) < 3.", "'Y'"},
      {"p(_).", "'_'"},
      {"a :- not q(_+1).", "'_'"},
      {"p(1..N).", "'N'"},
      {"{ p(X) : q }.", "'X': no positive atom or equality in its condition"},
      {"N { a }.", "'N'"},
      {"a :- #sum { W : q } > 1.", "'W'"},
      {"a :- S = #count { 1 : q(S) }.", "'S'"},
      {"a :- not S = #count { 1 }.", "'S'"},
      {"a :- not p(X) : q.", "'X'"},
      {":~ a. [W]", "'W'"},
      {"#external p(X).", "'X'"},
      {"#heuristic p(X) : not q(X). [1]", "'X'"}};
  for (const auto& [text, cause] : cases) EXPECT_THAT(errors_in(text), ElementsAre(HasSubstr(cause))) << text;
  EXPECT_THAT(errors_in("p(X,Y;X,Y) :- a.\nq(Z)."),
              ElementsAre(HasSubstr("'X'"), HasSubstr("'Y'"), HasSubstr("2:3")));
}

TEST(Safety, AcceptsWhatCanBeSolved) {
  for (const char* text :
       {"p(X) :- q(2*X+1).", "p(X) :- q(X*X,X).", "p(X) :- q(f(X*X,X)).", "p(X) :- r(X,Y*Y), q(Y,X*X).",
        "p(X) :- q(X+Y), q(Y).", "p(X,Y) :- (X,-Y) = T, q(T).", "p(X) :- not X != 1.",
        "p(Y) :- Y = #sum { Z : q(X,Z) }, X+1 = #count { 1 }.", "a :- p(X) : q.", "#project p(X).",
        "#heuristic p(X). [1,true]", "#heuristic p(X) : F q(X)."}) {
    EXPECT_THAT(errors_in(text), IsEmpty()) << text;
  }
}

TEST(Warnings, PointToTheNearestPredicate) {
  Reading reading("colour(1). edge(1,2). #defined quiet/0.\na :- color(1), edge(1), quiet, color(2), other.");
  reading.reader.build({});
  reading.reader.build({});
  EXPECT_THAT(reading.warnings, ElementsAre("2:6: no rule or fact defines color/1; did you mean colour/1?",
                                            "2:16: no rule or fact defines edge/1; did you mean edge/2?",
                                            "2:42: no rule or fact defines other/0"));
}

TEST(Warnings, FindDirectivesThatNeverApply) {
  Reading reading("{ p(f(1..2)) }.\n#heuristic p(f(1)).\n#heuristic p(g(1)).");
  reading.reader.build({});
  EXPECT_THAT(reading.warnings, ElementsAre(HasSubstr("3:1: no rule head matches")));
}

TEST(Limits, RefuseInsteadOfCrashing) {
  constexpr size_t kDeep = 100000;
  for (const std::string& term :
       {repeat("f(", kDeep) + "X" + repeat(")", kDeep), repeat("(", kDeep), repeat("-", kDeep) + "X",
        repeat("X+", kDeep) + "1", repeat("X**", kDeep) + "1", repeat("|", kDeep)}) {
    EXPECT_THAT(errors_in("p(" + term + ") :- q(X)."), ElementsAre(HasSubstr("nested more than 1000 deep")));
  }
  EXPECT_THAT(errors_in("p(" + repeat("f(", 990) + "X" + repeat(")", 991) + " :- q(X)."), IsEmpty());
  EXPECT_THAT(errors_in("p(" + repeat("(1;2),", 60) + "0)."),
              ElementsAre(HasSubstr("more than a million combinations")));
}

TEST(Reader, AddsNothingFromAFailedCall) {
  Reading reading("p(1).");
  const Program before = reading.reader.build({});
  EXPECT_THROW(reading.reader.read_text("bad.lp", "p(2). q :- p(2). #const k=1. ]"), InputError);
  EXPECT_THROW(reading.reader.add_fact(reading.term("(1,2)")), InputError);
  EXPECT_THROW(reading.reader.set_constant("N", Value()), InputError);
  reading.reader.read_text("more.lp", "p(k).");
  reading.reader.add_fact(reading.term("p(4)"));
  EXPECT_EQ(reading.rules(), "p(1).\np(k).\np(4).\n");
  EXPECT_EQ(before.predicates[0].facts->count, 1U);
}

TEST(Reader, StopsWhenInterrupted) {
  Reading reading("a :- b.");
  reading.interrupt.request();
  EXPECT_THROW(reading.reader.read_text("more.lp", "c."), Interrupted);
  EXPECT_THROW(reading.reader.build({}), Interrupted);
}

class Files : public ::testing::Test {
 protected:
  void SetUp() override {
    folder_ = ::testing::TempDir() + "arete-files-XXXXXX";
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  std::string write(const std::string& name, const std::string& text) {
    std::ofstream(folder_ + '/' + name) << text;
    return folder_ + '/' + name;
  }
  Texts errors_reading(const std::string& path) {
    return errors_from([&] { reading_.reader.read_file(path); });
  }

  std::string folder_;
  Reading reading_;
};

TEST_F(Files, AreIncludedOnceFromBesideTheIncluder) {
  const std::string part = write("part.lp", "#const k=1. b(k).");
  reading_.reader.read_file(write("main.lp", "a. #include \"part.lp\". #include \"./part.lp\"."));
  reading_.reader.read_file(part);
  EXPECT_EQ(reading_.rules(), "a.\nb(1).\n");
  EXPECT_THAT(reading_.warnings, IsEmpty());
}

TEST_F(Files, MayFormACycle) {
  write("second.lp", "b.\n#include \"first.lp\".");
  reading_.reader.read_file(write("first.lp", "a. #include \"second.lp\"."));
  EXPECT_EQ(reading_.rules(), "a.\nb.\n");
  EXPECT_THAT(reading_.warnings, ElementsAre(HasSubstr("2:1: include cycle")));
}

TEST_F(Files, ExplainWhyTheyCannotBeRead) {
  EXPECT_THAT(errors_reading(folder_ + "/absent.lp"), ElementsAre(HasSubstr("absent.lp': no such file")));
  EXPECT_THAT(errors_reading(folder_), ElementsAre(HasSubstr("it is a folder, not a file")));
  EXPECT_THAT(errors_reading(write("main.lp", "a.\n#include \"absent.lp\".")),
              ElementsAre("2:1: cannot read 'absent.lp': no such file"));
  for (int i = 0; i < 300; ++i) write(std::to_string(i), "#include \"" + std::to_string(i + 1) + "\".");
  EXPECT_THAT(errors_reading(folder_ + "/0"), ElementsAre(HasSubstr("nested more than 200 deep")));
}

}  // namespace
}  // namespace arete::parse
