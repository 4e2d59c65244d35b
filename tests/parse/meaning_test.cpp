// Rewriting keeps the answer sets: clingo solves the printed Program, and each case states its answers.
#include "tests/parse/reading.h"
#include "tests/support/clingo.h"

namespace arete::parse {
namespace {

Texts answers(Reading& reading, const BuildOptions& options = {}, const Texts& flags = {}) {
  const std::string printed = reading.printed(options);
  const std::optional<testing::Answers> found = testing::clingo_answers(printed, 100, flags);
  return found ? testing::sorted_texts(*found) : Texts{"clingo refuses " + printed};
}

struct Case {
  const char* program;
  Texts answers;
};

void expect_answers(std::initializer_list<Case> cases) {
  for (const Case& one : cases) {
    Reading reading(one.program);
    EXPECT_THAT(answers(reading), ::testing::UnorderedElementsAreArray(one.answers)) << one.program;
  }
}

TEST(Meaning, OfTermsAndLiterals) {
  expect_answers({
      {"p(1,2;3). q((a;b),1..2). r(2..1).", {"p(1,2) p(3) q(a,1) q(a,2) q(b,1) q(b,2)"}},
      {"p(2). a :- p(1;2). b :- not p(1..2). c :- p(3..4).", {"a b p(2)"}},
      {"#const n=m+1. #const m=2. n. p(n,f(-n),n(n)). q(X) :- X = n.", {"n p(3,f(-3),n(3)) q(3)"}},
      {"#const n=1. [default] #const n=2. [override] p(n).", {"p(2)"}},
      {"#const n=1/0. p(n). p(1). q(n) :- p(1).", {"p(1)"}},
      {"p(a). q(X+0) :- p(X). r(X+1) :- p(X). s(-X) :- p(X).", {"p(a) q(a) s(-a)"}},
      {"{ a; -a }.", {"", "a", "-a"}},
      {"{ p(1,f(2)) }. a :- not p(1,f(_)). b :- not not p(_,_).", {"a", "b p(1,f(2))"}},
      {"a :- not not a. b :- #true, not #false. #false :- not b.", {"b", "a b"}},
      {"{ a; b }. not a :- b. 1 > 2 :- not a, not b.", {"a", "b"}},
      {"_p'(1). 'q(_X') :- _p'(_X').", {"'q(1) _p'(1)"}},
      {"a. #program later(t). b(t). #program base. c.", {"a c"}},
  });
}

TEST(Meaning, OfAggregates) {
  expect_answers({
      {"{ a; b }. :- #sum { 1 : a; 2 : b } != 2.", {"b"}},
      {"{ a; b }. c :- not 1 <= #count { 1 : a; 2 : b } < 2.", {"c", "a", "b", "a b c"}},
      {"{ a }. c :- #min { 3 : a } > 4. d :- #max { 3 : a } >= 3.", {"c", "a d"}},
      {"{ a }. s(S) :- S = #sum+ { 2 : a; -1 } < 2.", {"s(0)", "a"}},
      {"p(1..3). a(X) :- p(X), not 1 < #count { Y : p(Y), Y < X } < 3. #show a/1.", {"a(1) a(2)"}},
      {"{ p(1) }. q(1,5). t(S) :- S = #sum { W : q(N,W) }, N = #count { X : p(X) }. #show t/1.",
       {"t(0)", "t(5)"}},
      {"a :- #count { 1 : a } >= 1.", {""}},
      {"a :- not #count { 1 : a } < 1.", {"", "a"}},
      {"a :- #sum { -1 : a } <= -1.", {""}},
      {"{ a }. b :- 2 { a; not not a; not a }. c :- #count { : a; 0 } = 2.", {"", "a b c"}},
      {"1 { a; b; c } 1 :- not d. c :- b.", {"a", "c"}},
      {"#sum { 2 : a; 3 : b; x : c } = 3.", {"b"}},
      {"n(x). N+1 { a } :- n(N).", {"n(x)"}},
  });
}

TEST(Meaning, OfConditionalLiterals) {
  expect_answers({
      {"{ c; l }. a :- l : c.", {"a", "a l", "c", "a c l"}},
      {"n(1..3). least(X) :- n(X), X <= Y : n(Y). #show least/1.", {"least(1)"}},
      {"{ p(2) }. a :- p(1..2) : #true. b :- p(1;2) : a. c :- p(_) : a. #show a/0. #show b/0. #show c/0.",
       {"b c", "a b c"}},
      {"c(x). a :- not p(X+1) : c(X).", {"c(x)"}},
      {"n(1..3). e(2,1;3,2;3,3). ok(X) :- n(X), ok(Y) : e(X,Y). #show ok/1.", {"ok(1) ok(2)"}},
      {"a :- b : c. b :- a. c :- a. c :- b.", {}},
      {"a :- b : c. b :- a. c :- a. c.", {"c"}},
      {"a :- b : c. b :- c. c :- a.", {"a b c"}},
  });
}

TEST(Meaning, OfDisjunctions) {
  expect_answers({
      {"a | b. c ; d :- a.", {"a c", "a d", "b"}},
      {"a | b. a :- b. b :- a.", {"a b"}},
      {"n(1). p(X) | p(Y) :- n(X), n(Y).", {"n(1) p(1)"}},
      {"p(X) | p(Y) | p(Z) :- X = 1, Y = 1, Z = 2.", {"p(1)", "p(2)"}},
      {"a | not b. { b }.", {"", "a b"}},
      {"p(1..2) | q.", {"p(1) p(2)", "q"}},
      {"n(x). p(X+1) | q :- n(X).", {"n(x)"}},
      {"p(X) : X = 1..3.", {"p(1)", "p(2)", "p(3)"}},
      {"{ c }. a : c.", {"a c"}},
      {"p(X) : X = 1..3. p(1) :- p(2). p(2) :- p(1).", {"p(1) p(2)", "p(3)"}},
      {"{ c(1..2) }. p(X) : c(X). p(1) :- p(2). p(2) :- p(1). #show p/1. :- not c(2).",
       {"p(1) p(2)", "p(1) p(2)"}},
      {"c. p(1..2) : c | q.", {"c p(1) p(2)", "c q"}},
  });
}

TEST(Meaning, OfCostsAndOutput) {
  expect_answers({
      {"{ a }. :~ a. [2@1,x] #minimize { 2@1,x : a; 1@1,y : a }. #maximize { 4 : a }.",
       {"@ 0 0", "a @ 3 -4"}},
      {"a. -b(1). c. #show -b/1.", {"-b(1)"}},
      {"p(1). #show f(X) : p(X). #show 7.", {"7 f(1) p(1)"}},
      {"p(1). #show. #show X : p(X).", {"1"}},
      {"p(1,a). p(2,b). q. #show 7. p(X,a)?", {"p(1,a)"}},
      {"aux_some1. a :- not p(_). p(1) :- not aux_some1.", {"a aux_some1"}},
  });
  Reading filtered("p(1). p(1,2). -q. r. #show r/0. #show p(3). #show 4.");
  EXPECT_EQ(answers(filtered, {.filter = {"p/1", "-q"}}), Texts{"-q p(1) p(3)"});

  Reading projecting("{ p(1..3); b }. #project p(X) : X < 2, b. #show.");
  EXPECT_EQ(answers(projecting, {}, {"--project"}).size(), 2U);
}

TEST(Meaning, OfWhatTheCallerSets) {
  Reading reading("#const n=1. #external e(1..n). #external on. [true] #external open : on. [free]");
  EXPECT_EQ(answers(reading), (Texts{"on", "on open"}));
  reading.reader.set_constant("n", reading.term("2"));
  reading.reader.set_external(reading.term("e(2)"), ExternalValue::Free);
  reading.reader.set_external(reading.term("e(2)"), ExternalValue::True);
  reading.reader.set_external(reading.term("e(3)"), ExternalValue::True);
  reading.reader.set_external(reading.term("open"), ExternalValue::False);
  EXPECT_EQ(answers(reading), Texts{"e(2) on"});
}

}  // namespace
}  // namespace arete::parse
