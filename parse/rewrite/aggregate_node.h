// Adds one Aggregate to the program, with its context and element rules, and gives the literals through
// which a rule reads it.
#pragma once

#include "parse/rewrite/workspace.h"

namespace arete::parse {

// Where an aggregate stands.
struct AggregateUse {
  Variables group;
  Body context;  // binds the group and the guards, and holds whenever the rule's body does
  bool fixed = false;
  bool cyclic = false;
  bool recursive = false;  // a condition is on a positive cycle through the rule
  Location statement;
};

// The atom value(G, result). The guards and the sign play no part.
Atom add_value_node(Workspace& workspace, const BodyAggregate& aggregate, const AggregateUse& use,
                    Expr result);

// The guards and the sign as comparisons on the aggregate's result, of which one case must hold.
std::vector<Body> comparison_cases(const BodyAggregate& aggregate, const Expr& result);

struct AggregateCases {
  std::vector<Body> cases;  // the aggregate holds when one of them does
  Body context;             // binds their variables
};

// `scratch` is an unused variable.
AggregateCases add_guarded_node(Workspace& workspace, const BodyAggregate& aggregate, const AggregateUse& use,
                                const Expr& scratch);

}  // namespace arete::parse
