#include "parse/rewrite/pieces.h"

#include <algorithm>

#include "parse/program/relation.h"

namespace arete::parse {
namespace {

constexpr VariableId kUnnumbered = UINT32_MAX;

bool may_have_value(const Terms& terms, const Expr& expr, Value value) {
  if (expr.is_constant()) return expr.value == value;
  if (expr.kind != Expr::Kind::Function) return true;
  if (!value.is_function() || terms.name_of(value) != expr.id) return false;
  const std::span<const Value> arguments = terms.arguments_of(value);
  return std::equal(
      expr.operands.begin(), expr.operands.end(), arguments.begin(), arguments.end(),
      [&](const Expr& operand, Value argument) { return may_have_value(terms, operand, argument); });
}

}  // namespace

VariableSet& VariableSet::add_elements(const std::vector<Element>& elements) {
  for (const Element& element : elements) add(element.tuple, element.condition);
  return *this;
}

VariableSet& VariableSet::add_heads(const std::vector<HeadElement>& heads) {
  for (const HeadElement& head : heads) add(head.atom.arguments, head.condition);
  return *this;
}

Variables VariableSet::all() const {
  Variables variables = found_;
  std::sort(variables.begin(), variables.end());
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

Variables VariableSet::below(VariableId end) const {
  Variables variables = all();
  std::erase_if(variables, [&](VariableId variable) { return variable >= end; });
  return variables;
}

Variables VariableSet::globals(const Clause& clause) const {
  Variables variables = all();
  std::erase_if(variables, [&](VariableId variable) { return !clause.is_global(variable); });
  return variables;
}

Variables VariableSet::locals(const Clause& clause) const {
  Variables variables = all();
  std::erase_if(variables, [&](VariableId variable) { return clause.is_global(variable); });
  return variables;
}

VariableId Renumbering::number(VariableId old) {
  if (old >= new_of_.size()) new_of_.resize(size_t{old} + 1, kUnnumbered);
  if (new_of_[old] == kUnnumbered) {
    new_of_[old] = static_cast<VariableId>(met_.size());
    met_.push_back(old);
  }
  return new_of_[old];
}

uint32_t Renumbering::finish() {
  const auto count = static_cast<uint32_t>(met_.size());
  for (const VariableId old : met_) new_of_[old] = kUnnumbered;
  met_.clear();
  return count;
}

std::vector<Expr> concatenate(std::vector<Expr> first, const std::vector<Expr>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void append(Body& body, const Body& more) {
  body.literals.insert(body.literals.end(), more.literals.begin(), more.literals.end());
  body.comparisons.insert(body.comparisons.end(), more.comparisons.begin(), more.comparisons.end());
  body.ranges.insert(body.ranges.end(), more.ranges.begin(), more.ranges.end());
}

Body conjoin(Body body, const Body& more) {
  append(body, more);
  return body;
}

std::vector<Body> product(std::vector<Body> cases, const std::vector<Body>& more) {
  if (more.size() == 1) {  // in place, so that a long row of conjuncts takes linear time
    for (Body& one : cases) append(one, more.front());
    return cases;
  }
  std::vector<Body> combined;
  for (const Body& one : cases) {
    for (const Body& added : more) combined.push_back(conjoin(one, added));
  }
  return combined;
}

Body holding(Atom atom, Sign sign) {
  Body body;
  body.literals.push_back({std::move(atom), sign});
  return body;
}

size_t size_of(const Body& body) {
  return body.literals.size() + body.comparisons.size() + body.ranges.size();
}

Body negation(Body single) {
  for (Literal& literal : single.literals)
    literal.sign = literal.sign == Sign::Not ? Sign::NotNot : Sign::Not;
  for (Comparison& comparison : single.comparisons) comparison.relation = complement(comparison.relation);
  return single;
}

bool is_partial(const Expr& expr) {
  return expr.kind == Expr::Kind::Operation ||
         std::any_of(expr.operands.begin(), expr.operands.end(), [](const Expr& e) { return is_partial(e); });
}

bool is_partial(const Body& body) {
  for (const Literal& literal : body.literals) {
    for (const Expr& argument : literal.atom.arguments) {
      if (is_partial(argument)) return true;
    }
  }
  return !body.ranges.empty() ||
         std::any_of(body.comparisons.begin(), body.comparisons.end(),
                     [](const Comparison& c) { return is_partial(c.left) || is_partial(c.right); });
}

bool may_be_equal(const Terms& terms, const std::vector<Expr>& left, const std::vector<Expr>& right) {
  return std::equal(left.begin(), left.end(), right.begin(), right.end(), [&](const Expr& a, const Expr& b) {
    if (a.is_constant()) return may_have_value(terms, b, a.value);
    if (b.is_constant()) return may_have_value(terms, a, b.value);
    if (a.kind != Expr::Kind::Function || b.kind != Expr::Kind::Function) return true;
    return a.id == b.id && may_be_equal(terms, a.operands, b.operands);
  });
}

void drop_common_kind(std::vector<Element>& elements) {
  for (const Element& element : elements) {
    if (element.tuple.size() == 1 || element.tuple[0].value != elements[0].tuple[0].value) return;
  }
  for (Element& element : elements) element.tuple.erase(element.tuple.begin());
}

}  // namespace arete::parse
