#include "parse/rewrite/heuristics.h"

#include "parse/rewrite/aggregate_node.h"
#include "parse/rewrite/assignments.h"
#include "parse/rewrite/simplify.h"
#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

// Each negated aggregate with two guards doubles the directive.
constexpr size_t kMaxDirectiveCases = 256;

// A directive reads the assignment as it stands, where `not not` changes nothing.
void drop_double_negation(Body& body) {
  for (Literal& literal : body.literals) {
    if (literal.sign == Sign::NotNot) literal.sign = Sign::Positive;
  }
}

DynamicAggregate dynamic_aggregate(const Workspace& workspace, const Clause& clause,
                                   const BodyAggregate& source, VariableId& next_variable) {
  DynamicAggregate aggregate = {.function = source.function,
                                .group = VariableSet().add_elements(source.elements).globals(clause),
                                .result = next_variable++,
                                .location = source.location};
  Renumbering locals;
  for (Element element : source.elements) {
    if (workspace.options.query_semantics) {
      const Variables matched = VariableSet().add(element.tuple, element.condition).locals(clause);
      element.tuple.push_back(number_expr(static_cast<int64_t>(aggregate.elements.size())));
      element.tuple = concatenate(std::move(element.tuple), as_exprs(matched));
    }
    const auto make_unique = [&](VariableId& variable, Location) {
      if (!clause.is_global(variable)) variable = next_variable + locals.number(variable);
    };
    visit_variables(element.tuple, make_unique);
    visit_variables(element.condition, make_unique);
    next_variable += locals.finish();
    drop_double_negation(element.condition);
    aggregate.elements.push_back({std::move(element.tuple), std::move(element.condition)});
  }
  return aggregate;
}

void renumber(Directive& directive) {
  Renumbering renumbering;
  renumbering.apply(directive.head.arguments);
  renumbering.apply(directive.body);
  renumbering.apply(directive.weight);
  renumbering.apply(directive.level);
  for (DynamicAggregate& aggregate : directive.aggregates) {
    for (VariableId& variable : aggregate.group) variable = renumbering.number(variable);
    aggregate.result = renumbering.number(aggregate.result);
    for (DynamicAggregate::Element& element : aggregate.elements) {
      renumbering.apply(element.tuple);
      renumbering.apply(element.condition);
    }
  }
  directive.variable_count = renumbering.finish();
}

}  // namespace

void add_directive(Workspace& workspace, const Clause& clause) {
  const Assignments assignments = find_assignments(clause);
  std::vector<const BodyAggregate*> in_order;
  for (const Assignments::Step& step : assignments.steps)
    in_order.push_back(&clause.aggregates[step.aggregate]);
  for (size_t i = 0; i < clause.aggregates.size(); ++i) {
    if (!assignments.assigns[i]) in_order.push_back(&clause.aggregates[i]);
  }

  Directive directive = {.head = *clause.target,
                         .truth = clause.truth,
                         .body = clause.body,
                         .weight = clause.terms[0],
                         .level = clause.terms[1],
                         .location = clause.location};
  drop_double_negation(directive.body);
  std::vector<Body> cases(1);
  VariableId next_variable = clause.variable_count;
  for (const BodyAggregate* aggregate : in_order) {
    workspace.interrupt.check();
    directive.aggregates.push_back(dynamic_aggregate(workspace, clause, *aggregate, next_variable));
    cases = product(std::move(cases),
                    comparison_cases(*aggregate, Expr::variable(directive.aggregates.back().result)));
    if (cases.size() > kMaxDirectiveCases) {
      throw StatementError{aggregate->location,
                           "a directive may have at most 8 negated aggregates with two guards"};
    }
  }
  for (const Body& one : cases) {
    Directive& added = workspace.builder.program().directives.emplace_back(directive);
    append(added.body, one);
    renumber(added);
  }
}

void add_modifier(Workspace& workspace, const Clause& clause, Body body) {
  for (Literal& literal : body.literals) {
    if (literal.sign == Sign::Not) literal.truths = kFalse;
    literal.sign = Sign::Positive;
  }
  Modifier modifier = {.atom = workspace.builder.as_term(*clause.target),
                       .body = std::move(body),
                       .value = clause.terms[0],
                       .priority = clause.terms[1],
                       .kind = clause.terms[2],
                       .location = clause.location};
  Renumbering renumbering;
  for (Expr* term : {&modifier.atom, &modifier.value, &modifier.priority, &modifier.kind})
    renumbering.apply(*term);
  renumbering.apply(modifier.body);
  modifier.variable_count = renumbering.finish();
  workspace.builder.program().modifiers.push_back(std::move(modifier));
}

void add_atom_modifiers(Workspace& workspace) {
  for (const uint32_t arity : {3U, 4U}) {
    const std::optional<PredicateId> predicate =
        workspace.builder.find(workspace.terms.name("_heuristic"), arity);
    if (!predicate) continue;
    const std::optional<Location> location = workspace.builder.mentions(*predicate).defined;
    if (!location) continue;
    const std::vector<Expr> columns = first_variables(arity);
    workspace.builder.program().modifiers.push_back(
        {.atom = columns[0],
         .body = holding({*predicate, columns}),
         .value = columns[2],
         // As in clasp, the priority defaults to the size of the value.
         .priority = arity == 4
                         ? columns[3]
                         : make_operation(workspace.terms, Operator::Absolute, {columns[2]}, *location),
         .kind = columns[1],
         .variable_count = arity,
         .location = *location});
  }
}

void add_default_modifiers(Workspace& workspace) {
  const std::string& word = workspace.options.shown_modifier;
  ProgramBuilder& builder = workspace.builder;
  const bool is_sign = word == "pos" || word == "neg";
  const Value kind = workspace.terms.function(workspace.terms.name(is_sign ? "sign" : word), {});
  const size_t count = builder.program().predicates.size();
  for (PredicateId id = 0; id < count; ++id) {
    if (!builder[id].shown) continue;
    const Atom atom{id, first_variables(builder[id].arity)};
    const Location location = builder.mentions(id).defined.value_or(Location());
    const Atom possible = builder.add_context("possible", atom.arguments, holding(atom), location);
    builder[possible.predicate].needs_closing = true;
    builder.program().modifiers.push_back({builder.as_term(atom), holding(possible),
                                           number_expr(word == "neg" ? -1 : 1), number_expr(-1),
                                           Expr::constant(kind), builder[id].arity, location});
  }
}

}  // namespace arete::parse
