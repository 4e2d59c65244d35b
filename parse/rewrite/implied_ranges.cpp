#include "parse/rewrite/implied_ranges.h"

#include <map>

#include "parse/program/binding.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

// Numbers up to this size can be multiplied and added up in 64 bits.
constexpr int64_t kLargestFactor = int64_t{1} << 16;
constexpr int64_t kLargestEnd = int64_t{1} << 36;
constexpr size_t kMostSummands = 256;
// Bounds that shrink one another could go on for long, and are right after any round.
constexpr int kMostRounds = 64;

// The sum is at most 0.
struct Inequality {
  std::map<VariableId, int64_t> factors;
  int64_t constant = 0;
  size_t summands = 0;

  // False when the term is not linear.
  bool add(const Expr& term, int64_t factor) {
    const auto is_number = [](const Expr& expr, int64_t limit) {
      return expr.is_constant() && expr.value.is_small() && std::abs(expr.value.small_number()) <= limit;
    };
    if (std::abs(factor) > kLargestFactor || ++summands > kMostSummands) return false;
    if (term.is_variable()) factors[term.id] += factor;
    if (is_number(term, kLargestEnd)) constant += factor * term.value.small_number();
    if (term.kind != Expr::Kind::Operation) return term.is_variable() || is_number(term, kLargestEnd);
    const std::vector<Expr>& operands = term.operands;
    if (term.op == Operator::Minus) return add(operands[0], -factor);
    if (term.op == Operator::Add || term.op == Operator::Subtract)
      return add(operands[0], factor) && add(operands[1], term.op == Operator::Add ? factor : -factor);
    if (term.op != Operator::Multiply) return false;
    const size_t plain = is_number(operands[0], kLargestFactor) ? 0 : 1;
    return is_number(operands[plain], kLargestFactor) &&
           add(operands[1 - plain], factor * operands[plain].value.small_number());
  }
};

class RangeFinder {
 public:
  void add(const Body& body) {
    for (const auto& [relation, left, right] : body.comparisons) {
      if (relation == Relation::NotEqual) continue;
      if (!holds(relation, 1)) add_order(left, right, relation == Relation::Less);
      if (!holds(relation, -1)) add_order(right, left, relation == Relation::Greater);
    }
    for (const Range& range : body.ranges) {
      if (range.is_call()) continue;
      add_order(range.low, Expr::variable(range.variable), false);
      add_order(Expr::variable(range.variable), range.high, false);
    }
    for (int round = 0; round < kMostRounds; ++round) {
      bool has_changed = false;
      for (const Inequality& inequality : inequalities_) has_changed |= tighten(inequality);
      if (!has_changed) break;
    }
  }

  void bind(Body& body, Bound bound) const {
    bind_all(body, bound);
    for (const auto& [variable, low] : lows_) {
      const auto high = highs_.find(variable);
      if (bound[variable] || high == highs_.end()) continue;
      body.ranges.push_back({variable, number_expr(low), number_expr(high->second)});
      bind_all(body, bound);
    }
  }

 private:
  void add_order(const Expr& less, const Expr& more, bool is_strict) {
    Inequality inequality{.constant = is_strict ? 1 : 0};
    if (!inequality.add(less, 1) || !inequality.add(more, -1)) return;
    std::erase_if(inequality.factors, [](const auto& entry) { return entry.second == 0; });
    inequalities_.push_back(std::move(inequality));
  }

  // What the others leave for the summand of this variable.
  std::optional<int64_t> room_for(VariableId variable, const Inequality& inequality) const {
    int64_t room = -inequality.constant;
    for (const auto& [other, factor] : inequality.factors) {
      if (other == variable) continue;
      const std::map<VariableId, int64_t>& ends = factor > 0 ? lows_ : highs_;
      if (!ends.contains(other)) return std::nullopt;
      room -= factor * ends.at(other);
    }
    return room;
  }

  bool tighten(const Inequality& inequality) {
    bool has_changed = false;
    for (const auto& [variable, factor] : inequality.factors) {
      const std::optional<int64_t> room = room_for(variable, inequality);
      if (!room) continue;
      const int64_t most = *room / std::abs(factor) - (*room % factor < 0 ? 1 : 0);
      if (std::abs(most) > kLargestEnd) continue;
      const int64_t end = factor > 0 ? most : -most;
      const auto [entry, is_new] = (factor > 0 ? highs_ : lows_).try_emplace(variable, end);
      if (!is_new && (factor > 0 ? end >= entry->second : end <= entry->second)) continue;
      entry->second = end;
      has_changed = true;
    }
    return has_changed;
  }

  std::vector<Inequality> inequalities_;
  std::map<VariableId, int64_t> lows_;
  std::map<VariableId, int64_t> highs_;
};

}  // namespace

void add_implied_ranges(Clause& clause) {
  RangeFinder outer;
  outer.add(clause.body);
  Bound bound(clause.variable_count);
  outer.bind(clause.body, bound);
  std::fill_n(bound.begin(), clause.global_count, true);
  const auto bind_locals = [&](Body& condition) {
    RangeFinder inner = outer;
    inner.add(condition);
    inner.bind(condition, bound);
  };
  const auto bind_elements = [&](BodyAggregate& aggregate) {
    for (Element& element : aggregate.elements) bind_locals(element.condition);
  };
  for (HeadElement& head : clause.heads) bind_locals(head.condition);
  for (Conditional& conditional : clause.conditionals) bind_locals(conditional.condition);
  for (BodyAggregate& aggregate : clause.aggregates) bind_elements(aggregate);
  if (clause.broken_bounds) bind_elements(*clause.broken_bounds);
}

}  // namespace arete::parse
