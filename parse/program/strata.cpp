#include "parse/program/strata.h"

#include "base/graph.h"
#include "parse/program/fixedness.h"

namespace arete::parse {
namespace {

std::vector<Edge> dependency_edges(const Program& program) {
  std::vector<Edge> edges;
  for (const Rule& rule : program.rules) {
    if (rule.heads.empty()) continue;
    const PredicateId first = rule.heads[0].predicate;
    for (const Literal& literal : rule.body.literals) edges.emplace_back(first, literal.atom.predicate);
    for (size_t i = 1; i < rule.heads.size(); ++i) {
      edges.emplace_back(first, rule.heads[i].predicate);
      edges.emplace_back(rule.heads[i].predicate, first);
    }
  }
  for (const Aggregate& aggregate : program.aggregates) {
    const std::vector<PredicateId> results = results_of(aggregate);
    for (const PredicateId result : results) {
      // One node derives all the results, so they share a component.
      if (result != results[0]) edges.insert(edges.end(), {{result, results[0]}, {results[0], result}});
      edges.emplace_back(result, aggregate.context);
      for (const PredicateId element : aggregate.elements) edges.emplace_back(result, element);
      for (const Rule& rule : aggregate.fixed_elements) {
        for (const Literal& literal : rule.body.literals) edges.emplace_back(result, literal.atom.predicate);
      }
    }
  }
  return edges;
}

}  // namespace

std::vector<PredicateId> results_of(const Aggregate& aggregate) {
  std::vector<PredicateId> results;
  if (aggregate.value) results.push_back(*aggregate.value);
  for (const Aggregate::Test& test : aggregate.tests) results.push_back(test.predicate);
  return results;
}

Strata::Strata(const Program& program)
    : rules_of(program.predicates.size()), aggregate_of(program.predicates.size()) {
  const std::vector<Edge> edges = dependency_edges(program);
  Components found = strongly_connected(program.predicates.size(), edges);
  component_of = found.of;
  components.resize(found.count);
  for (PredicateId id = 0; id < component_of.size(); ++id)
    components[component_of[id]].predicates.push_back(id);
  for (const auto& [from, to] : edges) {
    Component& own = components[component_of[from]];
    if (component_of[from] == component_of[to]) {
      own.recursive = true;
    } else if (own.dependencies.empty() || own.dependencies.back() != component_of[to]) {
      own.dependencies.push_back(component_of[to]);
    }
  }

  for (RuleId id = 0; id < program.rules.size(); ++id) {
    const Rule& rule = program.rules[id];
    if (rule.heads.empty()) {
      constraints.push_back(id);
      continue;
    }
    for (const Atom& head : rule.heads) {
      std::vector<RuleId>& rules = rules_of[head.predicate];
      if (rules.empty() || rules.back() != id) rules.push_back(id);
    }
    const ComponentId number = component_of[rule.heads[0].predicate];
    Component& own = components[number];
    own.rules.push_back(id);
    own.disjunctive |= rule.kind == RuleKind::Disjunction;
    own.guesses |= rule.kind != RuleKind::Normal;
    for (const Literal& literal : rule.body.literals) {
      own.guesses |= literal.sign != Sign::Positive && component_of[literal.atom.predicate] == number;
    }
  }

  for (uint32_t id = 0; id < program.aggregates.size(); ++id) {
    const std::vector<PredicateId> results = results_of(program.aggregates[id]);
    for (const PredicateId result : results) aggregate_of[result] = id;
    if (!results.empty() && !program.aggregates[id].fixed)
      components[component_of[results[0]]].aggregates.push_back(id);
  }

  std::vector<bool> guesses;
  for (const Component& own : components) guesses.push_back(own.guesses || !own.aggregates.empty());
  const std::vector<bool> fixed = fixed_components(found, edges, std::move(guesses));
  for (ComponentId number = 0; number < found.count; ++number) components[number].fixed = fixed[number];
}

void Strata::mark_dependencies(std::vector<bool>& marked) const {
  for (size_t number = components.size(); number-- > 0;) {
    if (!marked[number]) continue;
    for (const ComponentId dependency : components[number].dependencies) marked[dependency] = true;
  }
}

}  // namespace arete::parse
