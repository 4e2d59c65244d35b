#include "tests/support/naive.h"

#include <algorithm>

namespace arete::testing {

using parse::Expr;

Value evaluate(const Expr& term, const Binding& binding, Terms& terms) {
  if (term.is_constant()) return term.value;
  if (term.is_variable()) return binding[term.id];
  const std::vector<Value> operands = evaluate(term.operands, binding, terms);
  if (std::count(operands.begin(), operands.end(), Value::undefined()) > 0) return Value::undefined();
  if (term.kind == Expr::Kind::Function) return terms.function(term.id, operands);
  if (!operands.front().is_number() || !operands.back().is_number()) return Value::undefined();
  const parse::Arithmetic result =
      apply(term.op, terms.number_of(operands.front()), terms.number_of(operands.back()));
  return result.status == parse::Arithmetic::Status::Ok ? terms.number(result.number) : Value::undefined();
}

std::vector<Value> evaluate(const std::vector<Expr>& tuple, const Binding& binding, Terms& terms) {
  std::vector<Value> values;
  values.reserve(tuple.size());
  for (const Expr& term : tuple) values.push_back(evaluate(term, binding, terms));
  return values;
}

bool all_hold(const std::vector<parse::Comparison>& comparisons, const std::vector<parse::Range>& ranges,
              const Binding& binding, Terms& terms) {
  const auto compares = [&](const Expr& left, parse::Relation relation, const Expr& right) {
    const Value first = evaluate(left, binding, terms);
    const Value second = evaluate(right, binding, terms);
    return !first.is_undefined() && !second.is_undefined() && holds(relation, terms.compare(first, second));
  };
  return std::all_of(
             comparisons.begin(), comparisons.end(),
             [&](const parse::Comparison& test) { return compares(test.left, test.relation, test.right); }) &&
         std::all_of(ranges.begin(), ranges.end(), [&](const parse::Range& range) {
           const Expr variable = Expr::variable(range.variable);
           return compares(range.low, parse::Relation::LessEqual, variable) &&
                  compares(variable, parse::Relation::LessEqual, range.high);
         });
}

void for_each_binding(const std::vector<parse::VariableId>& variables, int highest, Binding& binding,
                      const std::function<void()>& visit) {
  for (const parse::VariableId id : variables) binding[id] = Value::small(0);
  for (;;) {
    visit();
    auto digit = variables.begin();
    for (; digit != variables.end() && binding[*digit] == Value::small(highest); ++digit)
      binding[*digit] = Value::small(0);
    if (digit == variables.end()) return;
    binding[*digit] = Value::small(binding[*digit].small_number() + 1);
  }
}

}  // namespace arete::testing
