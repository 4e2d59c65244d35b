#include "search/checking/naive_join.h"

#include <algorithm>

namespace arete::search {
namespace {

using parse::Expr;
using parse::Operator;

parse::Bound bound_by(const NaiveJoin::Binding& binding) {
  parse::Bound bound;
  for (const Value value : binding) bound.push_back(!value.is_undefined());
  return bound;
}

}  // namespace

struct NaiveJoin::Task {
  const parse::Body& body;
  const Relations& positive;
  const Relations& model;
  const std::function<void(const Binding&)>& visit;
};

void NaiveJoin::run(const parse::Body& body, const Relations& positive, const Relations& model,
                    const Binding& start, const std::function<void(const Binding&)>& visit) {
  Task task{body, positive, model, visit};
  extend(task, start, {}, std::vector<bool>(body.literals.size()));
}

// `equations` are the arguments of matched rows that could not be solved yet.
void NaiveJoin::extend(Task& task, Binding binding, std::vector<Equation> equations, std::vector<bool> done) {
  spend(1 + binding.size() + done.size());
  if (!solve_all(task.body, binding, equations)) return;
  for (size_t i = 0; i < done.size(); ++i) {
    const parse::Literal& literal = task.body.literals[i];
    if (done[i] || literal.sign != parse::Sign::Positive) continue;
    done[i] = true;
    for (const Tuple& row : task.positive[literal.atom.predicate]) {
      std::vector<Equation> more = equations;
      for (size_t column = 0; column < row.size(); ++column)
        more.push_back({&literal.atom.arguments[column], row[column]});
      extend(task, binding, std::move(more), done);
    }
    return;
  }
  const parse::Bound bound = bound_by(binding);
  for (const parse::Range& range : task.body.ranges) {
    if (bound[range.variable] || !is_bound(range.low, bound) || !is_bound(range.high, bound)) continue;
    const Value low = evaluate(range.low, binding);
    const Value high = evaluate(range.high, binding);
    if (!low.is_number() || !high.is_number()) return;
    for (__int128_t number = terms_.number_of(low); number <= terms_.number_of(high); ++number) {
      binding[range.variable] = terms_.number(static_cast<int64_t>(number));
      extend(task, binding, equations, done);
    }
    return;
  }
  if (passes_tests(task, binding)) task.visit(binding);
}

bool NaiveJoin::solve_all(const parse::Body& body, Binding& binding, std::vector<Equation>& equations) {
  for (;;) {
    const parse::Bound bound = bound_by(binding);
    const auto is_ready = [&](const Expr& term) {
      return term.kind == Expr::Kind::Function || is_bound(term, bound) || is_solvable(term, bound);
    };
    std::optional<Equation> next;
    const auto ready = std::ranges::find_if(equations, [&](Equation each) { return is_ready(*each.term); });
    if (ready != equations.end()) {
      next = *ready;
      equations.erase(ready);
    }
    for (const auto& [relation, left, right] : body.comparisons) {
      if (next || relation != parse::Relation::Equal || is_bound(left, bound) == is_bound(right, bound))
        continue;
      const Expr& open = is_bound(left, bound) ? right : left;
      if (is_solvable(open, bound)) next = {&open, evaluate(&open == &left ? right : left, binding)};
    }
    if (!next) return true;
    if (next->value.is_undefined() || !solve(*next->term, next->value, binding, equations)) return false;
  }
}

bool NaiveJoin::solve(const Expr& term, Value value, Binding& binding, std::vector<Equation>& equations) {
  const parse::Bound bound = bound_by(binding);
  if (is_bound(term, bound)) return evaluate(term, binding) == value;
  if (term.is_variable()) {
    binding[term.id] = value;
    return true;
  }
  if (term.kind == Expr::Kind::Function) {
    if (!value.is_function() || terms_.name_of(value) != term.id) return false;
    const std::span<const Value> arguments = terms_.arguments_of(value);
    if (arguments.size() != term.operands.size()) return false;
    for (size_t i = 0; i < arguments.size(); ++i) equations.push_back({&term.operands[i], arguments[i]});
    return true;
  }
  const bool is_left = !is_bound(term.operands[0], bound);
  const Value known =
      term.op == Operator::Minus ? Value() : evaluate(term.operands[is_left ? 1 : 0], binding);
  const Value operand = term.op == Operator::Minus      ? apply(Operator::Minus, value, known)
                        : term.op == Operator::Add      ? apply(Operator::Subtract, value, known)
                        : term.op == Operator::Multiply ? apply(Operator::Divide, value, known)
                        : is_left                       ? apply(Operator::Add, value, known)
                                                        : apply(Operator::Subtract, known, value);
  if (operand.is_undefined()) return false;
  equations.push_back({&term.operands[is_left ? 0 : 1], operand});
  return term.op != Operator::Multiply || apply(Operator::Multiply, operand, known) == value;
}

bool NaiveJoin::passes_tests(const Task& task, const Binding& binding) {
  if (std::ranges::any_of(binding, &Value::is_undefined)) throw NaiveJoinGivesUp();
  const auto compares = [&](parse::Relation relation, Value left, Value right) {
    return !left.is_undefined() && !right.is_undefined() && holds(relation, terms_.compare(left, right));
  };
  for (const auto& [relation, left, right] : task.body.comparisons) {
    if (!compares(relation, evaluate(left, binding), evaluate(right, binding))) return false;
  }
  for (const parse::Range& range : task.body.ranges) {
    const Value ordered[] = {evaluate(range.low, binding), binding[range.variable],
                             evaluate(range.high, binding)};
    if (!std::ranges::all_of(ordered, &Value::is_number) ||
        !std::ranges::is_sorted(ordered, {}, [&](Value value) { return terms_.number_of(value); })) {
      return false;
    }
  }
  return std::ranges::all_of(task.body.literals, [&](const parse::Literal& literal) {
    if (literal.sign == parse::Sign::Positive) return true;
    const std::optional<Tuple> atom = evaluate(literal.atom.arguments, binding);
    return atom && contains(task.model[literal.atom.predicate], *atom) != (literal.sign == parse::Sign::Not);
  });
}

std::optional<Tuple> NaiveJoin::evaluate(const std::vector<Expr>& terms, const Binding& binding) {
  Tuple values;
  for (const Expr& term : terms) {
    values.push_back(evaluate(term, binding));
    if (values.back().is_undefined()) return std::nullopt;
  }
  return values;
}

Value NaiveJoin::evaluate(const Expr& term, const Binding& binding) {
  if (term.is_constant()) return term.value;
  if (term.is_variable()) return binding[term.id];
  const std::optional<Tuple> operands = evaluate(term.operands, binding);
  if (!operands) return Value::undefined();
  if (term.kind == Expr::Kind::Function) return terms_.function(term.id, *operands);
  return apply(term.op, operands->front(), operands->back());
}

Value NaiveJoin::apply(Operator op, Value left, Value right) {
  if (left.is_undefined() || right.is_undefined()) return Value::undefined();
  const parse::Evaluation result = parse::apply(terms_, op, left, right);
  if (result.status == parse::Arithmetic::Status::Overflow) throw NaiveJoinGivesUp();
  return result.status == parse::Arithmetic::Status::Ok ? result.value : Value::undefined();
}

bool NaiveJoin::contains(const Tuples& tuples, const Tuple& tuple) {
  spend(tuples.size() / 8);
  return std::ranges::find(tuples, tuple) != tuples.end();
}

void NaiveJoin::spend(uint64_t steps) {
  if (steps > steps_left_) throw NaiveJoinGivesUp();
  steps_left_ -= steps;
}

}  // namespace arete::search
