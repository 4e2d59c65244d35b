#include "parse/rewrite/body_rewriter.h"

#include <algorithm>

#include "parse/rewrite/conditionals.h"

namespace arete::parse {
namespace {

// A longer body is not copied into a context that needs none of its variables.
constexpr size_t kMaxOptionalContext = 64;

}  // namespace

BodyRewriter::BodyRewriter(Workspace& workspace, const Clause& clause, Dependencies::Site site)
    : workspace_(workspace),
      clause_(clause),
      site_(site),
      next_variable_(clause.variable_count),
      assignments_(
          find_assignments(clause, [&](const BodyAggregate& aggregate) { return is_fixed(aggregate); })) {}

bool BodyRewriter::is_fixed(const BodyAggregate& aggregate) const {
  return std::all_of(aggregate.elements.begin(), aggregate.elements.end(), [&](const Element& element) {
    return workspace_.dependencies.is_fixed(element.condition);
  });
}

Body BodyRewriter::body() {
  return std::move(rewrite(false).front());
}

std::vector<Body> BodyRewriter::cases() {
  return rewrite(true);
}

// Only one aggregate splits the body, so that the cases cannot multiply.
std::vector<Body> BodyRewriter::rewrite(bool may_split) {
  Body body = clause_.body;
  for (const Assignments::Step& step : assignments_.steps) {
    const BodyAggregate& aggregate = clause_.aggregates[step.aggregate];
    const Expr& result = aggregate.guards[step.guard].bound;
    BodyAggregate unguarded = aggregate;
    unguarded.guards.clear();
    Body assigned = holding(add_value_node(workspace_, unguarded, use_of(unguarded, site_), result));
    for (const Guard& other : aggregate.guards) {
      if (&other.bound == &result) continue;
      (other.relation == Relation::Equal ? assigned : body)
          .comparisons.push_back({other.relation, result, other.bound});
    }
    append(body, assigned);
    assigned_.push_back(std::move(assigned));
  }

  std::vector<Body> cases(1);
  for (size_t i = 0; i < clause_.aggregates.size(); ++i) {
    workspace_.interrupt.check();
    if (assignments_.assigns[i]) continue;
    const BodyAggregate& aggregate = clause_.aggregates[i];
    const AggregateUse use = use_of(aggregate, site_);
    AggregateCases found = add_guarded_node(workspace_, aggregate, use, fresh_variable());
    if (may_split && cases.size() == 1 && found.cases.size() > 1) {
      cases = std::move(found.cases);
    } else {
      append(body, merge(std::move(found), aggregate, use));
    }
  }
  for (const Conditional& conditional : clause_.conditionals)
    append(body, rewrite_conditional(*this, conditional));
  for (Body& one : cases) one = conjoin(body, one);
  return cases;
}

template <class Part>
uint32_t BodyRewriter::stage_of(const Part& part) const {
  uint32_t stage = 0;
  visit_variables(part, [&](VariableId variable, Location) {
    if (variable < clause_.global_count) stage = std::max(stage, assignments_.stage[variable]);
  });
  return stage;
}

Body BodyRewriter::context_for(const Variables& variables) {
  Body context;
  if (variables.empty() && size_of(clause_.body) > kMaxOptionalContext) return context;
  const uint32_t stage = stage_of(as_exprs(variables));
  for (const Literal& literal : clause_.body.literals) {
    if (literal.sign != Sign::Positive) continue;
    for (Expr& argument : context.literals.emplace_back(literal).atom.arguments) {
      if (stage_of(argument) > stage) argument = fresh_variable();
    }
  }
  for (const Comparison& comparison : clause_.body.comparisons) {
    if (std::max(stage_of(comparison.left), stage_of(comparison.right)) <= stage)
      context.comparisons.push_back(comparison);
  }
  for (const Range& range : clause_.body.ranges) {
    if (std::max(stage_of(range.low), stage_of(range.high)) <= stage) context.ranges.push_back(range);
  }
  for (uint32_t step = 0; step < stage; ++step) append(context, assigned_[step]);
  return context;
}

Atom BodyRewriter::group_for(const Variables& variables) {
  return workspace_.builder.add_context("group", as_exprs(variables), context_for(variables),
                                        clause_.location);
}

AggregateUse BodyRewriter::use_of(const BodyAggregate& aggregate, Dependencies::Site site) {
  const Dependencies& dependencies = workspace_.dependencies;
  VariableSet variables;
  AggregateUse use = {.group = variables.add_elements(aggregate.elements).globals(clause_),
                      .fixed = is_fixed(aggregate),
                      .statement = clause_.location};
  for (const Guard& guard : aggregate.guards) variables.add(guard.bound);
  use.context = context_for(variables.globals(clause_));
  for (const Element& element : aggregate.elements) {
    use.cyclic = use.cyclic || dependencies.is_cyclic(element.condition, site);
    use.recursive = use.recursive ||
                    (aggregate.sign == Sign::Positive && dependencies.is_recursive(element.condition, site));
  }
  return use;
}

Body BodyRewriter::merge(AggregateCases found, const BodyAggregate& aggregate, const AggregateUse& use) {
  if (found.cases.size() == 1) return std::move(found.cases.front());
  VariableSet variables;
  for (const Guard& guard : aggregate.guards) variables.add(guard.bound);
  const Atom either =
      workspace_.builder.auxiliary("either", as_exprs(variables.add(as_exprs(use.group)).all()));
  for (const Body& one : found.cases)
    workspace_.builder.add_rule(either, conjoin(found.context, one), clause_.location);
  return holding(either);
}

Body BodyRewriter::literals_for(const BodyAggregate& aggregate, const AggregateUse& use) {
  return merge(add_guarded_node(workspace_, aggregate, use, fresh_variable()), aggregate, use);
}

void BodyRewriter::forbid(const BodyAggregate& aggregate, const Body& body) {
  const AggregateUse use = use_of(aggregate, std::nullopt);
  for (const Body& one : add_guarded_node(workspace_, aggregate, use, fresh_variable()).cases) {
    workspace_.builder.add_constraint(conjoin(body, one), clause_.location);
  }
}

}  // namespace arete::parse
