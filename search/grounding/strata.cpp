#include "search/grounding/strata.h"

#include "parse/graph.h"

namespace arete::search {
namespace {

std::vector<parse::Edge> dependency_edges(const parse::Program& program) {
  std::vector<parse::Edge> edges;
  for (const parse::Rule& rule : program.rules) {
    if (rule.heads.empty()) continue;
    const PredicateId first = rule.heads[0].predicate;
    for (const parse::Literal& literal : rule.body.literals)
      edges.emplace_back(first, literal.atom.predicate);
    for (size_t i = 1; i < rule.heads.size(); ++i) {
      edges.emplace_back(first, rule.heads[i].predicate);
      edges.emplace_back(rule.heads[i].predicate, first);
    }
  }
  for (const parse::Aggregate& aggregate : program.aggregates) {
    const std::vector<PredicateId> results = results_of(aggregate);
    for (const PredicateId result : results) {
      // One node derives all the results, so they share a component.
      if (result != results[0]) edges.insert(edges.end(), {{result, results[0]}, {results[0], result}});
      edges.emplace_back(result, aggregate.context);
      for (const PredicateId element : aggregate.elements) edges.emplace_back(result, element);
      for (const parse::Rule& rule : aggregate.fixed_elements) {
        for (const parse::Literal& literal : rule.body.literals)
          edges.emplace_back(result, literal.atom.predicate);
      }
    }
  }
  return edges;
}

}  // namespace

std::vector<PredicateId> results_of(const parse::Aggregate& aggregate) {
  std::vector<PredicateId> results;
  if (aggregate.value) results.push_back(*aggregate.value);
  for (const parse::Aggregate::Test& test : aggregate.tests) results.push_back(test.predicate);
  return results;
}

Strata::Strata(const parse::Program& program)
    : rules_of(program.predicates.size()), aggregate_of(program.predicates.size()) {
  const std::vector<parse::Edge> edges = dependency_edges(program);
  parse::Components found = parse::strongly_connected(program.predicates.size(), edges);
  component_of = std::move(found.of);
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
    const parse::Rule& rule = program.rules[id];
    if (rule.heads.empty()) {
      constraints.push_back(id);
      continue;
    }
    for (const parse::Atom& head : rule.heads) {
      std::vector<RuleId>& rules = rules_of[head.predicate];
      if (rules.empty() || rules.back() != id) rules.push_back(id);
    }
    const ComponentId number = component_of[rule.heads[0].predicate];
    Component& own = components[number];
    own.rules.push_back(id);
    own.disjunctive |= rule.kind == parse::RuleKind::Disjunction;
    own.guesses |= rule.kind != parse::RuleKind::Normal;
    for (const parse::Literal& literal : rule.body.literals) {
      own.guesses |= literal.sign != parse::Sign::Positive && component_of[literal.atom.predicate] == number;
    }
  }

  for (uint32_t id = 0; id < program.aggregates.size(); ++id) {
    const std::vector<PredicateId> results = results_of(program.aggregates[id]);
    for (const PredicateId result : results) aggregate_of[result] = id;
    if (!results.empty() && !program.aggregates[id].fixed)
      components[component_of[results[0]]].aggregates.push_back(id);
  }

  for (Component& own : components) {
    own.fixed = !own.guesses && own.aggregates.empty();
    for (const ComponentId dependency : own.dependencies)
      own.fixed = own.fixed && components[dependency].fixed;
  }
}

void Strata::mark_dependencies(std::vector<bool>& marked) const {
  for (size_t number = components.size(); number-- > 0;) {
    if (!marked[number]) continue;
    for (const ComponentId dependency : components[number].dependencies) marked[dependency] = true;
  }
}

}  // namespace arete::search
