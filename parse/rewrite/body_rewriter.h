// Replaces the aggregates and conditional literals of one clause by plain literals.
#pragma once

#include "parse/rewrite/aggregate_node.h"
#include "parse/rewrite/assignments.h"

namespace arete::parse {

class BodyRewriter {
 public:
  BodyRewriter(Workspace& workspace, const Clause& clause, Dependencies::Site site);

  // Call one of these, once. The clause's body holds when one of the cases does.
  Body body();
  std::vector<Body> cases();

  // For the rules that a head or a conditional literal adds.
  Workspace& workspace() const { return workspace_; }
  const Clause& clause() const { return clause_; }
  Dependencies::Site site() const { return site_; }
  Expr fresh_variable() { return Expr::variable(next_variable_++); }
  // A positive part of the body that binds these global variables.
  Body context_for(const Variables& variables);
  // An atom of a new context predicate over them.
  Atom group_for(const Variables& variables);
  // `site` is none for an aggregate in a constraint.
  AggregateUse use_of(const BodyAggregate& aggregate, Dependencies::Site site);
  // Plain literals that hold when the aggregate does.
  Body literals_for(const BodyAggregate& aggregate, const AggregateUse& use);
  // Constraints that forbid the aggregate to hold together with `body`.
  void forbid(const BodyAggregate& aggregate, const Body& body);

 private:
  std::vector<Body> rewrite(bool may_split);
  bool is_fixed(const BodyAggregate& aggregate) const;
  Body merge(AggregateCases found, const BodyAggregate& aggregate, const AggregateUse& use);
  template <class Part>
  uint32_t stage_of(const Part& part) const;

  Workspace& workspace_;
  const Clause& clause_;
  Dependencies::Site site_;
  VariableId next_variable_;
  Assignments assignments_;
  std::vector<Body> assigned_;  // for each step so far, its value literal and what that equals
};

}  // namespace arete::parse
