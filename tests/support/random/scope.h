// Random terms and atoms that keep a rule safe and a program finite.
#pragma once

#include <string>
#include <vector>

#include "tests/support/random/dice.h"

namespace arete::testing {

// Layer 0 has the facts. A rule's positive body lies in its head's layer or below, and only values from
// below may grow, which bounds every layer.
constexpr int kTopLayer = 3;

struct Predicate {
  std::string name;  // with '-' when classically negated
  int arity = 0;
  int layer = 0;

  std::string signature() const { return name + "/" + std::to_string(arity); }
};

// The variables bound so far in one rule, or in one element of it.
class Scope {
 public:
  Scope(Dice& dice, const std::vector<Predicate>& predicates, int layer)
      : dice_(dice), predicates_(predicates), layer_(layer) {}

  Dice& dice() const { return dice_; }
  int layer() const { return layer_; }
  Scope element(bool in_head = false) const;  // a copy whose new variables are local
  Scope from_below() const;                   // a copy without the variables that recursion binds

  Predicate predicate(int lowest, int highest) const;
  std::string constant() const;
  std::string simple_term() const;     // a bound variable or a constant
  std::string term() const;            // has at most one value
  std::string expanding_term() const;  // may also be a pool or an interval
  std::string bind();                  // a new variable whose values come from below

  std::string atom(const Predicate& predicate) const;            // binds nothing
  std::string simple_atom(const Predicate& predicate) const;     // of simple terms
  std::string anonymous_atom(const Predicate& predicate) const;  // for use under negation
  std::string binding_atom(const Predicate& predicate);

 private:
  std::string new_variable(bool may_grow);
  std::string operand() const;
  std::string arithmetic() const;
  std::string pattern(bool from_below);

  Dice& dice_;
  const std::vector<Predicate>& predicates_;
  int layer_;
  bool local_ = false;
  std::string_view letters_ = "XYZTMF";  // T, M and F are also the signs of directives
  size_t names_used_ = 0;
  std::vector<std::string> variables_;
  std::vector<std::string> growable_;
};

}  // namespace arete::testing
