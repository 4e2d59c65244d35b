// Random programs for the ways in which recursion is evaluated.
#include "tests/support/random/families.h"

namespace arete::testing {
namespace {

std::string random_graph_rule(Dice& dice) {
  std::vector<std::string> variables{"A"};
  std::string body;
  const auto link = [&](std::string from, std::string to) {
    if (dice.chance(35)) std::swap(from, to);
    append(body, ", ", cat({dice.one_of({"e", "e", "f", "p", "p", "q"}), "(", from, ",", to, ")"}));
  };
  for (const char* name : {"B", "C", "D"}) {
    link(dice.chance(70) ? variables.back() : dice.pick(variables), name);
    variables.emplace_back(name);
    if (dice.chance(variables.size() == 2 ? 10 : 70)) break;
  }
  if (dice.chance(40)) link(variables.back(), dice.chance(80) ? "A" : dice.pick(variables));
  if (dice.chance(25)) append(body, ", ", cat({dice.one_of({"u(", "not u("}), dice.pick(variables), ")"}));
  if (dice.chance(25))
    append(body, ", ",
           cat({dice.pick(variables), dice.one_of({" != ", " != ", " < "}), dice.pick(variables)}));
  const std::string from = dice.chance(60) ? "A" : dice.pick(variables);
  const std::string to = dice.chance(60) ? variables.back() : dice.pick(variables);
  return cat({dice.one_of({"p(", "p(", "q(", "r("}), from, ",", to, ") :- ", body, "."});
}

}  // namespace

Statements random_graph_rules(Dice& dice) {
  // With more than 64 nodes a row has several words, and short lists stay lists.
  const int nodes = dice.pick<int>({4, 9, 9, 20, 70});
  const int edges = nodes > 20 ? nodes : 2 * nodes;
  Statements statements{random_facts(dice, "e", 2, edges, nodes), random_facts(dice, "f", 2, edges, nodes),
                        random_facts(dice, "u", 1, nodes / 2, nodes), "p(X,Y) :- e(X,Y).",
                        dice.one_of({"q(X,X+1) :- u(X).", "q(1,a). q(a,2).", "q(Y,X) :- f(X,Y)."})};
  do {
    statements.push_back(random_graph_rule(dice));
  } while (dice.chance(55));
  return statements;
}

Statements random_recursive_counts(Dice& dice) {
  Statements statements{cat({"d(1..", dice.number(2, 11), "). { s(X) } :- d(X), X < 6. p(X) :- s(X)."}),
                        random_facts(dice, "p", 1, dice.between(0, 2), 9)};
  do {
    statements.push_back(dice.one_of(
        {"p(X+1) :- d(X), #count { Y : p(Y) } >= X.", "p(X) :- d(X), #count { Y : p(Y) } >= X.",
         "p(2*X) :- d(X), #count { Y : p(Y); Y,s : s(Y) } > X.", "p(X-1) :- p(X), X > 4.",
         "p(X) :- d(X), X-2 < #count { Y : p(Y), Y\\2 = X\\2 }.", "p(X) :- d(X), #sum { Y : p(Y) } > 2*X.",
         "p(7) :- B = (a;#inf;3), #count { Y : p(Y), not s(Y) } > B.", ":- not p(3).", ":- p(6), s(1).",
         "{ p(X) } :- d(X), X < 4, #count { Y : p(Y) } >= X.", "p(X) | t(X) :- d(X), X < 3, X { p(Y) }.",
         "p(X) :- d(X), #count { Y : p(Y) } != X, X < 3.", "p(5) :- #sum { 2-Y : p(Y), Y < 6 } >= 0.",
         "p(X+1) :- d(X), #max { Y : p(Y) } >= X.", "p(X-1) :- d(X), #min { Y : p(Y) } < X+1.",
         "p(X+2) :- p(X), d(X), #count { Y : p(Y) } > X.", ":- d(X), s(X), not p(X+3).",
         ":- p(8), not s(2)."}));
  } while (dice.chance(65));
  return statements;
}

Statements random_head_cycles(Dice& dice) {
  Statements statements{
      cat({"d(1..", dice.number(2, 5), "). { e(X) } :- d(X), X < 4."}),
      dice.one_of({"a(X) : d(X); b(X) : d(X).", "a(X) | b(X) :- d(X).", "a(X) : d(X), not e(X); b(X) : e(X).",
                   "a(X) : d(X), X > Y; b(X) : d(X), X < Y :- e(Y).",
                   "a(X) : d(X), X >= Y; b(Y) :- d(Y), not e(Y).",
                   "a(1); a(X+1) : b(X), d(X); b(X) : d(X) :- not e(2).",
                   "a(1); b(1); a(2); b(2); a(3); b(3); c(1); c(2) :- not e(1)."}),
      dice.one_of({"a(X) :- b(X). b(X) :- a(X).", "a(X) :- b(X), e(X). b(X) :- a(X)."})};
  while (dice.chance(55)) {
    statements.push_back(
        dice.one_of({":- not a(1).", ":- d(X), e(X), not b(X).", "a(2) :- e(1).",
                     "a(X) | c(X) :- d(X), not e(X).", "b(1) :- a(2).", "a(2) :- c(1), b(1).",
                     "c(X) :- a(X), e(2). a(X) :- c(X).", "b(3) :- 2 { a(X) }."}));
  }
  return statements;
}

}  // namespace arete::testing
