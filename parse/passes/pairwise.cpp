// Finds the constraints that forbid two things that agree on a key and differ otherwise. Grounding lists all
// such pairs; grouped by the key, each thing is listed once. The key may be computed: `S-R = |C-D|` is two
// pairings, by R+C = S+D and by R-C = S-D.
#include <algorithm>
#include <utility>

#include "parse/passes/pass.h"
#include "parse/passes/sides.h"
#include "parse/program/strata.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

constexpr size_t kLongestPairedBody = 16;
constexpr size_t kMostPairings = 4;

bool has_operator(const Expr& term, Operator op) {
  return term.kind == Expr::Kind::Operation && term.op == op;
}

Expr operation(Operator op, Expr left, Expr right) {
  const Location location = right.location;
  return {.kind = Expr::Kind::Operation,
          .op = op,
          .operands = {std::move(left), std::move(right)},
          .location = location};
}

bool is_integer(const Expr& term) {
  return term.kind == Expr::Kind::Operation ? term.op != Operator::Minus
                                            : term.is_constant() && term.value.is_number();
}

// Adds each summand of `term` to the side that can evaluate it, so that left - right grows by the term.
bool spread_summands(const Expr& term, bool is_added, const Sides& sides, Comparison& parted) {
  if (const uint8_t able = sides.able_to_evaluate(term); able != 0) {
    const bool is_left = (able & Sides::kLeft) != 0;
    Expr& sum = is_left ? parted.left : parted.right;
    sum = operation(is_added == is_left ? Operator::Add : Operator::Subtract, std::move(sum), term);
    return true;
  }
  if (has_operator(term, Operator::Minus)) return spread_summands(term.operands[0], !is_added, sides, parted);
  if (!has_operator(term, Operator::Add) && !has_operator(term, Operator::Subtract)) return false;
  return spread_summands(term.operands[0], is_added, sides, parted) &&
         spread_summands(term.operands[1], is_added == (term.op == Operator::Add), sides, parted);
}

// The same comparison between a term of the left side and one of the right.
std::optional<Comparison> part_comparison(const Comparison& across, const Sides& sides) {
  const uint8_t first = sides.able_to_evaluate(across.left);
  const uint8_t second = sides.able_to_evaluate(across.right);
  if ((first & Sides::kLeft) != 0 && (second & Sides::kRight) != 0) return across;
  if ((first & Sides::kRight) != 0 && (second & Sides::kLeft) != 0)
    return Comparison{mirrored(across.relation), across.right, across.left};
  // Moving summands makes the comparison false for all that is no integer.
  const int integers = (is_integer(across.left) ? 1 : 0) + (is_integer(across.right) ? 1 : 0);
  Comparison parted{across.relation, number_expr(0), number_expr(0)};
  if (integers < (across.relation == Relation::Equal ? 1 : 2) ||
      !spread_summands(across.left, true, sides, parted) ||
      !spread_summands(across.right, false, sides, parted)) {
    return std::nullopt;
  }
  return parted;
}

// The ways in which the comparisons can hold, without an absolute value that needs both sides.
std::vector<std::vector<Comparison>> unfold_distances(const Sides& sides) {
  const auto is_distance = [&](const Expr& term) {
    return has_operator(term, Operator::Absolute) && sides.able_to_evaluate(term) == 0;
  };
  std::vector<std::vector<Comparison>> cases(1);
  for (Comparison across : sides.across) {
    if (is_distance(across.left) && across.relation == Relation::Equal) std::swap(across.left, across.right);
    if (across.relation != Relation::Equal || !is_distance(across.right) || cases.size() == kMostPairings) {
      for (std::vector<Comparison>& one : cases) one.push_back(across);
      continue;
    }
    const bool has_two = has_operator(across.left, Operator::Absolute);
    const Expr other =
        operation(Operator::Add, number_expr(0), has_two ? across.left.operands[0] : across.left);
    for (std::vector<Comparison>& one : std::exchange(cases, {})) {
      if (!has_two) one.push_back({Relation::GreaterEqual, other, number_expr(0)});
      for (const Operator sign : {Operator::Add, Operator::Subtract}) {
        cases.push_back(one);
        cases.back().push_back(
            {Relation::Equal, other, operation(sign, number_expr(0), across.right.operands[0])});
      }
    }
  }
  return cases;
}

