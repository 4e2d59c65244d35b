#include "search/grounding/relevance.h"

#include <algorithm>

namespace arete::search {

std::vector<bool> must_close(FixedPart& fixed, Signs& signs) {
  const Strata& strata = fixed.strata();
  std::vector<bool> marked(strata.components.size());
  for (ComponentId number = 0; number < marked.size(); ++number) {
    const Component& component = strata.components[number];
    for (const PredicateId predicate : component.predicates) {
      if (fixed.program().predicates[predicate].needs_closing) marked[number] = true;
    }
    for (const uint32_t id : component.aggregates) {
      const parse::Aggregate& aggregate = fixed.program().aggregates[id];
      if (aggregate.cyclic &&
          (aggregate.not_convex || component.disjunctive || !signs.is_monotone(aggregate))) {
        marked[number] = true;
      }
    }
  }
  strata.mark_dependencies(marked);
  return marked;
}

std::vector<bool> constrains_search(const FixedPart& fixed, std::span<const RuleId> constraints,
                                    std::span<const PredicateId> also_constrained) {
  const Strata& strata = fixed.strata();
  std::vector<bool> marked;
  for (const Component& component : strata.components) marked.push_back(component.guesses);
  const auto mark = [&](PredicateId predicate) { marked[strata.component_of[predicate]] = true; };
  for (const RuleId id : constraints) {
    for (const parse::Literal& literal : fixed.program().rules[id].body.literals)
      mark(literal.atom.predicate);
  }
  std::ranges::for_each(also_constrained, mark);
  if (fixed.program().cost) mark(*fixed.program().cost);
  strata.mark_dependencies(marked);
  return marked;
}

std::vector<bool> named_by_directives(const FixedPart& fixed) {
  const Strata& strata = fixed.strata();
  std::vector<bool> named(strata.components.size());
  for (const parse::Directive& directive : fixed.program().directives) {
    named[strata.component_of[directive.head.predicate]] = true;
    directive.for_each_literal(
        [&](const parse::Literal& literal) { named[strata.component_of[literal.atom.predicate]] = true; });
  }
  strata.mark_dependencies(named);
  return named;
}

}  // namespace arete::search
