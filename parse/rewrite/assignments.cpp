#include "parse/rewrite/assignments.h"

#include <algorithm>

#include "parse/program/binding.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

struct Candidate {
  Assignments::Step step;
  const Expr* result;
  Variables group;
  bool preferred;
};

}  // namespace

Assignments find_assignments(const Clause& clause,
                             const std::function<bool(const BodyAggregate&)>& is_preferred) {
  Assignments found = {.stage = std::vector<uint32_t>(clause.global_count, Assignments::kNever),
                       .assigns = std::vector<bool>(clause.aggregates.size())};
  Bound bound(clause.global_count);
  Binder binder(bound);
  size_t staged = 0;
  const auto close_stage = [&] {
    binder.run();
    for (; staged < binder.order().size(); ++staged)
      found.stage[binder.order()[staged]] = static_cast<uint32_t>(found.steps.size());
  };
  binder.add_body(clause.body);
  close_stage();

  std::vector<Candidate> candidates;
  for (size_t i = 0; i < clause.aggregates.size(); ++i) {
    const BodyAggregate& aggregate = clause.aggregates[i];
    for (size_t g = 0; g < aggregate.guards.size() && aggregate.sign == Sign::Positive; ++g) {
      const Guard& guard = aggregate.guards[g];
      if (guard.relation != Relation::Equal || is_bound(guard.bound, bound)) continue;
      candidates.push_back({{i, g},
                            &guard.bound,
                            VariableSet().add_elements(aggregate.elements).globals(clause),
                            is_preferred && is_preferred(aggregate)});
    }
  }
  std::stable_partition(candidates.begin(), candidates.end(), [](const Candidate& c) { return c.preferred; });

  // In "X = #sum { ... } = Y", the first step binds X and the equality of the guards binds Y.
  for (size_t before = SIZE_MAX; before != found.steps.size();) {
    before = found.steps.size();
    for (const Candidate& candidate : candidates) {
      if (bound[candidate.result->id] || found.assigns[candidate.step.aggregate]) continue;
      if (!std::all_of(candidate.group.begin(), candidate.group.end(),
                       [&](VariableId v) { return bound[v]; }))
        continue;
      found.steps.push_back(candidate.step);
      found.assigns[candidate.step.aggregate] = true;
      for (const Guard& guard : clause.aggregates[candidate.step.aggregate].guards) {
        if (guard.relation == Relation::Equal) binder.add_match(guard.bound);
      }
      close_stage();
    }
  }
  return found;
}

}  // namespace arete::parse
