// Programs in the shapes that an expert would rewrite.
#include "tests/support/random/families.h"

namespace arete::testing {

Statements random_pairs(Dice& dice) {
  Statements statements{
      dice.one_of({"{ p(X,Y) : Y = 1..3 } = 1 :- X = 1..3.", "{ p(X,Y) : Y = 1..4 } = 1 :- X = 1..4.",
                   "{ p(1..2,1..4) }.", "{ p(X,Y) : Y = 1..3 } = 1 :- X = 1..4.",
                   "{ p(X,Y) : Y = (1;2;a) } 1 :- X = (1;2;b)."}),
      dice.one_of({"q(Y,X) :- p(X,Y).", "q(X,Y) :- p(X,Y), X != Y.", "q(X,X) :- p(X,_)."}),
      random_facts(dice, "f", 2, 5, 3)};
  do {
    const std::string key =
        dice.one_of({"B = D", "B = D", "A+B = C+D", "A-C = B-D", "C-A = |B-D|", "|A-C| = |B-D|", "|B-D| = 1",
                     "B = D+1", "B/2 = D/2", "f(B,T), f(D,T)", "f(A,T), f(C,T)", "T = A-B, T = C-D", "f(B,D)",
                     "A*D = B*C", "1 = 1", "-B = -D"});
    const std::string order =
        dice.one_of({"A < C", "A < C", "A != C", "A != C", "A > C", "A <= C", "(A,B) != (C,D)",
                     "(A,B) < (C,D)", "A != C, B != D", "A < C, B < D", "A < C, B > D", "C < A+1", "A-C > 1",
                     "A < C, B != D", "A+D < B+C", "A >= C, B != D"});
    const bool shares = dice.chance(35);
    statements.push_back(
        cat({":- p(A,B), ", dice.one_of({"p", "p", "p", "q"}), shares ? "(C,B), D = B, " : "(C,D), ",
             shares ? "" : key + ", ", order,
             dice.one_of({"", "", "", "", ", f(A,_)", ", not f(C,D)", ", not q(A,B)", ", B > 1", ", p(1,1)"}),
             "."}));
  } while (dice.chance(40));
  if (dice.chance(15)) statements.emplace_back("#minimize { X*Y,X : p(X,Y) }.");
  return statements;
}

Statements random_long_bodies(Dice& dice) {
  Statements statements{random_facts(dice, "e", 2, 7, 4), random_facts(dice, "f", 3, 8, 4),
                        "{ g(X,Y) } :- e(X,Y)."};
  const bool guesses = dice.chance(70);
  do {
    std::vector<std::string> variables{"A"};
    std::string body;
    const auto fresh = [&] { return variables.emplace_back(1, static_cast<char>('A' + variables.size())); };
    for (int count = dice.between(3, 5); count > 0; --count) {
      const std::string known = dice.pick(variables);
      const std::string name = dice.one_of({"e", "f", guesses ? "g" : "e", guesses ? "g" : "f", "h"});
      append(body, ", ",
             cat({name, "(", known, ",", fresh(), name == "f" ? "," + dice.pick(variables) : "", ")"}));
    }
    while (dice.chance(50)) {
      const std::string first = dice.pick(variables);
      const std::string second = dice.pick(variables);
      append(body, ", ",
             dice.pick<std::string>({cat({first, any_relation(dice), second}),
                                     cat({"not e(", first, ",", second, ")"}),
                                     cat({guesses ? "not g(" : "e(", first, ",", second, "+1)"}),
                                     cat({"Z = ", first, "..3, Z > ", second})}));
    }
    statements.push_back(
        cat({dice.chance(25) && guesses ? "" : cat({"h(A,", dice.pick(variables), ") "}), ":- ", body, "."}));
  } while (dice.chance(40));
  return statements;
}

Statements random_questions(Dice& dice) {
  Statements statements{random_facts(dice, "e", 2, 6, 5), random_facts(dice, "s", 1, 2, 5),
                        "#show a/1. #show c/1.",
                        dice.one_of({"r(X,Y) :- e(X,Y).", "r(X,Y) :- e(X,Y).", "r(X,X) :- e(X,_).",
                                     "r(X,Y) :- e(X,_), e(_,Y), X < Y.", "r(X+1,Y) :- e(X,Y). r(1,4)."})};
  while (dice.chance(statements.size() == 4 ? 90 : 30)) {
    statements.push_back(dice.one_of(
        {"r(X,Z) :- r(X,Y), e(Y,Z).", "r(X,Z) :- e(X,Y), r(Y,Z).", "r(X,Z) :- r(X,Y), r(Y,Z).",
         "r(X,Y) :- r(Y,X).", "r(X,Y) :- e(A,X), r(A,B), e(B,Y).", "r(X,Z) :- e(X,Y), r(Y,Z), X != Z.",
         "r(X,Y+1) :- r(X,Y), Y < 5.", "r(X,Z) :- r(X,Y), e(Y,Z), not s(Y).",
         "r(X,Z) :- e(X,Y), t(Y,Z). t(X,Z) :- e(X,Y), r(Y,Z).", "r(X,Z) :- r(X+1,Z), X > 0.",
         "r(X,Z) :- r(X,Y), r(Y,Z), s(Y).", "r(X,X) :- r(X,Y), r(Y,X).", "r(2,Z) :- r(3,Z)."}));
  }
  do {
    statements.push_back(
        dice.one_of({"a(Y) :- r(1,Y).", "a(X) :- r(X,2).", "a(Y) :- s(X), r(X,Y).", "a(X) :- s(Y), r(X,Y).",
                     "a(0) :- r(1,3).", "a(Y) :- e(_,Y), not r(2,Y).", "a(N) :- N = #count { Y : r(3,Y) }.",
                     "a(N) :- s(X), N = #sum { Y : r(X,Y) }.", "{ c(Y) : r(2,Y) }.",
                     "{ c(X) : s(X) }. a(Y) :- c(X), r(X,Y).", "a(X) :- r(X,X).", "a(Y) :- s(X), r(X+1,Y).",
                     "u(X,Y) :- r(X,Y), not e(X,Y). a(Y) :- u(1,Y).", "a(Y) :- s(X), not r(X,X), r(X,Y)."}));
  } while (dice.chance(35));
  return statements;
}

Statements random_terms_apart(Dice& dice) {
  Statements statements{"w(f(1,2);f(2,2);f(3,g(1));g(1);3;(1,2);-f(1,1)). d(1..2). { c(1..2); c(f(1,2)) }."};
  do {
    const std::string pattern = dice.one_of(
        {"f(X,Y)", "f(X,X), Y = X", "(X,Y)", "f(X,G), G = g(Y)", "f(X,Y+1)", "-f(X,Y)", "g(X), Y = 1"});
    statements.push_back(cat({dice.one_of({"r(E)", "r(X)", "r(h(E,Y))", "{ r(E) }", "r(-E)"}), " :- ",
                              dice.one_of({"w(E)", "w(E)", "c(E)", "w(E), r(E)", "w(-E)"}), ", E = ", pattern,
                              dice.one_of({"", ", d(X), d(Y)", ", c(X)", ", not c(E)", ", E > 3",
                                           ", E = f(Y,_)", ", 0 < #count { E : c(X) }"}),
                              "."}));
  } while (dice.chance(50));
  if (dice.chance(30)) statements.emplace_back("n(N) :- N = #count { X : w(E), E = f(X,Y), d(Y) }.");
  return statements;
}

Statements random_connections(Dice& dice) {
  const auto mostly = [&](std::initializer_list<std::string_view> usual,
                          std::initializer_list<std::string_view> near_misses) {
    return dice.one_of(dice.chance(88) ? usual : near_misses);
  };
  return {dice.one_of({"n(1..3).", "n(2..3).", "n(1..4).", "n(2).", "n(X) :- a(X,5)."}),
          "a(1,2;2,3;3,1). " + random_facts(dice, "a", 2, 4, 4),
          "{ e(X,Y) } :- a(X,Y).",
          mostly({"p(X,Y) :- e(X,Y)."}, {"p(X,Y) :- e(Y,X).", "p(X,Y) :- e(X,Y). p(2,1).",
                                         "p(X,Y) :- e(X,Y), X < 3.", "p(X,Y) :- a(X,Y)."}),
          mostly({"p(X,Z) :- p(X,Y), e(Y,Z).", "p(X,Z) :- e(X,Y), p(Y,Z).", "p(X,Z) :- p(X,Y), p(Y,Z).",
                  "p(X,Z) :- e(Y,Z), p(X,Y)."},
                 {"p(X,Z) :- e(X,Y), e(Y,Z).", "p(X,Z) :- p(X,Y), e(Z,Y).", "p(X,Z) :- p(X,Y), a(Y,Z).",
                  "p(X,Z) :- p(X,Y), e(W,Z)."}),
          mostly({":- n(X), n(Y), not p(X,Y).", ":- not p(Y,X), n(X), n(Y), X != Y."},
                 {":- n(X), n(Y), X < Y, not p(X,Y).", ":- n(X), n(Y), p(X,Y).", ":- n(X), n(X), not p(X,X).",
                  ":- a(X,Y), n(Y), not p(X,Y)."})};
}

Statements random_successors(Dice& dice) {
  Statements statements{random_facts(dice, "e", 2, 9, 5), "d(X) :- e(X,_). d(a;f(1)). { g(X) } :- e(X,1)."};
  do {
    const auto element = [&] {
      return cat(
          {dice.one_of({"Z : d(Z)", "Z,W : e(Z,W)", "Z : e(G,Z)", "Z : e(X,Z)", "Z : d(Z), not e(Z,G)"}),
           ", ", dice.one_of({"Z > X", "Z > X", "X <= Z", "Z < X", "X >= Z", "Z != X", "Z > X, Z < G"})});
    };
    statements.push_back(cat({"n(G,X,Y) :- e(G,_), ", dice.one_of({"d(X)", "g(X)"}),
                              ", Y = ", dice.one_of({"#min { ", "#max { "}), element(),
                              dice.chance(25) ? "; " + element() : "", " }."}));
  } while (dice.chance(40));
  return statements;
}

Statements random_directed_choices(Dice& dice) {
  Statements statements = random_large_choices(dice);
  statements.emplace_back("has(X) :- p(X,_). used(Y) :- p(_,Y). d(1..4).");
  while (dice.chance(50)) {
    statements.push_back(dice.one_of(
        {"{ q(Y,Z) } :- used(Y), Z = 1..2. :- used(Y), not q(Y,1), not q(Y,2).", "p(X,Y+1) :- p(X,Y), X = Y.",
         "p(2,2) :- not used(1).", ":- d(X), X < 3, not has(X).", "p(1,1).",
         "n(N) :- N = #count { Y : used(Y) }. :- n(1).", "{ p(X*X,1) } :- has(X), X < 3."}));
  }
  return statements;
}

void direct_choices(Trial& trial, Dice& dice) {
  if (trial.task != Task::Optimum) trial.task = Task::Any;
  trial.tuning["guided_budget"] = trial.tuning["budget_per_rule"] = 0;
  do {
    trial.directives.push_back(
        "#heuristic " +
        dice.one_of({"p(X,Y) : d(X), d(Y), not T has(X), not used(Y). [-Y@1]",
                     "p(X,Y) : d(X), Y = 1..5, not has(X). [Y@X]", "p(X,Y) : d(X), d(Y), has(X-1).",
                     "F p(X,Y) : d(X), d(Y), not p(X,Y).", "F p(X,Y) : d(X), d(Y), X < Y. [1@2]",
                     "p(X,Y) : d(X), d(Y), S = #sum { Z : p(Z,Y) }, S < 3. [-S@X]",
                     "p(X,Y) : d(X), used(Y). [X-Y]", "p(X,N) : d(X), N = #count { Y : used(Y) }.",
                     "p(X,Y) : d(X), d(Y), F p(X,Y+1)."}));
  } while (dice.chance(60));
}

Statements random_selections(Dice& dice) {
  // Some of these leave two moves possible at once, or exclude them only through a counter.
  Statements statements{
      cat({"t(1..", dice.number(1, 2), "). c(1..3). { on(C,0) } :- c(C), C < 3. on(3,0) :- not on(1,0)."}),
      dice.one_of({"{ m(1..4,T) } = 1 :- t(T).", "{ m(1..3,T) } 1 :- t(T).", "{ m(1..3,T) } 2 :- t(T).",
                   "{ m(1..10,T) } = 1 :- t(T).", "m(1,T) | m(2,T) | m(3,T) :- t(T).",
                   "{ m(1..3,T) } :- t(T). :- m(1,T), m(A,T), A > 1.",
                   "{ m(1..3,T) } :- t(T). :- m(A,T), m(B,T), A < B, on(1,0).",
                   "{ x(T); m(1,T) } :- t(T). m(2,T) :- x(T), not m(1,T). m(3,T) :- t(T), not x(T)."}),
      cat({"on(C,T) :- c(C), m(A,T), A < ", dice.number(4, 5), dice.one_of({", ", ", ", ", not "}),
           "on((C+A)\\3+1,T-1)", dice.one_of({".", ".", ", not on(C,T-1)."})})};
  while (dice.chance(55)) {
    statements.push_back(dice.one_of(
        {"on(C,T) :- on(C,T-1), t(T), not m(1,T), not m(2,T), not m(3,T).", "on(C,T) :- on(C,T-1), m(1,T).",
         "on(1,T) :- on(2,T), m(2,T). on(2,T) :- on(1,T), m(3,T).", ":- not on(2,1).",
         ":- on(1,T), on(3,T), t(T).", ":- m(1,1), on(1,0). :- m(1,1), not on(1,0).", ":- m(A,T), m(A,T+1).",
         "#minimize { C,T : on(C,T) }."}));
  }
  return statements;
}

Statements random_large_choices(Dice& dice) {
  Statements statements{
      dice.one_of({"{ p(X,Y) : Y = 1..5 } = 1 :- X = 1..3.", "{ p(X,Y) : Y = 1..12 } = 1 :- X = 1..2.",
                   "1 { p(X,1..5) } 2 :- X = 1..2.", "{ p(X,Y) } :- X = 1..4, Y = 1..5. :- 3 { p(X,Y) }."})};
  do {
    statements.push_back(
        dice.one_of({":- p(X,Y), p(Z,Y), X < Z.", ":- p(X,Y), p(X+1,Y+1).", ":- not p(1,3).",
                     ":- p(X,Y), X+Y < 4.", ":- not p(_,2).", ":- Y = 1..5, #sum { X : p(X,Y) } > 2.",
                     "u(Y) :- p(_,Y). :- 2 { u(Y) }.", "m(Y) :- Y = 1..3, not p(1,Y). :- m(1), m(2)."}));
  } while (dice.chance(55));
  if (dice.chance(40))
    statements.push_back(dice.one_of(
        {"#minimize { Y,X : p(X,Y) }.", "#maximize { 1@Y,X : p(X,Y), Y < 3 }.", ":~ not p(2,2). [1]"}));
  return statements;
}

}  // namespace arete::testing
