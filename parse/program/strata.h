// The predicates of a program in components, each after all that it depends on.
#pragma once

#include <optional>
#include <vector>

#include "parse/program/program.h"

namespace arete::parse {

using RuleId = uint32_t;
using ComponentId = uint32_t;

struct Component {
  std::vector<PredicateId> predicates;
  std::vector<RuleId> rules;
  std::vector<uint32_t> aggregates;  // the nodes that derive its predicates, without the fixed ones
  std::vector<ComponentId> dependencies;
  bool recursive = false;
  bool guesses = false;  // has a choice, a disjunction, or negation on a cycle
  bool disjunctive = false;
  bool fixed = true;  // follows from the facts alone
};

struct Strata {
  explicit Strata(const Program& program);

  const Component& component(PredicateId predicate) const { return components[component_of[predicate]]; }
  bool is_fixed(PredicateId predicate) const { return component(predicate).fixed; }
  // Also marks everything that a marked component depends on.
  void mark_dependencies(std::vector<bool>& marked) const;

  std::vector<Component> components;
  std::vector<RuleId> constraints;
  // By predicate.
  std::vector<ComponentId> component_of;
  std::vector<std::vector<RuleId>> rules_of;
  std::vector<std::optional<uint32_t>> aggregate_of;  // for tests and values
};

// The predicates that an aggregate's node derives.
std::vector<PredicateId> results_of(const Aggregate& aggregate);

}  // namespace arete::parse
