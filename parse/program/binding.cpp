#include "parse/program/binding.h"

#include <algorithm>

namespace arete::parse {

void Binder::add_match(const Expr& pattern, const Expr* first, const Expr* second) {
  if (!is_bound(pattern, bound_)) add({&pattern, 0, first, second});
}

void Binder::add_equality(const Expr& left, const Expr& right) {
  add_match(left, &right);
  add_match(right, &left);
}

void Binder::add_range(VariableId variable, const Expr& low, const Expr& high) {
  add({nullptr, variable, &low, &high});
}

void Binder::add_body(const Body& body) {
  for (const Literal& literal : body.literals) {
    if (literal.sign != Sign::Positive) continue;
    for (const Expr& argument : literal.atom.arguments) add_match(argument);
  }
  for (const Range& range : body.ranges) add_range(range.variable, range.low, range.high);
  for (const Comparison& comparison : body.comparisons) {
    if (comparison.relation == Relation::Equal) add_equality(comparison.left, comparison.right);
  }
}

void Binder::add(Step step) {
  if (try_step(step)) return;
  waiting_for_.resize(bound_.size());
  const auto index = static_cast<uint32_t>(waiting_steps_.size());
  waiting_steps_.push_back(step);
  for (const Expr* expr : {step.pattern, step.first, step.second}) {
    if (expr == nullptr) continue;
    expr->for_each_variable([&](VariableId variable) {
      if (!bound_[variable]) waiting_for_[variable].push_back(index);
    });
  }
}

bool Binder::try_step(Step& step) {
  if (step.done) return true;
  if (step.first != nullptr && !is_bound(*step.first, bound_)) return false;
  if (step.second != nullptr && !is_bound(*step.second, bound_)) return false;
  if (step.pattern == nullptr) {
    bind(step.variable);
  } else if (is_solvable(*step.pattern, bound_)) {
    step.pattern->for_each_variable([&](VariableId variable) { bind(variable); });
  } else {
    return false;
  }
  step.done = true;
  return true;
}

void Binder::bind(VariableId variable) {
  if (bound_[variable]) return;
  bound_[variable] = true;
  order_.push_back(variable);
}

void Binder::run() {
  while (followed_ < order_.size()) {
    const VariableId variable = order_[followed_++];
    if (variable >= waiting_for_.size()) continue;
    for (const uint32_t index : waiting_for_[variable]) try_step(waiting_steps_[index]);
  }
}

void bind_all(const Body& body, Bound& bound) {
  Binder binder(bound);
  binder.add_body(body);
  binder.run();
}

// Dropping a literal that is bound in part may leave others without their binder.
Bound keep_safe_part(Body& body, uint32_t variable_count) {
  for (;;) {
    Bound bound(variable_count);
    bind_all(body, bound);
    const auto is_open = [&](const Expr& term) { return !is_bound(term, bound); };
    std::erase_if(body.comparisons,
                  [&](const Comparison& test) { return is_open(test.left) || is_open(test.right); });
    std::erase_if(body.ranges, [&](const Range& range) { return is_open(range.low) || is_open(range.high); });
    const size_t dropped = std::erase_if(body.literals, [&](const Literal& literal) {
      return std::ranges::any_of(literal.atom.arguments, is_open);
    });
    if (dropped == 0) return bound;
  }
}

}  // namespace arete::parse
