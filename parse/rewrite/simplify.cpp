#include "parse/rewrite/simplify.h"

#include <algorithm>
#include <optional>

#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

bool are_constants(const std::vector<Expr>& exprs) {
  return std::all_of(exprs.begin(), exprs.end(), [](const Expr& expr) { return expr.is_constant(); });
}

// factor * variable + offset
struct Linear {
  const Expr* variable;
  int64_t factor = 1;
  int64_t offset = 0;
};

std::optional<Linear> linear_form(const Expr& expr) {
  if (expr.is_variable()) return Linear{&expr};
  if (expr.kind != Expr::Kind::Operation || expr.op < Operator::Add || expr.op > Operator::Multiply)
    return std::nullopt;
  const bool number_first = expr.operands[0].is_constant();
  const Expr& number = expr.operands[number_first ? 0 : 1];
  if (!number.is_constant() || !number.value.is_small()) return std::nullopt;
  const std::optional<Linear> inner = linear_form(expr.operands[number_first ? 1 : 0]);
  if (!inner) return std::nullopt;

  const int64_t n = number.value.small_number();
  const int64_t scale = expr.op == Operator::Multiply                   ? n
                        : expr.op == Operator::Subtract && number_first ? -1
                                                                        : 1;
  const Arithmetic factor = apply(Operator::Multiply, inner->factor, scale);
  const Arithmetic offset =
      number_first ? apply(expr.op, n, inner->offset) : apply(expr.op, inner->offset, n);
  if (factor.status != Arithmetic::Status::Ok || offset.status != Arithmetic::Status::Ok) return std::nullopt;
  return Linear{inner->variable, factor.number, offset.number};
}

}  // namespace

Expr make_function(Terms& terms, Name name, std::vector<Expr> operands, Location location) {
  if (!are_constants(operands)) {
    return {.kind = Expr::Kind::Function, .id = name, .operands = std::move(operands), .location = location};
  }
  std::vector<Value> values;
  values.reserve(operands.size());
  for (const Expr& operand : operands) values.push_back(operand.value);
  return {.value = terms.function(name, values), .location = location};
}

Expr make_operation(Terms& terms, Operator op, std::vector<Expr> operands, Location location) {
  if (are_constants(operands)) {
    const Evaluation result = apply(terms, op, operands.front().value, operands.back().value);
    if (result.status == Arithmetic::Status::Ok) return {.value = result.value, .location = location};
    if (result.status == Arithmetic::Status::Overflow) {
      throw StatementError{location, "integer overflow: the result does not fit in 64 bits"};
    }
  }
  if (op == Operator::Minus && operands[0].kind == Expr::Kind::Function) {
    return make_function(terms, negated(operands[0].id), std::move(operands[0].operands), location);
  }
  Expr expr = {
      .kind = Expr::Kind::Operation, .op = op, .operands = std::move(operands), .location = location};
  // As in clingo, X+0 and 1*X are X, even when X is no number.
  const std::optional<Linear> linear = linear_form(expr);
  if (linear && linear->factor == 1 && linear->offset == 0) return *linear->variable;
  return expr;
}

}  // namespace arete::parse
