// Greedy: always the loop with the fewest rows for each partial match. Greed errs most at the start, so
// each possible first loop is played to the end, and the cheapest wins.
#include "rete/join_order.h"

#include <algorithm>
#include <cmath>

namespace arete::rete {
namespace {

using parse::Bound;
using parse::Expr;

constexpr double kLookupPassRate = 0.5;

void collect_bound(const Expr& term, const Bound& bound, Path& path, BoundParts& parts) {
  if (is_bound(term, bound)) {
    parts.key.push_back(path);
    parts.terms.push_back(&term);
    return;
  }
  parts.whole_row = false;
  if (term.kind != Expr::Kind::Function) return;
  for (uint32_t i = 0; i < term.operands.size(); ++i) {
    path.push_back(i);
    collect_bound(term.operands[i], bound, path, parts);
    path.pop_back();
  }
}

class Ordering {
 public:
  Ordering(const Query& query, const Runtime& runtime)
      : query_(&query), runtime_(&runtime), bound_(query.variable_count) {
    for (const parse::VariableId input : query.inputs) bound_[input] = true;
    for (size_t i = 0; i < query.patterns.size(); ++i) {
      const Pattern::Mode mode = query.patterns[i].mode;
      if (mode == Pattern::Mode::Match || mode == Pattern::Mode::Announced) left_.push_back(i);
    }
    for (size_t i = 0; i < query.ranges.size(); ++i) left_.push_back(query.patterns.size() + i);
    spread();
  }

  const std::vector<size_t>& left() const { return left_; }
  const std::vector<size_t>& order() const { return order_; }
  double cost() const { return cost_; }
  double matches() const { return matches_; }

  double fan_out(size_t loop) const {
    if (loop >= query_->patterns.size()) return range_size(query_->ranges[loop - query_->patterns.size()]);
    const Pattern& pattern = query_->patterns[loop];
    const BoundParts parts = bound_parts(pattern, bound_);
    const bool announced = pattern.mode == Pattern::Mode::Announced;
    if (parts.whole_row) return announced ? 1.5 : kLookupPassRate;
    const double rows = pattern.memory->fan_out(parts.key, runtime_->terms);
    if (announced) return (rows + announcement_cost()) * (parts.key.empty() ? announcement_cost() : 1);
    return rows;
  }

  void take(size_t loop, double rows) {
    matches_ *= rows;
    cost_ += matches_;
    order_.push_back(loop);
    left_.erase(std::find(left_.begin(), left_.end(), loop));
    if (loop >= query_->patterns.size()) {
      bound_[query_->ranges[loop - query_->patterns.size()].variable] = true;
    } else {
      for (const Expr& argument : query_->patterns[loop].arguments) add_known(argument);
    }
    spread();
  }

  void finish() {
    while (!left_.empty()) {
      size_t best = left_.front();
      double fewest = INFINITY;
      for (const size_t loop : left_) {
        const double rows = fan_out(loop);
        if (rows < fewest) best = loop;
        fewest = std::min(fewest, rows);
        if (fewest <= kLookupPassRate) break;
      }
      take(best, fewest);
    }
  }

 private:
  // Announcing unbound arguments makes the listener look at many atoms, so bind them first where that is
  // cheap.
  double announcement_cost() const { return static_cast<double>(runtime_->tuning.announcement_cost); }

  double range_size(const parse::Range& range) const {
    if (!is_bound(range.low, bound_) || !is_bound(range.high, bound_)) return INFINITY;
    if (range.is_call()) return call_size(range.variable);
    if (bound_[range.variable]) return kLookupPassRate;
    const auto is_small = [](const Expr& end) { return end.is_constant() && end.value.is_small(); };
    if (!is_small(range.low) || !is_small(range.high))
      return static_cast<double>(runtime_->tuning.unknown_range_size);
    return std::max(
        0.0, static_cast<double>(range.high.value.small_number() - range.low.value.small_number()) + 1);
  }

  // A call comes after the tests that may guard it, and last of all if only the outputs want its result.
  double call_size(parse::VariableId result) const {
    constexpr double kAfterTests = 4;
    constexpr double kLast = 1e15;
    bool is_joined = false;
    const auto look = [&](const Expr& term) {
      term.for_each_variable([&](parse::VariableId id) { is_joined |= id == result; });
    };
    for (const Pattern& pattern : query_->patterns) std::ranges::for_each(pattern.arguments, look);
    for (const parse::Comparison& comparison : query_->comparisons) {
      look(comparison.left);
      look(comparison.right);
    }
    return is_joined && !bound_[result] ? kAfterTests : kLast;
  }

  void add_known(const Expr& term) {
    if (term.kind != Expr::Kind::Function) return known_.push_back(&term);
    for (const Expr& operand : term.operands) add_known(operand);
  }

  // Binds what follows from the terms whose value is known, and from the equalities.
  void spread() {
    equated_.resize(query_->comparisons.size());
    for (bool changed = true; changed;) {
      changed = std::erase_if(known_, [&](const Expr* term) {
                  if (!is_bound(*term, bound_) && !is_solvable(*term, bound_)) return false;
                  term->for_each_variable([&](parse::VariableId id) { bound_[id] = true; });
                  return true;
                }) > 0;
      for (size_t i = 0; i < equated_.size(); ++i) {
        const parse::Comparison& comparison = query_->comparisons[i];
        if (equated_[i] || comparison.relation != parse::Relation::Equal) continue;
        const bool left_bound = is_bound(comparison.left, bound_);
        if (!left_bound && !is_bound(comparison.right, bound_)) continue;
        add_known(left_bound ? comparison.right : comparison.left);
        equated_[i] = changed = true;
      }
    }
  }

  const Query* query_;
  const Runtime* runtime_;
  Bound bound_;
  std::vector<const Expr*> known_;
  std::vector<bool> equated_;
  std::vector<size_t> left_;
  std::vector<size_t> order_;
  double matches_ = 1;
  double cost_ = 0;
};

Ordering best_ordering(const Query& query, std::optional<size_t> trigger, const Runtime& runtime) {
  Ordering start(query, runtime);
  if (trigger) start.take(*trigger, 1);
  Ordering best = start;
  best.finish();
  if (start.left().size() < 2 || start.left().size() > runtime.tuning.join_starts) return best;
  for (const size_t first : start.left()) {
    const double rows = start.fan_out(first);
    if (rows >= best.cost()) continue;
    Ordering other = start;
    other.take(first, rows);
    other.finish();
    if (other.cost() < best.cost()) best = std::move(other);
  }
  return best;
}

}  // namespace

BoundParts bound_parts(const Pattern& pattern, const Bound& bound) {
  BoundParts parts;
  for (uint32_t column = 0; column < pattern.arguments.size(); ++column) {
    Path path{column};
    collect_bound(pattern.arguments[column], bound, path, parts);
  }
  return parts;
}

std::vector<size_t> join_order(const Query& query, std::optional<size_t> trigger, const Runtime& runtime) {
  return best_ordering(query, trigger, runtime).order();
}

JoinSize estimate_join(const Query& query, const Runtime& runtime) {
  const Ordering best = best_ordering(query, std::nullopt, runtime);
  return {best.cost(), best.matches()};
}

}  // namespace arete::rete
