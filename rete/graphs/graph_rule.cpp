#include "rete/graphs/graph_rule.h"

#include <algorithm>
#include <set>

namespace arete::rete {
namespace {

bool are_two_variables(const parse::Expr& first, const parse::Expr& second) {
  return first.is_variable() && second.is_variable() && first.id != second.id;
}

bool are_two_variables(const std::vector<parse::Expr>& terms) {
  return terms.size() == 2 && are_two_variables(terms[0], terms[1]);
}

}  // namespace

std::optional<GraphRule> GraphRule::of(const Query& query) {
  if (query.redundant == nullptr || !query.ranges.empty() || !are_two_variables(query.outputs))
    return std::nullopt;
  GraphRule rule{.head = query.redundant,
                 .from = query.outputs[0].id,
                 .to = query.outputs[1].id,
                 .location = query.location};
  std::set<Variable> variables{rule.from, rule.to};
  for (const Pattern& pattern : query.patterns) {
    const std::vector<parse::Expr>& arguments = pattern.arguments;
    const bool is_negated = pattern.mode == Pattern::Mode::Absent;
    if (!is_negated && pattern.mode != Pattern::Mode::Match) return std::nullopt;
    if (!is_negated && are_two_variables(arguments)) {
      rule.links.push_back({pattern.memory, arguments[0].id, arguments[1].id, pattern.changes});
    } else if (!pattern.changes && arguments.size() == 1 && arguments[0].is_variable()) {
      rule.tests.push_back({pattern.memory, arguments[0].id, is_negated});
    } else {
      return std::nullopt;
    }
    for (const parse::Expr& argument : arguments) variables.insert(argument.id);
  }
  for (const parse::Comparison& comparison : query.comparisons) {
    if (comparison.relation != parse::Relation::NotEqual ||
        !are_two_variables(comparison.left, comparison.right))
      return std::nullopt;
    rule.unequal.emplace_back(comparison.left.id, comparison.right.id);
    variables.insert({comparison.left.id, comparison.right.id});
  }
  rule.variables.assign(variables.begin(), variables.end());
  if (rule.order(rule.from).empty()) return std::nullopt;
  return rule;
}

std::vector<GraphRule::Variable> GraphRule::order(Variable first, std::optional<Variable> second) const {
  std::vector<Variable> ordered{first};
  if (second) ordered.push_back(*second);
  const auto is_placed = [&](Variable variable) { return std::ranges::count(ordered, variable) > 0; };
  while (ordered.size() < variables.size()) {
    std::optional<Variable> best;
    size_t best_score = 0;
    for (const Variable variable : variables) {
      const size_t linked = std::ranges::count_if(links, [&](const Link& link) {
        return (link.from == variable && is_placed(link.to)) || (link.to == variable && is_placed(link.from));
      });
      const size_t score = variable == to ? std::min<size_t>(linked, 1) : 2 * linked;
      if (is_placed(variable) || score <= best_score) continue;
      best = variable;
      best_score = score;
    }
    if (!best) return {};
    ordered.push_back(*best);
  }
  return ordered;
}

// Links between the same two variables count as one.
bool GraphRule::is_cyclic() const {
  std::set<std::pair<Variable, Variable>> pairs;
  for (const Link& link : links) pairs.insert(std::minmax(link.from, link.to));
  return pairs.size() >= variables.size();
}

}  // namespace arete::rete
