// Literals, conditional literals and aggregates. Recursion through an aggregate is kept convex.
#include "tests/support/random/bodies.h"

#include "tests/support/random/trial.h"

namespace arete::testing {
namespace {

std::string relation(Dice& dice) {
  return dice.one_of({"<", "<=", ">", ">=", "=", "!=", "<", ">=", "!=", "<>", "=="});
}

std::string negative_literal(const Scope& scope, int highest) {
  Dice& dice = scope.dice();
  const Predicate predicate = scope.predicate(dice.chance(60) ? highest : 0, highest);
  // Clingo takes an underscore in a classically negated atom for unsafe.
  const bool anonymous = predicate.name[0] != '-' && dice.use("underscore under negation", 25);
  return cat({random_negation(dice), anonymous ? scope.anonymous_atom(predicate) : scope.atom(predicate)});
}

// Mostly a guessed one.
Predicate lower_predicate(const Scope& scope) {
  return scope.predicate(scope.dice().chance(75) && scope.layer() > 1 ? 1 : 0, scope.layer() - 1);
}

std::string lower_condition(Scope& element) {
  return random_condition(element, element.layer() - 1);
}

std::string tuple_elements(const Scope& scope) {
  Dice& dice = scope.dice();
  std::string elements;
  for (int count = dice.use("empty aggregates", 6) ? 0 : dice.between(1, 2); count > 0; --count) {
    Scope element = scope.element();
    const std::string condition = dice.use("bare elements", 10) ? "" : cat({" : ", lower_condition(element)});
    std::string tuple =
        dice.use("negative weights", 25) ? cat({"-(", element.simple_term(), ")"}) : element.term();
    if (dice.chance(40)) append(tuple, ",", element.expanding_term());
    append(elements, "; ", tuple + condition);
  }
  return cat({"{ ", elements, " }"});
}

std::string literal_elements(const Scope& scope) {
  Dice& dice = scope.dice();
  std::string elements;
  for (int count = dice.between(1, 2); count > 0; --count) {
    Scope element = scope.element();
    if (dice.chance(50)) {
      append(elements, "; ", element.binding_atom(lower_predicate(scope)));
    } else {
      const std::string condition = lower_condition(element);
      const std::string sign = dice.chance(40) ? random_negation(dice) : "";
      append(elements, "; ", cat({sign, element.atom(lower_predicate(scope)), " : ", condition}));
    }
  }
  return cat({"{ ", elements, " }"});
}

std::string stratified_aggregate(const Scope& scope) {
  Dice& dice = scope.dice();
  const std::string aggregate =
      dice.chance(25) ? literal_elements(scope) : cat({random_function(dice), " ", tuple_elements(scope)});
  const std::string sign = dice.chance(25) ? random_negation(dice) : "";
  const std::string guarded = with_random_guards(scope, aggregate);
  return cat({sign, guarded == aggregate && !sign.empty() ? kNoGuard : "", guarded});
}

std::string recursive_aggregate(const Scope& scope) {
  Dice& dice = scope.dice();
  const std::string function = random_function(dice);
  std::string elements;
  for (int count = dice.between(1, 2); count > 0; --count) {
    Scope element = scope.element();
    std::string condition = element.binding_atom(scope.predicate(scope.layer(), scope.layer()));
    if (dice.chance(30)) append(condition, ", ", lower_condition(element));
    if (dice.chance(15)) append(condition, ", ", negative_literal(element, scope.layer()));
    const std::string weight = function == "#sum" ? dice.number(1, 2) : element.simple_term();
    append(elements, "; ", cat({weight, ",", element.simple_term(), " : ", condition}));
  }
  const std::string aggregate = cat({function, " { ", elements, " }"});
  const std::string bound = dice.number(1, 2);
  if (dice.use("convex recursion", 35)) {
    return dice.chance(50) ? cat({bound, " <= ", aggregate, " <= ", dice.number(2, 3)})
                           : cat({aggregate, dice.one_of({" = ", " < ", " > "}), bound});
  }
  return cat(
      {dice.chance(10) ? random_negation(dice) : "", aggregate, function == "#min" ? " <= " : " >= ", bound});
}

std::string aggregate_assignment(Scope& scope) {
  const std::string aggregate = cat({random_function(scope.dice()), " ", tuple_elements(scope.from_below())});
  return scope.dice().chance(80) ? cat({scope.bind(), " = ", aggregate})
                                 : cat({aggregate, " = ", scope.bind()});
}

std::string conditional_literal(const Scope& scope) {
  Dice& dice = scope.dice();
  Scope element = scope.element();
  const std::string condition = random_condition(element, scope.layer() - (dice.chance(4) ? 0 : 1));
  if (dice.chance(20))
    return cat({dice.chance(25) ? "#false" : random_comparison(element), " : ", condition});
  const Predicate predicate = scope.predicate(dice.chance(50) ? scope.layer() : 0, scope.layer());
  return cat({dice.chance(25) ? random_negation(dice) : "", element.atom(predicate), " : ", condition});
}

std::string assignment(Scope& scope) {
  // Only constants and values from below may be copied into a variable that can grow.
  Dice& dice = scope.dice();
  const std::string value = dice.chance(50)
                                ? cat({dice.number(0, 1), "..", dice.number(1, 3)})
                                : cat({"(", scope.simple_term(), ")\\2+", dice.one_of({"1", "(0;1)"})});
  if (dice.use("linear binding", 20)) return cat({value, " = ", scope.bind(), "+1"});
  if (dice.use("tuples", 20)) return cat({"(", scope.bind(), ",", scope.bind(), ") = (", value, ",1)"});
  return cat({scope.bind(), " = ", value});
}

}  // namespace

std::string random_negation(Dice& dice) {
  return dice.use("double negation", 25) ? "not not " : "not ";
}

std::string random_function(Dice& dice) {
  return dice.one_of({"#count", "#count", "#sum", "#sum", "#sum+", "#min", "#max"});
}

std::string random_comparison(const Scope& scope) {
  Dice& dice = scope.dice();
  return cat({dice.use("negated comparisons", 10) ? "not " : "", scope.term(), " ", relation(dice), " ",
              scope.expanding_term()});
}

std::string with_random_guards(const Scope& scope, const std::string& aggregate) {
  Dice& dice = scope.dice();
  const auto bound = [&] { return dice.chance(70) ? dice.number(0, 3) : scope.expanding_term(); };
  switch (dice.between(0, 9)) {
    case 0:
      return cat({bound(), " ", relation(dice), " ", aggregate, " ", relation(dice), " ", bound()});
    case 1:
    case 2:
      return cat({dice.number(0, 1), " ", aggregate, " ", dice.number(1, 3)});
    case 3:
      return dice.chance(70) ? cat({dice.number(1, 2), " ", aggregate}) : aggregate;
    case 4:
    case 5:
      return cat({bound(), " ", relation(dice), " ", aggregate});
    default:
      return cat({aggregate, " ", relation(dice), " ", bound()});
  }
}

std::string random_condition(Scope& element, int highest) {
  Dice& dice = element.dice();
  if (dice.use("built-in conditions", 10)) return assignment(element);
  std::string condition = element.binding_atom(element.predicate(dice.chance(60) ? highest : 0, highest));
  if (dice.chance(15)) append(condition, ", ", element.binding_atom(element.predicate(0, highest)));
  if (dice.chance(20)) append(condition, ", ", negative_literal(element, highest));
  if (dice.chance(15)) append(condition, ", ", random_comparison(element));
  return condition;
}

std::string random_body(Scope& scope) {
  Dice& dice = scope.dice();
  const int layer = scope.layer();
  std::vector<std::string> literals;
  for (int count = dice.chance(10) ? 0 : dice.chance(60) ? 1 : dice.between(2, 3); count > 0; --count) {
    literals.push_back(scope.binding_atom(scope.predicate(dice.chance(25) ? layer : 0, layer)));
  }
  if (dice.use("assignments", 12)) literals.push_back(assignment(scope));
  if (dice.use("aggregate assignments", 22)) literals.push_back(aggregate_assignment(scope));
  if (dice.use("aggregates", 30)) literals.push_back(stratified_aggregate(scope));
  if (dice.use("recursive aggregates", 18)) literals.push_back(recursive_aggregate(scope));
  if (dice.use("conditional literals", 22)) literals.push_back(conditional_literal(scope));
  if (dice.use("comparisons", 30)) literals.push_back(random_comparison(scope));
  if (dice.use("truth constants", 4)) literals.push_back(dice.one_of({"#true", "not #false", "#false"}));
  while (literals.empty() || dice.chance(28)) {
    literals.push_back(negative_literal(scope, dice.use("negation upwards", 12) ? kTopLayer : layer));
  }

  // Any order is safe. A comma after a conditional literal would continue its condition.
  std::string body;
  std::string_view separator;
  while (!literals.empty()) {
    const auto next = literals.begin() + dice.between(0, static_cast<int>(literals.size()) - 1);
    append(body, separator, *next);
    separator = next->find(" : ") < next->find('{') ? "; " : ", ";
    literals.erase(next);
  }
  return body;
}

}  // namespace arete::testing
