// The executor's arithmetic: a fast path for small integers, and the reports of what has no value.
#include "rete/executor.h"

namespace arete::rete {

using parse::Arithmetic;
using parse::Operator;

bool Executor::compute(const Step& step) {
  const Value left = registers_[step.operands.front()];
  const Value right = registers_[step.operands.back()];
  if (!left.is_small() || !right.is_small()) return compute_slowly(step);
  int64_t number = 0;
  if (step.op == Operator::Add) {
    number = left.small_number() + right.small_number();
  } else if (step.op == Operator::Subtract) {
    number = left.small_number() - right.small_number();
  } else {
    const bool is_square = step.op == Operator::Power && right == Value::small(2);
    if (!is_square && step.op != Operator::Multiply) return compute_slowly(step);
    const int64_t factor = is_square ? left.small_number() : right.small_number();
    if (__builtin_mul_overflow(left.small_number(), factor, &number)) return compute_slowly(step);
  }
  if (!Value::fits_small(number)) return compute_slowly(step);
  registers_[step.target] = Value::small(number);
  return true;
}

bool Executor::compute_slowly(const Step& step) {
  Terms& terms = runtime_.terms;
  const Value left = registers_[step.operands.front()];
  const Value right = registers_[step.operands.back()];
  const bool solving = step.code == Step::Code::Solve;
  if (step.op == Operator::Minus && left.is_function()) {
    if (role_ == Role::Task) throw NeedsCaller();
    const auto shared = terms.arguments_of(left);
    const std::vector<Value> arguments(shared.begin(), shared.end());
    registers_[step.target] = terms.function(negated(terms.name_of(left)), arguments);
    return true;
  }
  if (!left.is_number() || !right.is_number()) return !solving && reject_undefined(step);

  const Arithmetic result = apply(step.op, terms.number_of(left), terms.number_of(right));
  if (result.status == Arithmetic::Status::Undefined) return !solving && reject_undefined(step);
  if (result.status == Arithmetic::Status::Overflow) {
    if (solving || query_.hypothetical) return false;
    if (role_ == Role::Task) throw NeedsCaller();
    runtime_.diagnostics.fail(step.location, "integer overflow: the result does not fit in 64 bits");
  }
  if (solving && step.op == Operator::Divide &&
      result.number * terms.number_of(right) != terms.number_of(left)) {
    return false;
  }
  if (role_ == Role::Task && !Value::fits_small(result.number)) throw NeedsCaller();
  registers_[step.target] = terms.number(result.number);
  return true;
}

bool Executor::has_integer_ends(const Step& step) {
  return (registers_[step.operands[0]].is_number() && registers_[step.operands[1]].is_number()) ||
         reject_undefined(step);
}

bool Executor::reject_undefined(const Step& step) {
  if (step.warned || query_.hypothetical) return false;
  if (role_ == Role::Task) throw NeedsCaller();
  step.warned = true;
  runtime_.diagnostics.warn(step.location == parse::Location{} ? query_.location : step.location,
                            "undefined operation: the instances that need it are dropped",
                            "operation-undefined");
  return false;
}

}  // namespace arete::rete