// A strict order comes first, since it says most about the pairs.
int rank_of(const Comparison& comparison) {
  const Relation relation = comparison.relation;
  if (relation == Relation::Equal) return 0;
  return relation == Relation::Less || relation == Relation::Greater ? 1
         : relation == Relation::NotEqual                            ? 2
                                                                     : 3;
}

std::optional<Pairing> make_pairing(const Rule& constraint, const Sides& sides,
                                    const std::vector<Comparison>& across) {
  const auto side = [&](const Body& body) {
    return Rule{.heads = {{}},
                .body = body,
                .variable_count = constraint.variable_count,
                .location = constraint.location};
  };
  Pairing pairing{side(sides.left), side(sides.right)};
  std::vector<Comparison> columns;
  for (const VariableId id : VariableSet().add(sides.left).all()) {
    if (sides.of[id] == Sides::kBoth)
      columns.push_back({Relation::Equal, Expr::variable(id), Expr::variable(id)});
  }
  for (const Comparison& comparison : across) {
    if (const uint8_t able =
            sides.able_to_evaluate(comparison.left) & sides.able_to_evaluate(comparison.right)) {
      ((able & Sides::kLeft) != 0 ? pairing.left : pairing.right).body.comparisons.push_back(comparison);
      continue;
    }
    const std::optional<Comparison> parted = part_comparison(comparison, sides);
    if (!parted) return std::nullopt;
    columns.push_back(*parted);
  }
  std::ranges::stable_sort(columns, {}, rank_of);
  for (const auto& [relation, left, right] : columns) {
    pairing.left.heads[0].arguments.push_back(left);
    pairing.right.heads[0].arguments.push_back(right);
    if (relation == Relation::Equal) {
      ++pairing.key_size;
    } else {
      pairing.relations.push_back(relation);
    }
  }
  for (const Rule* rule : {&pairing.left, &pairing.right}) {
    if (!std::ranges::includes(VariableSet().add(rule->body).all(),
                               VariableSet().add(rule->heads[0].arguments).all()))
      return std::nullopt;
  }
  return pairing;
}

std::vector<Pairing> find_pairings(const Rule& constraint, const Strata& strata) {
  std::vector<size_t> guessed;
  for (size_t i = 0; i < constraint.body.literals.size(); ++i) {
    const Literal& literal = constraint.body.literals[i];
    if (literal.sign == Sign::Positive && !strata.is_fixed(literal.atom.predicate) &&
        !VariableSet().add(literal.atom.arguments).all().empty()) {
      guessed.push_back(i);
    }
  }
  if (guessed.size() != 2) return {};
  const std::optional<Sides> sides = part_into_sides(constraint, guessed[0], guessed[1]);
  if (!sides || std::ranges::count(sides->of, Sides::kLeft) == 0 ||
      std::ranges::count(sides->of, Sides::kRight) == 0)
    return {};
  std::vector<Pairing> pairings;
  for (const std::vector<Comparison>& across : unfold_distances(*sides)) {
    std::optional<Pairing> pairing = make_pairing(constraint, *sides, across);
    if (!pairing) return {};
    pairings.push_back(std::move(*pairing));
  }
  return pairings;
}

}  // namespace

bool mark_pairings(PassContext& context) {
  std::optional<Strata> strata;
  bool has_marked = false;
  for (Rule& rule : context.program.rules) {
    if (!rule.heads.empty() || rule.variable_count < 2 || size_of(rule.body) > kLongestPairedBody ||
        must_stay_whole(context.program, rule))
      continue;
    context.interrupt.check();
    if (!strata) strata.emplace(context.program);
    std::vector<Pairing> pairings = find_pairings(rule, *strata);
    if (pairings.empty()) continue;
    own_shape(rule).pairings = std::move(pairings);
    has_marked = true;
  }
  return has_marked;
}

}  // namespace arete::parse
