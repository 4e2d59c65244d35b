#include "parse/rewrite/conditionals.h"

#include <algorithm>

namespace arete::parse {
namespace {

class ConditionalRewriter {
 public:
  ConditionalRewriter(BodyRewriter& rewriter, const Conditional& conditional)
      : rewriter_(rewriter),
        builder_(rewriter.workspace().builder),
        dependencies_(rewriter.workspace().dependencies),
        alternatives_(conditional.alternatives),
        condition_(conditional.condition),
        location_(rewriter.clause().location) {
    VariableSet variables;
    locals_ = as_exprs(variables.add(condition_).locals(rewriter.clause()));
    for (const Body& alternative : alternatives_) variables.add(alternative);
    globals_ = variables.globals(rewriter.clause());
    instance_ = concatenate(as_exprs(globals_), locals_);
    is_plain_ = alternatives_.size() == 1 && !is_partial(alternatives_[0]) &&
                size_of(alternatives_[0]) == 1 && variables.all().size() == instance_.size();
  }

  Body rewrite() {
    const auto is_recursive = [&](const Body& body) {
      return dependencies_.is_recursive(body, rewriter_.site());
    };
    if (std::any_of(alternatives_.begin(), alternatives_.end(), is_recursive)) {
      return is_recursive(condition_) ? by_implication() : by_counting();
    }
    return is_plain_ || !dependencies_.is_fixed(condition_) ? by_counterexample() : by_counting();
  }

 private:
  // #count { 0 : c, not l } <= 0
  Body by_counterexample() {
    Body failing =
        negation(is_plain_ ? alternatives_[0] : holding(literal_atom(conjoin(group(), condition_))));
    // Under the test's `not` nothing supports the head, and a positive literal is the better join.
    for (Literal& literal : failing.literals) {
      if (literal.sign == Sign::NotNot) literal.sign = Sign::Positive;
    }
    const BodyAggregate none = {.guards = {{Relation::LessEqual, number_expr(0)}},
                                .elements = {{{number_expr(0)}, conjoin(condition_, failing)}},
                                .location = location_};
    AggregateUse use = rewriter_.use_of(none, rewriter_.site());
    for (const Body& alternative : alternatives_)
      use.cyclic = use.cyclic || dependencies_.is_cyclic(alternative, rewriter_.site());
    return rewriter_.literals_for(none, use);
  }

  // N = #count { V : c }, #count { V : c, l } >= N
  Body by_counting() {
    const std::vector<Expr> tuple = locals_.empty() ? std::vector{number_expr(0)} : locals_;
    const Expr total = rewriter_.fresh_variable();
    const BodyAggregate instances = {.elements = {{tuple, condition_}}, .location = location_};
    const Body counted = holding(add_value_node(rewriter_.workspace(), instances,
                                                rewriter_.use_of(instances, rewriter_.site()), total));

    BodyAggregate satisfied = {.guards = {{Relation::GreaterEqual, total}}, .location = location_};
    for (const Body& alternative : alternatives_)
      satisfied.elements.push_back({tuple, conjoin(condition_, alternative)});
    AggregateUse use = rewriter_.use_of(satisfied, rewriter_.site());
    if (!use.fixed) append(use.context, counted);
    return conjoin(counted, rewriter_.literals_for(satisfied, use));
  }

  // ok(G,V) says "c implies l" for one of the possible instances, and must hold for all of them.
  Body by_implication() {
    const Body in_group = group();
    const Body possible =
        holding(builder_.add_context("possible", instance_, conjoin(in_group, condition_), location_));
    builder_[possible.literals[0].atom.predicate].needs_closing = true;
    const Atom condition = builder_.auxiliary("condition", instance_);
    builder_.add_rule(condition, conjoin(in_group, condition_), location_);
    const Atom literal = is_plain_ ? alternatives_[0].literals[0].atom : literal_atom(possible);

    const Atom ok = builder_.auxiliary("implied", instance_);
    builder_.add_rule(ok, conjoin(possible, holding(literal)), location_);
    builder_.add_rule(ok, conjoin(possible, holding(condition, Sign::Not)), location_);
    const Body both_true =
        conjoin(conjoin(possible, holding(literal, Sign::NotNot)), holding(condition, Sign::NotNot));
    for (const Literal& premise : condition_.literals) {
      if (!dependencies_.is_recursive(premise, rewriter_.site())) continue;
      builder_.add_rule({.kind = RuleKind::Disjunction,
                         .heads = {ok, premise.atom},
                         .body = both_true,
                         .location = location_});
    }

    const BodyAggregate all = {.function = Function::Sum,
                               .guards = {{Relation::GreaterEqual, number_expr(0)}},
                               .elements = {{concatenate({number_expr(1)}, locals_), holding(ok)},
                                            {concatenate({number_expr(-1)}, locals_), possible}},
                               .location = location_};
    Body test = rewriter_.literals_for(
        all,
        {.group = globals_, .context = in_group, .cyclic = true, .recursive = true, .statement = location_});
    builder_[test.literals[0].atom.predicate].needs_closing = true;
    return test;
  }

  Body group() { return holding(rewriter_.group_for(globals_)); }

  // An atom that holds for the instances in `domain` in which some alternative does.
  Atom literal_atom(const Body& domain) {
    Atom atom = builder_.auxiliary("literal", instance_);
    for (const Body& alternative : alternatives_)
      builder_.add_rule(atom, conjoin(domain, alternative), location_);
    return atom;
  }

  BodyRewriter& rewriter_;
  ProgramBuilder& builder_;
  const Dependencies& dependencies_;
  const std::vector<Body>& alternatives_;
  const Body& condition_;
  Location location_;
  Variables globals_;
  std::vector<Expr> locals_;
  std::vector<Expr> instance_;  // G, V
  bool is_plain_ = false;       // l is one literal that is defined in every instance, and so can be negated
};

}  // namespace

Body rewrite_conditional(BodyRewriter& rewriter, const Conditional& conditional) {
  rewriter.workspace().interrupt.check();
  return ConditionalRewriter(rewriter, conditional).rewrite();
}

}  // namespace arete::parse
