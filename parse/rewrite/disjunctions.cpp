#include "parse/rewrite/disjunctions.h"

#include <algorithm>
#include <set>

#include "parse/rewrite/simplify.h"

namespace arete::parse {
namespace {

// Shifting makes a rule for each head with a literal for each other one.
constexpr size_t kMaxShiftedHeads = 16;

bool is_conditional(const HeadElement& head) {
  return size_of(head.condition) > 0;
}

// The atom with another last argument.
Atom at(Atom atom, const Expr& last) {
  atom.arguments.back() = last;
  return atom;
}

class DisjunctionRewriter {
 public:
  DisjunctionRewriter(BodyRewriter& rewriter, const Body& body)
      : rewriter_(rewriter),
        workspace_(rewriter.workspace()),
        builder_(workspace_.builder),
        heads_(rewriter.clause().heads),
        body_(body),
        location_(rewriter.clause().location) {}

  void rewrite() {
    const bool has_conditions = std::any_of(heads_.begin(), heads_.end(), is_conditional);
    if (has_head_cycle()) return has_conditions ? join_in_tree() : keep();
    if (has_conditions || heads_.size() > kMaxShiftedHeads || !shift()) choose_one();
  }

 private:
  bool has_head_cycle() const {
    std::set<uint32_t> cycles;
    return std::any_of(heads_.begin(), heads_.end(), [&](const HeadElement& head) {
      const std::optional<uint32_t> cycle = workspace_.dependencies.positive_cycle(head.atom.predicate);
      if (!cycle) return false;
      const bool may_be_several = !VariableSet().add(head.atom.arguments).locals(rewriter_.clause()).empty();
      return may_be_several || !cycles.insert(*cycle).second;
    });
  }

  void keep() {
    Rule rule = {.kind = RuleKind::Disjunction, .body = body_, .location = location_};
    for (const HeadElement& head : heads_) rule.heads.push_back(head.atom);
    builder_.add_rule(std::move(rule));
  }

  // Two heads that are the same atom, as p(X) | p(Y) may be, would block each other; one more rule
  // covers that case. False when there is more than one such pair.
  bool shift() {
    std::vector<std::pair<size_t, size_t>> twins;
    for (size_t i = 0; i < heads_.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        const Atom& a = heads_[i].atom;
        const Atom& b = heads_[j].atom;
        if (a.predicate == b.predicate && may_be_equal(workspace_.terms, a.arguments, b.arguments))
          twins.emplace_back(i, j);
      }
    }
    if (twins.size() > 1) return false;
    for (size_t i = 0; i < heads_.size(); ++i)
      builder_.add_rule(heads_[i].atom, others_false(i, i), location_);
    for (const auto& [i, j] : twins) {
      Body body = others_false(i, j);
      for (size_t k = 0; k < heads_[i].atom.arguments.size(); ++k) {
        body.comparisons.push_back(
            {Relation::Equal, heads_[i].atom.arguments[k], heads_[j].atom.arguments[k]});
      }
      builder_.add_rule(heads_[i].atom, std::move(body), location_);
    }
    return true;
  }

  Body others_false(size_t first, size_t second) const {
    Body body = body_;
    for (size_t i = 0; i < heads_.size(); ++i) {
      if (i != first && i != second) body.literals.push_back({heads_[i].atom, Sign::Not});
    }
    return body;
  }

  // Any head may be chosen while no two are true, and one must be true.
  void choose_one() {
    BodyAggregate fewer = {
        .sign = Sign::Not, .guards = {{Relation::GreaterEqual, number_expr(2)}}, .location = location_};
    for (const HeadElement& head : heads_) {
      fewer.elements.push_back({concatenate({number_expr(head.atom.predicate)}, head.atom.arguments),
                                conjoin(head.condition, holding(head.atom))});
    }
    drop_common_kind(fewer.elements);
    const Body allowed =
        conjoin(body_, rewriter_.literals_for(fewer, rewriter_.use_of(fewer, rewriter_.site())));
    for (const HeadElement& head : heads_)
      builder_.add_rule(head.atom, conjoin(allowed, head.condition), location_, RuleKind::Choice);
    fewer.guards[0].bound = number_expr(1);
    rewriter_.forbid(fewer, body_);
  }

