// A query that only follows edges: it relates two variables through relations of two columns, and may test
// nodes against relations of one column and against each other.
#pragma once

#include <optional>
#include <vector>

#include "rete/query.h"

namespace arete::rete {

struct GraphRule {
  using Variable = parse::VariableId;

  struct Link {
    const Memory* memory;
    Variable from;
    Variable to;
    bool changes;
  };
  struct Test {
    const Memory* memory;
    Variable variable;
    bool is_negated;
  };

  // Empty for a query of another shape.
  static std::optional<GraphRule> of(const Query& query);

  // All variables, each linked to an earlier one, from `first` on. `to` comes as late as it can, since its
  // values are then handled as a set. Empty when the links do not connect them.
  std::vector<Variable> order(Variable first, std::optional<Variable> second = {}) const;
  bool is_cyclic() const;

  Memory* head = nullptr;
  Variable from = 0;
  Variable to = 0;
  std::vector<Variable> variables;
  std::vector<Link> links;
  std::vector<Test> tests;
  std::vector<std::pair<Variable, Variable>> unequal;
  parse::Location location;
};

}  // namespace arete::rete
