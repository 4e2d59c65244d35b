// Draws terms from very few values, so that joins match and rules interact.
#include "tests/support/random/scope.h"

#include <algorithm>

namespace arete::testing {
namespace {

template <class Argument>
std::string apply(const Predicate& predicate, Argument argument) {
  std::string arguments;
  for (int i = 0; i < predicate.arity; ++i) append(arguments, ",", argument());
  return predicate.arity == 0 ? predicate.name : cat({predicate.name, "(", arguments, ")"});
}

}  // namespace

Scope Scope::element(bool in_head) const {
  Scope inner = *this;
  inner.local_ = true;
  // Clingo 5.4.1 can confuse a local variable of the head with its namesake in the body.
  inner.letters_ = in_head ? "HIJKL" : "ABCDE";
  return inner;
}

Scope Scope::from_below() const {
  Scope lower = *this;
  lower.variables_ = growable_;
  return lower;
}

Predicate Scope::predicate(int lowest, int highest) const {
  std::vector<Predicate> candidates;
  std::copy_if(predicates_.begin(), predicates_.end(), std::back_inserter(candidates),
               [&](const Predicate& each) { return lowest <= each.layer && each.layer <= highest; });
  return dice_.pick(candidates);
}

std::string Scope::constant() const {
  if (dice_.use("zero and below", 15)) return dice_.number(-2, 0);
  if (dice_.use("symbolic constants", 8)) return dice_.one_of({"a", "b", "-a", "a'", "_b", "k"});
  if (dice_.use("strings", 3)) return dice_.one_of({R"("")", R"("a")", R"("\"%")", R"("\\")", R"("a\nb")"});
  if (dice_.use("compound constants", 5)) return dice_.one_of({"f(1)", "-f(2)", "(1,2)", "(1,)", "()"});
  if (dice_.use("extremes", 3)) return dice_.one_of({"#inf", "#sup"});
  return dice_.number(1, dice_.chance(60) ? 2 : 3);
}

std::string Scope::simple_term() const {
  return !variables_.empty() && dice_.chance(85) ? dice_.pick(variables_) : constant();
}

std::string Scope::operand() const {
  return !growable_.empty() && dice_.chance(80) ? dice_.pick(growable_) : dice_.number(0, 3);
}

// Values stay far within 32 bits, where clingo's integers wrap.
std::string Scope::arithmetic() const {
  if (dice_.use("bit operators", 25)) {
    return dice_.chance(20) ? cat({"~", operand()})
                            : cat({operand(), dice_.one_of({"&", "?", "^"}), operand()});
  }
  switch (dice_.between(0, 7)) {
    case 0:
      return cat({"-", operand()});
    case 1:
      return cat({"|", operand(), "-", operand(), "|"});
    case 2:
      return cat({"(", operand(), "\\4)**", dice_.number(0, 2)});
    case 3:
      return cat({"(", operand(), "-", dice_.number(1, 4), ")", dice_.one_of({"/", "\\"}), operand()});
    case 4:
      // With no number, clingo defines 0+X but not 0*2+X.
      return cat({operand(), "*", dice_.one_of({"2", "-1", "0"}), "+1+", operand()});
    case 5:
      return cat({"(", operand(), "\\3)*", operand()});
    default:
      return cat({operand(), dice_.one_of({"+", "-"}), dice_.chance(60) ? "1" : operand()});
  }
}

std::string Scope::term() const {
  if (dice_.use("arithmetic", 18)) return arithmetic();
  if (dice_.use("cyclic successor", 8)) return cat({"(", simple_term(), ")\\3+1"});
  if (dice_.use("functions", 5)) return cat({dice_.one_of({"f(", "-f("}), operand(), ")"});
  if (dice_.use("tuples", 4)) return cat({"(", operand(), ",", operand(), ")"});
  return simple_term();
}

std::string Scope::expanding_term() const {
  if (dice_.use("pools", 8)) return cat({"(", term(), ";", term(), ")"});
  if (!dice_.use("intervals", 8)) return term();
  if (dice_.chance(50)) return cat({dice_.number(0, 2), "..", dice_.number(1, 2)});
  return cat({"1..", operand(), "\\3"});
}

std::string Scope::new_variable(bool may_grow) {
  const size_t index = names_used_++;
  std::string name(1, letters_[index % letters_.size()]);
  name.append(index / letters_.size(), '\'');
  if (dice_.use("decorated variables", 5)) name = cat({"_", name, "0'"});
  variables_.push_back(name);
  if (may_grow) growable_.push_back(name);
  return name;
}

std::string Scope::bind() {
  return new_variable(true);
}

std::string Scope::atom(const Predicate& predicate) const {
  if (predicate.arity == 1 && dice_.use("pools", 5))
    return cat({predicate.name, "(", term(), ";", term(), ")"});
  return apply(predicate, [&] { return expanding_term(); });
}

std::string Scope::simple_atom(const Predicate& predicate) const {
  return apply(predicate, [&] { return simple_term(); });
}

std::string Scope::anonymous_atom(const Predicate& predicate) const {
  return apply(predicate, [&] { return dice_.chance(60) ? dice_.one_of({"_", "_", "_", "f(_)"}) : term(); });
}

std::string Scope::pattern(bool from_below) {
  if (from_below && dice_.use("linear binding", 12)) {
    return cat({dice_.one_of({"", "2*", "-", "3-"}), bind(), dice_.one_of({"+1", "-1", ""})});
  }
  if (dice_.use("functions", 3)) return cat({"f(", new_variable(from_below), ")"});
  if (dice_.use("tuples", 3)) return cat({"(", new_variable(from_below), ",_)"});
  return dice_.use("anonymous variables", 12) ? "_" : new_variable(from_below);
}

std::string Scope::binding_atom(const Predicate& predicate) {
  const Scope before = *this;
  return apply(predicate, [&] {
    const int fresh = variables_.empty() ? 90 : local_ ? 65 : 45;
    if (variables_.size() < 6 && dice_.chance(fresh)) return pattern(predicate.layer < layer_);
    return dice_.chance(70) ? simple_term() : before.expanding_term();
  });
}

}  // namespace arete::testing