  // The disjuncts are known only after grounding, so they are numbered in term order and joined like a
  // binary heap: branch(I) is equivalent to "selected(the key at I), branch(2I) or branch(2I+1)", and
  // selected(K) to its atom. Along a chain instead, each conflict would walk all of them.
  void join_in_tree() {
    const Variables globals = VariableSet().add_heads(heads_).globals(rewriter_.clause());
    const std::vector<Expr> group = as_exprs(globals);
    const Body in_group = holding(rewriter_.group_for(globals));
    const Expr key = rewriter_.fresh_variable();
    const Expr next_key = rewriter_.fresh_variable();
    const Atom offered = builder_.auxiliary("offered", concatenate(group, {key}));
    const Atom selected = builder_.auxiliary("selected", offered.arguments);

    BodyAggregate least = {.function = Function::Min, .location = location_};
    for (const HeadElement& head : heads_) {
      const auto number = static_cast<int64_t>(least.elements.size());
      const Expr own_key = make_function(workspace_.terms, kTupleName,
                                         concatenate({number_expr(number)}, head.atom.arguments));
      const Body applies = conjoin(in_group, head.condition);
      builder_.add_rule(at(offered, own_key), applies, location_);
      builder_.add_rule(at(selected, own_key), conjoin(applies, holding(head.atom)), location_);
      builder_.add_rule(head.atom, conjoin(holding(at(selected, own_key)), head.condition), location_);
      least.elements.push_back({{own_key}, head.condition});
    }

    AggregateUse use = rewriter_.use_of(least, rewriter_.site());
    use.context = in_group;
    Atom listed = offered;
    if (!use.fixed) {  // the order must not depend on what is guessed
      listed = builder_.add_context("possible", offered.arguments, holding(offered), location_);
      builder_[listed.predicate].needs_closing = true;
      builder_.add_constraint(conjoin(holding(selected), holding(offered, Sign::Not)), location_);
      const Expr any_key = rewriter_.fresh_variable();
      least.elements = {{{any_key}, holding(at(listed, any_key))}};
    }
    const Atom first = add_value_node(workspace_, least, use, key);
    for (Element& element : least.elements)
      element.condition.comparisons.push_back({Relation::Greater, element.tuple[0], key});
    use.group.push_back(key.id);
    use.context = holding(listed);
    const Atom next = add_value_node(workspace_, least, use, next_key);

    const Expr index = rewriter_.fresh_variable();
    const PredicateId places = builder_.auxiliary("place", concatenate(group, {key, index})).predicate;
    const auto place = [&](const Expr& of, const Expr& number) {
      return Atom{places, concatenate(group, {of, number})};
    };
    builder_.add_rule(place(key, number_expr(1)), holding(first), location_);
    builder_.add_rule(place(next_key, plus_one(index)), conjoin(holding(place(key, index)), holding(next)),
                      location_);
    for (const Atom& ordering : {first, next, place(key, index)})
      builder_[ordering.predicate].needs_closing = !use.fixed;

    const Expr end = rewriter_.fresh_variable();
    Body past_the_end = holding(place(Expr::constant(Value::supremum()), end));
    past_the_end.comparisons.push_back({Relation::GreaterEqual, index, end});
    add_branches(builder_.auxiliary("branch", concatenate(group, {index})), selected,
                 conjoin(holding(listed), holding(place(key, index))), past_the_end);
  }

  // The last argument of `branch` is its index, which `is_placed` gives to the key of `selected`.
  void add_branches(const Atom& branch, const Atom& selected, const Body& is_placed,
                    const Body& past_the_end) {
    const Expr twice = make_operation(workspace_.terms, Operator::Multiply,
                                      {number_expr(2), branch.arguments.back()}, location_);
    const std::vector<Atom> parts = {selected, at(branch, twice), at(branch, plus_one(twice))};
    builder_.add_rule(at(branch, number_expr(1)), body_, location_);
    builder_.add_rule({.kind = RuleKind::Disjunction,
                       .heads = parts,
                       .body = conjoin(holding(branch), is_placed),
                       .location = location_});
    for (const Atom& part : parts) builder_.add_rule(branch, conjoin(is_placed, holding(part)), location_);
    builder_.add_constraint(conjoin(holding(branch), past_the_end), location_);
  }

  Expr plus_one(const Expr& number) const {
    return make_operation(workspace_.terms, Operator::Add, {number, number_expr(1)}, location_);
  }

  BodyRewriter& rewriter_;
  Workspace& workspace_;
  ProgramBuilder& builder_;
  const std::vector<HeadElement>& heads_;
  const Body& body_;
  Location location_;
};

}  // namespace

void rewrite_disjunction(BodyRewriter& rewriter, const Body& body) {
  DisjunctionRewriter(rewriter, body).rewrite();
}

}  // namespace arete::parse
