#include "search/integers/linear_constraints.h"

#include <algorithm>
#include <utility>

#include "search/core/weight_constraints.h"

namespace arete::search {
namespace {

// One term for each variable, with a positive factor.
void merge_integers(std::vector<LinearSum::Term>& terms) {
  std::ranges::sort(terms, {}, [](const LinearSum::Term& term) { return term.view.index(); });
  size_t kept = 0;
  for (size_t next = 0; next < terms.size();) {
    const IntegerView view = IntegerView::of(terms[next].view.variable());
    int64_t factor = 0;
    for (; next < terms.size() && terms[next].view.variable() == view.variable(); ++next)
      factor += terms[next].view.is_negative() ? -terms[next].factor : terms[next].factor;
    if (factor != 0) terms[kept++] = {factor > 0 ? view : -view, std::abs(factor)};
  }
  terms.resize(kept);
}

}  // namespace

void LinearSum::add(const LinearSum& other, int64_t factor) {
  for (const Term& term : other.integers) integers.push_back({term.view, term.factor * factor});
  for (const WeightedLit& term : other.literals) literals.push_back({term.lit, term.weight * factor});
  constant += other.constant * factor;
}

void LinearConstraints::attach() {
  if (!std::exchange(is_attached_, true)) solver_.add_propagator(*this);
}

IntegerView LinearConstraints::add_variable(int64_t low, int64_t high) {
  attach();
  return bounds_.add_variable(low, high);
}

void LinearConstraints::add_at_most_zero(Lit condition, LinearSum sum, uint32_t origin) {
  if (solver_.is_false(condition) && solver_.level_of(condition.var()) == 0) return;
  attach();
  merge_integers(sum.integers);
  const int64_t bound = -sum.constant - normalize_sum(sum.literals, solver_);
  constraints_.push_back({bound, bound, condition, origin, std::move(sum.integers), std::move(sum.literals)});
  Constraint& added = constraints_.back();
  occur(first_of_literal_, condition.index(), 0);
  for (const auto [view, factor] : added.integers) {
    occur(first_of_view_, view.index(), factor);
    added.slack -= factor * bounds_.lower(view);
  }
  for (const auto [lit, weight] : added.literals) {
    occur(first_of_literal_, lit.index(), weight);
    if (was_read(lit, read_)) added.slack -= weight;
  }
  enqueue(static_cast<uint32_t>(constraints_.size() - 1));
}

void LinearConstraints::occur(Array<uint32_t>& firsts, uint32_t index, int64_t factor) {
  if (occurrences_.size() == kNone)
    throw std::length_error("the linear constraints have more than 2^32 terms");
  occurrences_.push_back(
      {factor, static_cast<uint32_t>(constraints_.size() - 1), firsts.reach(index, kNone)});
  firsts[index] = static_cast<uint32_t>(occurrences_.size() - 1);
}

inline void LinearConstraints::enqueue(uint32_t constraint) {
  if (!std::exchange(constraints_[constraint].is_queued, true)) queue_.push_back(constraint);
}

inline void LinearConstraints::charge(uint32_t first_occurrence, int64_t amount) {
  for (uint32_t at = first_occurrence; at != kNone; at = occurrences_[at].next) {
    Constraint& constraint = constraints_[occurrences_[at].constraint];
    constraint.slack -= occurrences_[at].factor * amount;
    ++constraint.counters.updates;
    solver_.add_work(2);
    const Lit condition = constraint.condition;
    if (constraint.slack < 0 ? !solver_.is_false(condition) : solver_.is_true(condition))
      enqueue(occurrences_[at].constraint);
  }
}

inline void LinearConstraints::refund(uint32_t first_occurrence, int64_t amount) {
  for (uint32_t at = first_occurrence; at != kNone; at = occurrences_[at].next) {
    Constraint& constraint = constraints_[occurrences_[at].constraint];
    constraint.slack += occurrences_[at].factor * amount;
    constraint.scanned = 0;
  }
}

void LinearConstraints::propagate() {
  for (; read_ < solver_.trail().size(); ++read_) {
    const Lit lit = solver_.trail()[read_];
    if (lit.index() < first_of_literal_.size()) charge(first_of_literal_[lit.index()], 1);
    const auto [view, rise] = bounds_.read(lit, read_);
    if (rise != 0 && view.index() < first_of_view_.size()) charge(first_of_view_[view.index()], rise);
  }
  // Stops at the first implication, to let the clauses go first.
  while (!queue_.empty() && read_ == solver_.trail().size() && !solver_.in_conflict()) {
    const uint32_t constraint = queue_.front();
    queue_.pop_front();
    constraints_[constraint].is_queued = false;
    limit_terms(constraint);
  }
}

void LinearConstraints::limit_terms(uint32_t number) {
  Constraint& constraint = constraints_[number];
  const int64_t slack = constraint.slack;
  if (slack < 0) imply(~constraint.condition, number, kNone, 0);
  if (slack < 0 || !solver_.is_true(constraint.condition)) return;
  solver_.add_work(constraint.integers.size());
  for (uint32_t i = 0; i < constraint.integers.size(); ++i) {
    const auto [view, factor] = constraint.integers[i];
    if (factor * (bounds_.upper(view) - bounds_.lower(view)) <= slack) continue;
    const int64_t too_much = bounds_.lower(view) + slack / factor + 1;
    if (!imply(~bounds_.at_least(view, too_much), number, i, factor * too_much)) return;
  }
  for (; constraint.scanned < constraint.literals.size(); ++constraint.scanned) {
    const auto [lit, weight] = constraint.literals[constraint.scanned];
    if (weight <= slack) break;
    if (!solver_.is_assigned(lit.var())) imply(~lit, number, kNone, weight);
  }
}

bool LinearConstraints::imply(Lit lit, uint32_t constraint, uint32_t integer, int64_t amount) {
  if (solver_.is_true(lit)) return true;
  ++constraints_[constraint].counters.propagations;
  consequences_.push_back({amount, constraint, integer, read_, solver_.level()});
  return solver_.imply(lit, *this, static_cast<uint32_t>(consequences_.size() - 1));
}

void LinearConstraints::undo(uint32_t level, size_t trail_size) {
  while (read_ > trail_size) {
    const Lit lit = solver_.trail()[--read_];
    if (lit.index() < first_of_literal_.size()) refund(first_of_literal_[lit.index()], 1);
    const auto [view, fall] = bounds_.unread(lit, read_);
    if (fall == 0) continue;
    fixed_ = std::min(fixed_, view.variable());
    if (view.index() < first_of_view_.size()) refund(first_of_view_[view.index()], fall);
  }
  while (!consequences_.empty() && consequences_.back().level > level) consequences_.pop_back();
}

void LinearConstraints::explain(Lit implied, uint32_t data, std::vector<Lit>& reason) {
  const Consequence& consequence = consequences_[data];
  Constraint& constraint = constraints_[consequence.constraint];
  ++constraint.counters.explanations;
  solver_.add_work(constraint.integers.size() + constraint.literals.size() / 2);
  if (implied != ~constraint.condition) reason.push_back(constraint.condition);

  int64_t spare = consequence.amount - constraint.bound - 1;
  reason_steps_.clear();
  for (uint32_t i = 0; i < constraint.integers.size(); ++i) {
    const std::span<const IntegerBounds::Step> steps = bounds_.steps(constraint.integers[i].view);
    const auto after =
        std::ranges::lower_bound(steps.subspan(1), consequence.read, {}, &IntegerBounds::Step::position);
    reason_steps_.push_back(i == consequence.integer ? nullptr : &after[-1]);
    if (i != consequence.integer) spare += constraint.integers[i].factor * after[-1].bound;
  }
  for (const auto [lit, weight] : constraint.literals) spare += was_read(lit, consequence.read) ? weight : 0;
  ARETE_CHECK(spare >= 0, "the bounds of that moment explain an implication");

  for (uint32_t i = 0; i < constraint.integers.size(); ++i) {
    const IntegerBounds::Step* step = reason_steps_[i];
    if (step == nullptr) continue;
    const int64_t factor = constraint.integers[i].factor;
    for (; solver_.level_of(step->lit.var()) > 0 && factor * (step->bound - step[-1].bound) <= spare; --step)
      spare -= factor * (step->bound - step[-1].bound);
    reason.push_back(step->lit);
  }
  for (auto term = constraint.literals.rbegin(); term != constraint.literals.rend(); ++term) {
    if (!was_read(term->lit, consequence.read) || solver_.level_of(term->lit.var()) == 0) continue;
    if (term->weight <= spare) {
      spare -= term->weight;
    } else {
      reason.push_back(term->lit);
    }
  }
}

bool LinearConstraints::check() {
  for (; fixed_ < bounds_.variable_count(); ++fixed_) {
    const IntegerView view = IntegerView::of(fixed_);
    if (bounds_.lower(view) == bounds_.upper(view)) continue;
    bounds_.at_least(view, bounds_.lower(view) + 1);
    return false;
  }
  return true;
}

}  // namespace arete::search
