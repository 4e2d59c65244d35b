// The table of language cases.
#include "tests/agreement/language_cases.h"

namespace arete::testing {

std::vector<LanguageCase> language_cases() {
  return {
      {"guards on either side",
       R"({ on(1..2) }. #show.
          #show lt : #count { X : on(X) } < 1.   #show ge : 1 <= #count { X : on(X) }.
          #show ne : 2 != #sum { X : on(X) }.    #show eq : #sum { X : on(X) } = 3.
          #show gt : 1 < #max { X : on(X) }.     #show in : 0 < #sum { X : on(X) } <= 2.
          #show out : not 1 <= #count { X : on(X) } <= 1.)",
       {"lt ne out", "ge in ne", "ge gt in", "eq ge gt ne out"}},
      {"an undefined interval in a disjunct", "on. v((1..3)/0) : on ; other.", {"on"}},
      {"an undefined pool in a disjunct", "on. v(1/0;2/0) : on ; other.", {"on"}},
      {"an undefined interval under not", "on. not v((1..3)/0) : on ; other.", {"on"}},
      {"a partly undefined interval in a disjunct", "on. v(4/(0..1)) : on ; other.", {"on v(4)", "on other"}},
      {"tight spellings", "#const c = c. #const d = (c). v(c,d). w. #showv/2. #show-w/0.", {"v(c,c)"}},
      {"a head element without a weight", "#sum { : a }. #min { : b } > 0.", {"", "a"}},
      {"underscores under negation",
       R"({ arc(1,2); arc(2,2) }.
          source(N) :- N = 1..2, not arc(_,N).  bare :- not arc(_,_).)",
       {"bare source(1) source(2)", "arc(1,2) source(1)", "arc(2,2) source(1)",
        "arc(1,2) arc(2,2) source(1)"}},
      {"elements without atoms",
       R"(1 { n(2); n(4) } 1.
          t(E,S,M) :- n(N), E = #count { I : I = 1..N, I\2 = 0 }, S = #sum { 2; N }, M = #max { 0; 9 : N > 3 }.)",
       {"n(2) t(1,2,0)", "n(4) t(2,6,9)"}},
      {"computed choice bounds",
       R"({ quota(1) }.  pin(b).
          Q+1 { pin(a;b;c) } 2*Q :- quota(Q).)",
       {"pin(b)", "pin(a) pin(b) quota(1)", "pin(b) pin(c) quota(1)"}},
      {"constants defined late",
       R"(top(top).  top :- top > 5.  ring(top(base),"base").
          #const top = base+4.
          #program elsewhere.  #const base = 3.  never.)",
       {R"(ring(top(3),"base") top top(7))"}},
      {"comparisons that exclude each other",
       R"({ v(1;5) }.
          cycle(X) :- v(X), v(Y), X < Y, Y < X+1.  pair(X,Y) :- v(X), v(Y), X > Y.)",
       {"", "v(1)", "v(5)", "pair(5,1) v(1) v(5)"}},
      {"a disjunction within a loop",
       R"({ start }.  left | right | stay :- start.  start :- right.
          left :- right.  right :- left.)",
       {"", "start stay", "left right start"}},
      {"extremes of nothing",
       R"({ t(3) }.
          lo(M) :- M = #min { X : t(X) }.  hi(M) :- M = #max { X : t(X) }.
          above(M+1) :- hi(M).  small :- #max { X : t(X) } < -100.)",
       {"hi(#inf) lo(#sup) small", "above(4) hi(3) lo(3) t(3)"}},
      {"modifiers change no answer",
       R"({ a; b } 1.  c :- a.  d.
          #heuristic c. [3,true]  #heuristic d. [9,false]
          #heuristic e. [1,level]  #heuristic b : not a. [-1,sign])",
       {"d", "a c d", "b d"}},
      {"a required atom needs outside support",
       R"({ key(1..2) }.
          lit(X) :- key(X).  lit(3-X) :- lit(X).  :- not lit(2).  #show key/1.)",
       {"key(1)", "key(2)", "key(1) key(2)"}},
      {"a negated equality on a count",
       R"(in(X) :- X = 1..2, not out(X).  out(X) :- X = 1..2, not in(X).
          even :- not 1 = #count { X : in(X) }.  size(N) :- N = #count { X : in(X) }.
          #show even/0.  #show size/1.)",
       {"even size(0)", "size(1)", "size(1)", "even size(2)"}},
      {"rewards and missing levels",
       R"(1 { plan(a;b;c) } 1.
          #maximize { 2@3 : plan(a); 2@3 : plan(b); 1@3 : plan(c) }.
          :~ plan(a). [1@0]  :~ plan(b). [50@-2]  :~ plan(c). [-9@0])",
       {"plan(b) @ -2 0 50"}},
      {"division of negative numbers",
       R"(1 { by(2;-2) } 1.  r(-7/D,-7\D,7/D,7\D) :- by(D).)",
       {"by(2) r(-3,-1,3,1)", "by(-2) r(3,-1,-3,1)"}},
      {"intervals below zero and reversed",
       R"(1 { end(-2;1) } 1.  down(E..-1) :- end(E).  up(X) :- end(E), X = 0..E.  flip(-(3..3)).)",
       {"down(-1) down(-2) end(-2) flip(-3)", "end(1) flip(-3) up(0) up(1)"}},
      {"pools in heads, bodies and loops",
       R"({ s(2) }.  s(3;4) :- s(1;2).  s(1) :- s(4;9).  t(a;b,(c;d)).)",
       {"t(a) t(b,c) t(b,d)", "s(1) s(2) s(3) s(4) t(a) t(b,c) t(b,d)"}},
      {"projection onto a fact", "home. { away(1..2) }. #project home/0. #show home/0.", {"home"}, true},
      {"equal-looking answers all count", "home. { away }. #show home/0.", {"home", "home"}},
      {"negation of a recursive conditional",
       R"(part(1..3).  in(1,2).  in(2,3).  { in(3,2) }.
          built(P) :- part(P), built(Q) : in(Q,P).
          #show.  #show stuck(P) : part(P), not built(P).)",
       {"", "stuck(2) stuck(3)"}},
      {"recursion through a sum",
       R"(owns(a,b,60).  owns(b,c,30).  owns(c,d,70).  owns(d,c,60).  { owns(a,c,25) }.
          rules(a).  rules(Y) :- owns(_,Y,_), 50 < #sum { S,X : owns(X,Y,S), rules(X) }.
          #show rules/1.)",
       {"rules(a) rules(b)", "rules(a) rules(b) rules(c) rules(d)"}},
      {"a guess joined with itself",
       R"({ g(1..2) }.  #show.  #show (X,Y) : g(X), g(Y).)",
       {"", "(1,1)", "(2,2)", "(1,1) (1,2) (2,1) (2,2)"}},
      {"rules that block each other",
       R"(n(7).  r(X) :- n(X), not g(X), not b(X).  g(X) :- n(X), not r(X), not b(X).
          b(X) :- n(X), not r(X), not g(X).)",
       {"n(7) r(7)", "g(7) n(7)", "b(7) n(7)"}},
      {"shown terms hide nothing",
       R"({ w(1) }.  #show X+1 : w(X).  #show "idle" : not w(_).  #show (a,b).)",
       {R"("idle" (a,b))", "(a,b) 2 w(1)"}},
      {"escapes in strings",
       R"(1 { s("\\n"; "\n"; "\"%*") } 1.  break :- s("\n").  differ :- "x" > x.)",
       {R"(differ s("\\n"))", R"(break differ s("\n"))", R"(differ s("\"%*"))"}},
      {"tuples form a set",
       R"({ c(a;b) }.  #show.
          #show (M,S) : M = #sum { 5 : c(_) }, S = #sum { 5,X : c(X) }.)",
       {"(0,0)", "(5,5)", "(5,5)", "(5,10)"}},
      {"undefined arithmetic drops one instance",
       R"(1 { v(0;3;x) } 1.  q(6/V) :- v(V).  s(V*2) :- v(V).  n :- v(V), not q(7\V).  :- v(V), 1/V > 5.)",
       {"s(0) v(0)", "n q(2) s(6) v(3)", "v(x)"}},
      {"a value that is only compared",
       R"({ a(1..2) }.  c(1).  #show a/1.
          #show in : S = #sum { X : a(X) }, c(C), C < S, S <= C+1.
          #show far : S = #sum { X : a(X) }, c(C), S != 2*C, C+0 < S.
          #show low(M) : M = #min { X : a(X) }, M < 2.)",
       {"", "a(1) low(1)", "a(2) in", "a(1) a(2) far low(1)"}},
      {"a second rule for a chosen disjunct",
       R"({ p(1) }.  d(3).  q(X) :- d(X).  q(X) :- p(X), d(X).  q(X) | q(-1) :- d(X).
          q(-1) :- q(X), Y = #count { B : p(B) }, not #min { 0 : p(C) } >= 3.)",
       {"d(3) q(3)", "d(3) p(1) q(-1) q(3)"}},
      {"tuples have a sign",
       R"({ t((1,2)) }.  n(-X) :- t(X).  back(X) :- n(-X).)",
       {"", "back((1,2)) n(-(1,2)) t((1,2))"}},
      {"externals do not hide a cost level", R"(#external x.  :~ x. [2@1]  a.  :~ a. [1@0])", {"a @ 0 1"}},
      {"equal cost tuples are charged once",
       R"({ m(1..2) }.
          :~ m(X). [3,fee]  #minimize { 3@0,fee : m(2) }.  :~ X = 1..2, not m(X). [2,X])",
       {"m(1) m(2) @ 3"}},
  };
}

}  // namespace arete::testing
