// Gives the value of each fixed aggregate a rule, so that it is evaluated wherever its context is. The rule
// leaves the last column of its head blank, for the aggregate to fill in.
#include "parse/passes/pass.h"

namespace arete::parse {

bool add_value_rules(PassContext& context) {
  Program& program = context.program;
  const size_t before = program.rules.size();
  for (const Aggregate& aggregate : program.aggregates) {
    if (!aggregate.fixed || !aggregate.value) continue;
    const Atom group{aggregate.context, first_variables(aggregate.group_size)};
    Atom head{*aggregate.value, group.arguments};
    head.arguments.push_back(Expr::constant({}));
    program.rules.push_back({.heads = {head},
                             .body = {.literals = {{group}}},
                             .variable_count = aggregate.group_size,
                             .location = aggregate.location});
  }
  return program.rules.size() > before;
}

}  // namespace arete::parse
