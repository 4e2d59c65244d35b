#include "parse/rewrite/clause_rewriter.h"

#include <algorithm>

#include "parse/rewrite/choices.h"
#include "parse/rewrite/compared_values.h"
#include "parse/rewrite/disjunctions.h"
#include "parse/rewrite/heuristics.h"

namespace arete::parse {
namespace {

using ClauseKind = Clause::Kind;

// With more heads and more body literals than this, the body gets an atom instead of being copied.
constexpr size_t kMaxCopies = 16;

// An atom that holds where the body does, over the global variables in `needed`.
Body name_body(Workspace& workspace, const Clause& clause, Body body, const VariableSet& needed) {
  Atom atom = workspace.builder.auxiliary("body", as_exprs(needed.globals(clause)));
  workspace.builder.add_rule(atom, std::move(body), clause.location);
  return holding(std::move(atom));
}

Body body_for_heads(BodyRewriter& rewriter) {
  const Clause& clause = rewriter.clause();
  Body body = rewriter.body();
  if (std::min(clause.heads.size(), size_of(body)) <= kMaxCopies) return body;
  VariableSet needed;
  if (clause.broken_bounds) {
    needed.add_elements(clause.broken_bounds->elements);
    for (const Guard& guard : clause.broken_bounds->guards) needed.add(guard.bound);
  }
  return name_body(rewriter.workspace(), clause, std::move(body), needed.add_heads(clause.heads));
}

void rewrite_choice(BodyRewriter& rewriter) {
  const Clause& clause = rewriter.clause();
  const Body body = body_for_heads(rewriter);
  for (const HeadElement& head : clause.heads) {
    rewriter.workspace().interrupt.check();
    ProgramBuilder& builder = rewriter.workspace().builder;
    builder.add_rule({.kind = RuleKind::Choice,
                      .heads = {head.atom},
                      .body = conjoin(body, head.condition),
                      .location = clause.location,
                      .shape = describe_choice(builder, clause, head, body)});
  }
  if (clause.broken_bounds) rewriter.forbid(*clause.broken_bounds, body);
}

void rewrite_modifier(BodyRewriter& rewriter) {
  const Clause& clause = rewriter.clause();
  Body body = rewriter.body();
  if (!clause.has_plain_body()) {
    body = name_body(rewriter.workspace(), clause, std::move(body),
                     VariableSet().add(clause.target->arguments, clause.terms));
  }
  add_modifier(rewriter.workspace(), clause, std::move(body));
}

// As in clingo, the body only selects atoms: it is enough that it can hold.
void rewrite_projection(BodyRewriter& rewriter) {
  const Clause& clause = rewriter.clause();
  Workspace& workspace = rewriter.workspace();
  const Atom& target = *clause.target;
  Body body = rewriter.body();
  const auto is_fixed = [&](const Literal& literal) {
    return workspace.dependencies.is_fixed(literal.atom.predicate);
  };
  if (!std::all_of(body.literals.begin() + 1, body.literals.end(), is_fixed)) {  // the first is the target
    const Atom possible = workspace.builder.add_context("possible", target.arguments, body, clause.location);
    workspace.builder[possible.predicate].needs_closing = true;
    const std::vector<Expr> columns = first_variables(target.arguments.size());
    body = conjoin(holding({target.predicate, columns}), holding({possible.predicate, columns}));
  }
  const Atom projected = workspace.builder.auxiliary("projected", body.literals[0].atom.arguments);
  workspace.builder[projected.predicate].projected = true;
  workspace.builder.add_rule(projected, std::move(body), clause.location);
}

}  // namespace

bool needs_analysis(const Clause& clause) {
  return !clause.has_plain_body() || clause.broken_bounds || clause.kind == ClauseKind::Disjunction ||
         clause.kind == ClauseKind::Project;
}

void rewrite_clause(Workspace& workspace, Clause clause, Dependencies::Site site) {
  ProgramBuilder& builder = workspace.builder;
  if (clause.kind == ClauseKind::Inert) return;
  if (clause.kind == ClauseKind::Directive) return add_directive(workspace, clause);
  if (clause.has_plain_body() && clause.kind == ClauseKind::Normal) {
    return builder.add_rule(std::move(clause.heads[0].atom), std::move(clause.body), clause.location);
  }
  turn_compared_values_into_bounds(clause, workspace.dependencies, site);
  BodyRewriter rewriter(workspace, clause, site);
  switch (clause.kind) {
    case ClauseKind::Normal:
      return builder.add_rule(clause.heads[0].atom, rewriter.body(), clause.location);
    case ClauseKind::Choice:
      return rewrite_choice(rewriter);
    case ClauseKind::Disjunction:
      return rewrite_disjunction(rewriter, body_for_heads(rewriter));
    case ClauseKind::Modifier:
      return rewrite_modifier(rewriter);
    case ClauseKind::Project:
      return rewrite_projection(rewriter);
    default:
      for (Body& one : rewriter.cases()) builder.add_constraint(std::move(one), clause.location);
  }
}

}  // namespace arete::parse
