// Small tools for taking rules apart and putting them together.
#pragma once

#include <type_traits>

#include "parse/rewrite/clause.h"

namespace arete::parse {

using Variables = std::vector<VariableId>;

// Calls `visit` with the variable of each range, and with each Expr that is a variable.
template <class Expression, class Visit>
requires std::is_same_v<std::remove_const_t<Expression>, Expr>
void visit_variables(Expression& expr, const Visit& visit) {
  if (expr.is_variable()) visit(expr.id, expr.location);
  for (auto& operand : expr.operands) visit_variables(operand, visit);
}

template <class Exprs, class Visit>
requires std::is_same_v<std::remove_const_t<Exprs>, std::vector<Expr>>
void visit_variables(Exprs& exprs, const Visit& visit) {
  for (auto& expr : exprs) visit_variables(expr, visit);
}

template <class Conjunction, class Visit>
requires std::is_same_v<std::remove_const_t<Conjunction>, Body>
void visit_variables(Conjunction& body, const Visit& visit) {
  for (auto& literal : body.literals) visit_variables(literal.atom.arguments, visit);
  for (auto& comparison : body.comparisons) {
    visit_variables(comparison.left, visit);
    visit_variables(comparison.right, visit);
  }
  for (auto& range : body.ranges) {
    visit(range.variable, Location());
    visit_variables(range.low, visit);
    visit_variables(range.high, visit);
  }
}

template <class Statement, class Visit>
requires std::is_same_v<std::remove_const_t<Statement>, Rule>
void visit_variables(Statement& rule, const Visit& visit) {
  for (auto& head : rule.heads) visit_variables(head.arguments, visit);
  visit_variables(rule.body, visit);
}

// Gathers the variables of expressions and bodies.
class VariableSet {
 public:
  template <class... Parts>
  VariableSet& add(const Parts&... parts) {
    (visit_variables(parts, [&](VariableId variable, Location) { found_.push_back(variable); }), ...);
    return *this;
  }
  VariableSet& add_elements(const std::vector<Element>& elements);
  VariableSet& add_heads(const std::vector<HeadElement>& heads);

  // Each sorted, and without repeats.
  Variables all() const;
  Variables below(VariableId end) const;
  Variables globals(const Clause& clause) const;
  Variables locals(const Clause& clause) const;

 private:
  Variables found_;
};

// Numbers variables densely, in the order in which it meets them.
class Renumbering {
 public:
  VariableId number(VariableId old);
  template <class Part>
  void apply(Part& part) {
    visit_variables(part, [&](VariableId& variable, Location) { variable = number(variable); });
  }
  // Returns how many variables it has met, and forgets them.
  uint32_t finish();

 private:
  Variables new_of_;
  Variables met_;
};

inline Expr number_expr(int64_t small) {
  return Expr::constant(Value::small(small));
}

std::vector<Expr> concatenate(std::vector<Expr> first, const std::vector<Expr>& second);

void append(Body& body, const Body& more);
Body conjoin(Body body, const Body& more);
// The conjunction of two disjunctions, as a disjunction.
std::vector<Body> product(std::vector<Body> cases, const std::vector<Body>& more);
Body holding(Atom atom, Sign sign = Sign::Positive);
size_t size_of(const Body& body);
// Of a body that is one literal or one comparison.
Body negation(Body single);

// Whether the expression has an operator, and so may be undefined.
bool is_partial(const Expr& expr);
bool is_partial(const Body& body);
// False only when no values for the variables make the two equal.
bool may_be_equal(const Terms& terms, const std::vector<Expr>& left, const std::vector<Expr>& right);

// An aggregate that counts distinct atoms names each by its kind and its arguments. This drops the kind
// where all have the same.
void drop_common_kind(std::vector<Element>& elements);

}  // namespace arete::parse
