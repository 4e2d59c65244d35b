#include "parse/rewrite/aggregate_node.h"

#include <algorithm>
#include <map>

#include "parse/program/relation.h"

namespace arete::parse {
namespace {

class NodeBuilder {
 public:
  NodeBuilder(Workspace& workspace, const BodyAggregate& source, const AggregateUse& use,
              const std::vector<Expr>& bounds)
      : workspace_(workspace),
        builder_(workspace.builder),
        source_(source),
        use_(use),
        group_(as_exprs(use.group)) {
    context_ = builder_.add_context("context", concatenate(group_, bounds), use.context, use.statement);
    node_ = {.function = source.function,
             .group_size = static_cast<uint32_t>(group_.size()),
             .context = context_.predicate,
             .fixed = use.fixed,
             .cyclic = use.cyclic,
             .location = source.location};
    if (use.fixed) {
      add_fixed_elements();
    } else if (std::all_of(bounds.begin(), bounds.end(),
                           [](const Expr& bound) { return bound.is_constant(); })) {
      add_elements(context_);
    } else {
      add_elements(builder_.add_context("group", group_, holding(context_), use.statement));
    }
  }

  const Atom& context() const { return context_; }
  void finish() {
    for (const PredicateId element : node_.elements)
      builder_[element].keeps_bodies =
          use_.recursive && (node_.not_convex || node_.function == Function::Sum);
    builder_.program().aggregates.push_back(std::move(node_));
  }

  Atom value(Expr result) {
    Atom atom = builder_.auxiliary("value", concatenate(group_, {std::move(result)}));
    node_.value = atom.predicate;
    return atom;
  }

  // The ways in which "aggregate relation bound" can hold, for the bound of the guard with this number.
  std::vector<Body> tests(Relation relation, size_t guard) {
    if (relation == Relation::Equal)
      return {conjoin(test(Relation::GreaterEqual, guard), test(Relation::LessEqual, guard))};
    if (relation != Relation::NotEqual) return {test(relation, guard)};
    if (!use_.recursive) return {test(Relation::Greater, guard), test(Relation::Less, guard)};
    node_.not_convex = true;
    return {
        holding(test_atom(relation, guard), source_.sign == Sign::Positive ? Sign::Positive : Sign::NotNot)};
  }

 private:
  // Only a test that more elements cannot falsify may support a head. The other direction is said with
  // `not`, except in a recursive sum, where a negative weight does support an upper bound.
  Body test(Relation relation, size_t guard) {
    if (!is_monotone(source_.function, relation) && !(source_.function == Function::Sum && use_.recursive)) {
      return holding(test_atom(complement(relation), guard), Sign::Not);
    }
    return holding(test_atom(relation, guard),
                   source_.sign == Sign::Positive ? Sign::Positive : Sign::NotNot);
  }

  Atom test_atom(Relation relation, size_t guard) {
    Atom atom = builder_.auxiliary("test", context_.arguments);
    node_.tests.push_back({atom.predicate, relation, static_cast<uint32_t>(group_.size() + guard)});
    return atom;
  }

  Atom element_atom(const Element& element) {
    workspace_.interrupt.check();
    std::vector<Expr> arguments = concatenate(group_, element.tuple);
    const auto [entry, is_new] = element_predicates_.try_emplace(element.tuple.size(), 0);
    if (is_new) {
      entry->second = builder_.auxiliary("element", arguments).predicate;
      node_.elements.push_back(entry->second);
    }
    return {entry->second, std::move(arguments)};
  }

  void add_elements(const Atom& group) {
    for (const Element& element : source_.elements) {
      builder_.add_rule(element_atom(element), conjoin(holding(group), element.condition), use_.statement);
    }
  }

  void add_fixed_elements() {
    RuleFolder folder;
    for (const Element& element : source_.elements) {
      Rule rule = {.heads = {element_atom(element)}, .body = element.condition, .location = use_.statement};
      if (builder_.tidy(rule, use_.group)) folder.add(std::move(rule));
    }
    node_.fixed_elements = folder.finish(builder_);
  }

  Workspace& workspace_;
  ProgramBuilder& builder_;
  const BodyAggregate& source_;
  const AggregateUse& use_;
  std::vector<Expr> group_;
  Atom context_;
  Aggregate node_;
  std::map<size_t, PredicateId> element_predicates_;  // by the length of the tuple
};

// Joins the cases of all guards, or under `not` those of their complements.
template <class CasesOf>
std::vector<Body> combine(const BodyAggregate& aggregate, const CasesOf& cases_of) {
  const bool is_negated = aggregate.sign == Sign::Not;
  std::vector<Body> cases(is_negated ? 0 : 1);
  for (size_t guard = 0; guard < aggregate.guards.size(); ++guard) {
    const Relation relation = aggregate.guards[guard].relation;
    const std::vector<Body> own = cases_of(is_negated ? complement(relation) : relation, guard);
    if (is_negated) {
      cases.insert(cases.end(), own.begin(), own.end());
    } else {
      cases = product(std::move(cases), own);
    }
  }
  return cases;
}

}  // namespace

std::vector<Body> comparison_cases(const BodyAggregate& aggregate, const Expr& result) {
  return combine(aggregate, [&](Relation relation, size_t guard) {
    return std::vector<Body>{{.comparisons = {{relation, result, aggregate.guards[guard].bound}}}};
  });
}

Atom add_value_node(Workspace& workspace, const BodyAggregate& aggregate, const AggregateUse& use,
                    Expr result) {
  NodeBuilder node(workspace, aggregate, use, {});
  Atom value = node.value(std::move(result));
  node.finish();
  return value;
}

AggregateCases add_guarded_node(Workspace& workspace, const BodyAggregate& aggregate, const AggregateUse& use,
                                const Expr& scratch) {
  if (aggregate.guards.empty()) return {comparison_cases(aggregate, scratch), use.context};
  if (use.fixed) {
    const Atom value = add_value_node(workspace, aggregate, use, scratch);
    std::vector<Body> cases = comparison_cases(aggregate, scratch);
    for (Body& one : cases) one.literals.push_back({value});
    return {std::move(cases), use.context};
  }
  std::vector<Expr> bounds;
  for (const Guard& guard : aggregate.guards) bounds.push_back(guard.bound);
  NodeBuilder node(workspace, aggregate, use, bounds);
  std::vector<Body> cases =
      combine(aggregate, [&](Relation relation, size_t guard) { return node.tests(relation, guard); });
  node.finish();
  return {std::move(cases), holding(node.context())};
}

}  // namespace arete::parse
