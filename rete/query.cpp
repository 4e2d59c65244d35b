#include "rete/query.h"

#include <algorithm>

#include "parse/program/binding.h"

namespace arete::rete {

namespace {

// Variables that the query does not mention, as factoring leaves them, do not matter.
bool covers(const Query& query, const parse::Bound& bound) {
  bool covered = true;
  const auto require = [&](const parse::Expr& term) { covered = covered && is_bound(term, bound); };
  std::for_each(query.outputs.begin(), query.outputs.end(), require);
  for (const Pattern& pattern : query.patterns)
    std::for_each(pattern.arguments.begin(), pattern.arguments.end(), require);
  for (const parse::Comparison& comparison : query.comparisons) {
    require(comparison.left);
    require(comparison.right);
  }
  for (const parse::Range& range : query.ranges) {
    covered = covered && bound[range.variable];
    require(range.low);
    require(range.high);
  }
  return covered;
}

}  // namespace

bool Query::is_safe() const {
  parse::Body body{.comparisons = comparisons, .ranges = ranges};
  parse::Bound bound(variable_count);
  for (const parse::VariableId input : inputs) bound[input] = true;
  for (const Pattern& pattern : patterns) {
    if (pattern.mode == Pattern::Mode::Match) body.literals.push_back({{0, pattern.arguments}});
  }
  parse::bind_all(body, bound);
  return covers(*this, bound);
}

bool Query::may_repeat(const std::vector<parse::Expr>& terms,
                       const std::vector<parse::VariableId>& variables) const {
  parse::Bound known(variable_count);
  for (const parse::VariableId id : variables) known[id] = true;
  for (const parse::Expr& term : terms) {
    if (term.is_variable()) known[term.id] = true;
  }
  return !covers(*this, known);
}

}  // namespace arete::rete
