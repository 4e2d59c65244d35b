#include "parse/program/expr.h"

#include <algorithm>

namespace arete::parse {
namespace {

using Status = Arithmetic::Status;

constexpr Arithmetic kUndefined = {Status::Undefined};
constexpr Arithmetic kOverflow = {Status::Overflow};

// As in clingo, a negative exponent gives 0 whatever the base, except that 0 has no inverse.
Arithmetic power(int64_t base, int64_t exponent) {
  if (exponent < 0) return base == 0 ? kUndefined : Arithmetic{};
  int64_t result = 1;
  while (true) {
    if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return kOverflow;
    exponent >>= 1;
    if (exponent == 0) return {.number = result};
    if (__builtin_mul_overflow(base, base, &base)) return kOverflow;
  }
}

// Reads an expression left to right, remembering the variables that it has solved so far.
class Solving {
 public:
  explicit Solving(const Bound& bound) : bound_(bound) {}

  bool solve(const Expr& expr) {
    if (expr.kind == Expr::Kind::Function) {
      return std::all_of(expr.operands.begin(), expr.operands.end(), [&](const Expr& e) { return solve(e); });
    }
    if (is_known(expr)) return true;
    if (expr.is_variable()) {
      solved_.resize(bound_.size());
      solved_[expr.id] = true;
      return true;
    }
    const Expr& left = expr.operands.front();
    const Expr& right = expr.operands.back();
    switch (expr.op) {
      case Operator::Minus:
        return solve(left);
      case Operator::Add:
      case Operator::Subtract:
        return is_known(left) ? solve(right) : is_known(right) && solve(left);
      case Operator::Multiply:
        return is_factor(left) ? solve(right) : is_factor(right) && solve(left);
      default:
        return false;
    }
  }

 private:
  static bool is_factor(const Expr& expr) {
    return expr.is_constant() && expr.value.is_number() && expr.value != Value::small(0);
  }

  bool is_known(const Expr& expr) const {
    if (expr.is_variable()) return bound_[expr.id] || (!solved_.empty() && solved_[expr.id]);
    return std::all_of(expr.operands.begin(), expr.operands.end(),
                       [&](const Expr& e) { return is_known(e); });
  }

  const Bound& bound_;
  Bound solved_;  // empty until the first
};

}  // namespace

void substitute(Expr& term, VariableId variable, const Expr& replacement) {
  if (term.is_variable() && term.id == variable) {
    term = replacement;
    return;
  }
  for (Expr& operand : term.operands) substitute(operand, variable, replacement);
}

std::vector<Expr> as_exprs(const std::vector<VariableId>& variables) {
  std::vector<Expr> exprs;
  exprs.reserve(variables.size());
  for (const VariableId variable : variables) exprs.push_back(Expr::variable(variable));
  return exprs;
}

std::vector<Expr> first_variables(size_t count) {
  std::vector<Expr> exprs;
  exprs.reserve(count);
  for (VariableId variable = 0; variable < count; ++variable) exprs.push_back(Expr::variable(variable));
  return exprs;
}

bool is_same(const Expr& left, const Expr& right) {
  return left.kind == right.kind && left.op == right.op && left.id == right.id && left.value == right.value &&
         std::ranges::equal(left.operands, right.operands, is_same);
}

bool is_bound(const Expr& expr, const Bound& bound) {
  if (expr.is_variable()) return bound[expr.id];
  return std::all_of(expr.operands.begin(), expr.operands.end(),
                     [&](const Expr& e) { return is_bound(e, bound); });
}

bool is_solvable(const Expr& expr, const Bound& bound) {
  return expr.operands.empty() || Solving(bound).solve(expr);
}

Arithmetic apply(Operator op, int64_t left, int64_t right) {
  int64_t result = 0;
  switch (op) {
    case Operator::Minus:
      return left == INT64_MIN ? kOverflow : Arithmetic{.number = -left};
    case Operator::Absolute:
      return left == INT64_MIN ? kOverflow : Arithmetic{.number = left < 0 ? -left : left};
    case Operator::Complement:
      return {.number = ~left};
    case Operator::Add:
      return __builtin_add_overflow(left, right, &result) ? kOverflow : Arithmetic{.number = result};
    case Operator::Subtract:
      return __builtin_sub_overflow(left, right, &result) ? kOverflow : Arithmetic{.number = result};
    case Operator::Multiply:
      return __builtin_mul_overflow(left, right, &result) ? kOverflow : Arithmetic{.number = result};
    case Operator::Divide:
      if (right == 0) return kUndefined;
      return left == INT64_MIN && right == -1 ? kOverflow : Arithmetic{.number = left / right};
    case Operator::Remainder:
      if (right == 0) return kUndefined;
      return {.number = right == -1 ? 0 : left % right};
    case Operator::Power:
      return power(left, right);
    case Operator::And:
      return {.number = left & right};
    case Operator::Or:
      return {.number = left | right};
    case Operator::Xor:
      return {.number = left ^ right};
  }
  return kUndefined;
}

Evaluation apply(Terms& terms, Operator op, Value left, Value right) {
  if (op == Operator::Minus && left.is_function()) {
    return {.value = terms.function(negated(terms.name_of(left)), terms.arguments_of(left))};
  }
  if (op <= Operator::Complement) right = left;
  if (!left.is_number() || !right.is_number()) return {Status::Undefined, Value::undefined()};
  const Arithmetic result = apply(op, terms.number_of(left), terms.number_of(right));
  return {result.status, result.status == Status::Ok ? terms.number(result.number) : Value::undefined()};
}

}  // namespace arete::parse
