// Replaces a variable by the function term that it must equal. The atoms that have the variable can then be
// looked up by the parts of the term: `w(E), E = f(X,Y), r(X)` joins like `w(f(X,Y)), r(X)`.
#include <algorithm>

#include "parse/passes/pass.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

// Terms that nest through several equalities could double in size with each.
constexpr size_t kMostCopiedVariables = 64;

bool mentions(const Expr& term, VariableId variable) {
  bool is_found = false;
  term.for_each_variable([&](VariableId id) { is_found = is_found || id == variable; });
  return is_found;
}

bool is_worth_replacing(const Rule& rule, const Expr& variable, const Expr& term, uint32_t inputs) {
  if (!variable.is_variable() || variable.id < inputs || term.kind != Expr::Kind::Function ||
      is_partial(term) || mentions(term, variable.id)) {
    return false;
  }
  size_t size = 0;
  term.for_each_variable([&](VariableId) { ++size; });
  const auto is_its_range = [&](const Range& range) { return range.variable == variable.id; };
  const auto matches_it = [&](const Literal& literal) {
    return literal.sign == Sign::Positive &&
           std::ranges::any_of(literal.atom.arguments, [&](const Expr& argument) {
             return !is_partial(argument) && mentions(argument, variable.id);
           });
  };
  return size <= kMostCopiedVariables && std::ranges::none_of(rule.body.ranges, is_its_range) &&
         std::ranges::any_of(rule.body.literals, matches_it);
}

void substitute_in(Rule& rule, VariableId variable, const Expr& term) {
  const auto apply_to = [&](Expr& each) { substitute(each, variable, term); };
  for (Atom& head : rule.heads) std::ranges::for_each(head.arguments, apply_to);
  for (Literal& literal : rule.body.literals) std::ranges::for_each(literal.atom.arguments, apply_to);
  for (Comparison& comparison : rule.body.comparisons) {
    apply_to(comparison.left);
    apply_to(comparison.right);
  }
  for (Range& range : rule.body.ranges) {
    apply_to(range.low);
    apply_to(range.high);
  }
}

// The first `inputs` variables come bound.
bool take_apart(Rule& rule, uint32_t inputs) {
  constexpr size_t kMostReplaced = 16;
  std::vector<Comparison>& comparisons = rule.body.comparisons;
  size_t replaced = 0;
  for (size_t i = 0; i < comparisons.size() && replaced < kMostReplaced; ++i) {
    if (comparisons[i].relation != Relation::Equal) continue;
    Comparison equality = comparisons[i];
    if (!equality.left.is_variable()) std::swap(equality.left, equality.right);
    if (!is_worth_replacing(rule, equality.left, equality.right, inputs)) continue;
    comparisons.erase(comparisons.begin() + static_cast<ptrdiff_t>(i--));
    substitute_in(rule, equality.left.id, equality.right);
    ++replaced;
  }
  if (replaced == 0) return false;
  Renumbering renumbering;
  for (VariableId input = 0; input < inputs; ++input) renumbering.number(input);
  renumbering.apply(rule);
  rule.variable_count = renumbering.finish();
  return true;
}

}  // namespace

bool take_terms_apart(PassContext& context) {
  const size_t before = context.program.rewrites.size();
  const auto visit = [&](Rule& rule, uint32_t inputs) {
    context.interrupt.check();
    if (take_apart(rule, inputs)) context.note(rule.location);
  };
  for (Rule& rule : context.program.rules) visit(rule, 0);
  for (Aggregate& aggregate : context.program.aggregates) {
    for (Rule& element : aggregate.fixed_elements) visit(element, aggregate.group_size);
  }
  return context.program.rewrites.size() > before;
}

}  // namespace arete::parse
