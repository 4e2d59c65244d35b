// Heads of every kind, loops, costs and directives.
#include "tests/support/random/rules.h"

#include "tests/support/random/bodies.h"

namespace arete::testing {
namespace {

Predicate own_predicate(const Scope& scope) {
  return scope.predicate(scope.layer(), scope.layer());
}

std::string rule(const std::string& head, const std::string& body) {
  return cat({head, " :- ", body, "."});
}

std::string head_condition(Scope& element, const Scope& scope, int percent) {
  return scope.dice().chance(percent) ? cat({" : ", random_condition(element, scope.layer() - 1)}) : "";
}

// One atom of a choice or, with a function, a head aggregate. Clingo counts negative weights in a head's
// #sum+.
std::string head_element(const Scope& scope, int percent_conditional, const std::string& function) {
  Scope element = scope.element(true);
  const std::string condition = head_condition(element, scope, percent_conditional);
  const std::string bar = function == "#sum+" ? "|" : "";
  const std::string tuple =
      function.empty() ? "" : cat({bar, element.term(), bar, ",", element.simple_term(), " : "});
  return cat({tuple, element.atom(own_predicate(scope)), condition});
}

// Clingo loses instances of a disjunct with a pool, an interval or a condition when its rule's body or the
// condition is recursive. So such disjuncts have a predicate of their own, which only feeds itself. It also
// loses some when one disjunct has both a condition and a pool or an interval.
std::string disjunct(const Scope& scope, int percent_conditional, bool plain) {
  if (plain) return scope.simple_atom(own_predicate(scope));
  Scope element = scope.element(true);
  const std::string condition = head_condition(element, scope, percent_conditional);
  const Predicate predicate{"top", 1, kTopLayer};
  return cat({condition.empty() ? element.atom(predicate) : element.simple_atom(predicate), condition});
}

std::string head_elements(const Scope& scope, const std::string& function = "") {
  std::string elements = head_element(scope, 45, function);
  if (scope.dice().chance(40)) append(elements, "; ", head_element(scope, 30, function));
  return cat({"{ ", elements, " }"});
}

std::string disjunction(const Scope& scope) {
  Dice& dice = scope.dice();
  const int percent_conditional = dice.use("conditional heads", 40) ? 60 : 0;
  const bool plain = percent_conditional == 0 && dice.chance(70);
  const std::string separator = percent_conditional > 0 || dice.chance(30) ? "; " : " | ";
  std::string head = disjunct(scope, percent_conditional, plain);
  do {
    append(head, separator, disjunct(scope, percent_conditional, plain));
  } while (dice.chance(20));
  if (dice.use("negation in heads", 15)) {
    append(head, separator, cat({random_negation(dice), disjunct(scope, 0, plain)}));
  }
  return head;
}

std::string head(const Scope& scope) {
  Dice& dice = scope.dice();
  if (dice.use("disjunction", 20)) return disjunction(scope);
  if (dice.use("choice bounds", 12)) return with_random_guards(scope, head_elements(scope));
  if (dice.use("head aggregates", 8)) {
    const std::string function = random_function(dice);
    const std::string aggregate = cat({function, " ", head_elements(scope, function)});
    const std::string guarded = with_random_guards(scope, aggregate);
    // Without a bound, whether clingo drops a weight that is no number depends on the form of the body.
    return guarded == aggregate && function.starts_with("#sum") ? cat({"-9 <= ", aggregate}) : guarded;
  }
  return dice.chance(12) ? head_elements(scope) : scope.atom(own_predicate(scope));
}

// Two atoms that derive each other, and something that may break into the loop.
Statements positive_loop(Scope& scope, bool head_cycle) {
  Dice& dice = scope.dice();
  const std::string domain = scope.binding_atom(scope.predicate(0, 0));
  const std::string first = scope.atom(own_predicate(scope));
  const std::string second = scope.atom(own_predicate(scope));
  const std::string entry = head_cycle ? cat({first, " | ", second}) : first;
  const auto guard = [&] { return scope.atom(scope.predicate(1, scope.layer())); };
  return {rule(first, cat({second, ", ", domain})),
          rule(second, cat({first, ", ", domain, dice.chance(50) ? ", " + guard() : ""})),
          rule(entry, cat({domain, dice.one_of({", ", ", not "}), guard()}))};
}

std::string signed_atom(Scope& scope, bool binds) {
  Dice& dice = scope.dice();
  const Predicate predicate = scope.predicate(0, kTopLayer);
  if (binds) return cat({dice.one_of({"", "", "T ", "TM ", "MT "}), scope.binding_atom(predicate)});
  return cat({dice.one_of({"", "not "}), dice.one_of({"", "T ", "M ", "F ", "TM ", "FT ", "MF ", "TMF "}),
              scope.atom(predicate)});
}

std::string dynamic_aggregate(Scope& scope) {
  Dice& dice = scope.dice();
  Scope element = scope.element();
  std::string condition = signed_atom(element, true);
  if (dice.chance(25)) append(condition, ", ", signed_atom(element, false));
  const std::string aggregate = cat({dice.one_of({"#count", "#sum", "#min", "#max"}), " { ",
                                     element.simple_term(), " : ", condition, " }"});
  if (dice.chance(65)) return cat({scope.bind(), " = ", aggregate});
  return cat({dice.one_of({"", "0 < "}), aggregate, dice.one_of({" < ", " >= "}), dice.number(1, 3)});
}

}  // namespace

Statements random_guess(Scope scope, const Predicate& predicate) {
  Dice& dice = scope.dice();
  const std::string domain = predicate.arity == 0 ? "d(_)" : predicate.arity == 1 ? "d(X)" : "e(X,Y)";
  const std::string atom = predicate.name + (predicate.arity == 0 ? "" : domain.substr(1));
  if (dice.chance(30)) {
    const std::string other = (predicate.name[0] == '-' ? "no" : "no_") + atom.substr(atom[0] == '-');
    if (dice.use("disjunction", 40)) return {rule(cat({atom, " | ", other}), domain)};
    return {rule(atom, cat({domain, ", not ", other})), rule(other, cat({domain, ", not ", atom}))};
  }
  if (dice.chance(50)) return {rule(cat({"{ ", atom, " }"}), domain)};
  return {cat(
      {dice.one_of({"", "", "1 "}), "{ ", atom, " : ", domain, " }", dice.one_of({"", " 1", " 2"}), "."})};
}

std::string random_source(Scope scope, const Predicate& predicate) {
  Dice& dice = scope.dice();
  const std::string domain = scope.binding_atom(scope.predicate(0, 0));
  const std::string guessed = scope.simple_atom(scope.predicate(1, dice.chance(70) ? 1 : scope.layer()));
  return rule(scope.simple_atom(predicate), cat({domain, dice.one_of({", ", ", not "}), guessed}));
}

Statements random_rules(Scope scope) {
  Dice& dice = scope.dice();
  if (dice.use("positive loops", 10)) return positive_loop(scope, false);
  if (dice.use("head cycles", 7)) return positive_loop(scope, true);
  if (dice.chance(6)) return {cat({head(scope), "."})};
  const std::string body = random_body(scope);
  if (dice.use("even loops", 10)) {
    const std::string first = scope.atom(own_predicate(scope));
    const std::string second = scope.atom(own_predicate(scope));
    return {rule(first, cat({"not ", second, ", ", body})), rule(second, cat({"not ", first, ", ", body}))};
  }
  Statements rules{rule(head(scope), body)};
  if (rules[0].starts_with("top(") && dice.chance(50))
    rules.emplace_back("top(X) :- top(Y), d(X), X != Y, e(_,Y).");
  return rules;
}

std::string random_constraint(Scope scope) {
  Dice& dice = scope.dice();
  // A required atom must find a derivation, which lazy grounding has yet to see.
  if (dice.chance(25)) return cat({":- not ", scope.anonymous_atom({dice.one_of({"p", "q", "r"}), 1}), "."});
  const std::string guessed = scope.binding_atom(scope.predicate(1, scope.layer()));
  const std::string body = cat({guessed, ", ", random_body(scope)});
  if (dice.use("negation in heads", 20))
    return rule(dice.chance(50) ? "#false" : random_comparison(scope), body);
  return cat({":- ", body, "."});
}

std::string random_cost(Scope scope) {
  Dice& dice = scope.dice();
  const bool weak = dice.chance(50);
  const std::string body = weak ? random_body(scope) : random_condition(scope, dice.between(1, kTopLayer));
  std::string cost = dice.chance(50) ? dice.number(-2, 3) : scope.term();
  if (dice.chance(50)) append(cost, "@", dice.chance(80) ? dice.number(-1, 2) : scope.simple_term());
  if (dice.chance(60)) append(cost, ",", scope.expanding_term());
  if (weak) return cat({":~ ", body, ". [", cost, "]"});
  return cat({dice.one_of({"#minimize", "#maximize"}), " { ", cost, " : ", body, " }."});
}

std::string random_directive(Scope scope) {
  Dice& dice = scope.dice();
  const auto target = [&] { return scope.atom(scope.predicate(1, kTopLayer)); };
  const auto priority = [&] { return cat({scope.term(), dice.chance(50) ? "@" + dice.number(0, 2) : ""}); };
  if (dice.chance(40)) {
    const std::string condition = random_condition(scope, dice.between(0, kTopLayer));
    return cat({"#heuristic ", target(), " : ", condition, ". [", priority(), ",",
                dice.one_of({"init", "factor", "level", "sign", "true", "false"}), "]"});
  }
  std::string body = dice.chance(60) ? scope.binding_atom(scope.predicate(0, 0)) : signed_atom(scope, true);
  while (dice.chance(40)) append(body, ", ", signed_atom(scope, dice.chance(25)));
  if (dice.chance(35)) append(body, ", ", dynamic_aggregate(scope));
  if (dice.chance(15)) append(body, ", ", random_comparison(scope));
  return cat({"#heuristic ", dice.one_of({"", "T ", "F "}), target(), " : ", body, ".",
              dice.chance(80) ? cat({" [", priority(), "]"}) : ""});
}

}  // namespace arete::testing
