// "Every node reaches every node" needs no transitive closure: it is enough that one node reaches all, and
// all reach it. `:- node(X), node(Y), not path(X,Y).` is rewritten so, and `path` is then only derived at the
// end.
#include <algorithm>

#include "parse/passes/pass.h"
#include "parse/program/strata.h"
#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

// Two different variables.
std::optional<std::pair<VariableId, VariableId>> ends_of(const Atom& atom) {
  const std::vector<Expr>& arguments = atom.arguments;
  if (arguments.size() != 2 || !arguments[0].is_variable() || !arguments[1].is_variable() ||
      arguments[0].id == arguments[1].id)
    return std::nullopt;
  return std::pair(arguments[0].id, arguments[1].id);
}

bool is_plain_join(const Rule& rule, size_t literals) {
  return rule.kind == RuleKind::Normal && size_of(rule.body) == literals &&
         rule.body.literals.size() == literals && ends_of(rule.heads[0]) &&
         std::ranges::all_of(rule.body.literals, [](const Literal& literal) {
           return literal.sign == Sign::Positive && ends_of(literal.atom);
         });
}

// The predicate whose transitive closure `path` is.
std::optional<PredicateId> edges_of(const Program& program, const Strata& strata, PredicateId path) {
  const std::vector<RuleId>& ids = strata.rules_of[path];
  if (ids.size() != 2 || program.predicates[path].facts || strata.component(path).predicates.size() != 1)
    return std::nullopt;
  const Rule* start = &program.rules[ids[0]];
  const Rule* step = &program.rules[ids[1]];
  if (!is_plain_join(*start, 1)) std::swap(start, step);
  if (!is_plain_join(*start, 1) || !is_plain_join(*step, 2) ||
      ends_of(start->heads[0]) != ends_of(start->body.literals[0].atom))
    return std::nullopt;
  const PredicateId edge = start->body.literals[0].atom.predicate;
  const auto [from, to] = *ends_of(step->heads[0]);
  const auto chains = [&, from = from, to = to](const Atom& first, const Atom& second) {
    const VariableId middle = first.arguments[1].id;
    return ends_of(first) == std::pair(from, middle) && ends_of(second) == std::pair(middle, to) &&
           first.predicate == path && (second.predicate == edge || second.predicate == path);
  };
  for (const size_t first : {0, 1}) {
    Atom one = step->body.literals[first].atom;
    Atom other = step->body.literals[1 - first].atom;
    // The closure is the same whichever of the two is the path.
    if (one.predicate == edge) std::swap(one.predicate, other.predicate);
    if (edge != path && chains(one, other)) return edge;
  }
  return std::nullopt;
}

struct AllPairs {
  PredicateId node;
  PredicateId edge;
  bool spares_equal;  // the constraint has X != Y
};

std::optional<AllPairs> recognise(const Program& program, const Strata& strata, const Rule& constraint) {
  std::vector<Literal> literals = constraint.body.literals;
  std::ranges::stable_sort(literals, {}, &Literal::sign);
  const Atom& path = literals[2].atom;
  if (literals[1].sign != Sign::Positive || literals[2].sign != Sign::Not || !ends_of(path) ||
      strata.is_fixed(path.predicate))
    return std::nullopt;
  const auto are_its_ends = [&](const std::vector<Expr>& terms) {
    return terms.size() == 2 && std::ranges::is_permutation(terms, path.arguments, is_same);
  };
  const PredicateId node = literals[0].atom.predicate;
  const std::vector<Comparison>& comparisons = constraint.body.comparisons;
  const auto is_difference = [&](const Comparison& each) {
    return each.relation == Relation::NotEqual && are_its_ends({each.left, each.right});
  };
  if (literals[1].atom.predicate != node || !strata.is_fixed(node) || !constraint.body.ranges.empty() ||
      !are_its_ends(concatenate(literals[0].atom.arguments, literals[1].atom.arguments)) ||
      !std::ranges::all_of(comparisons, is_difference)) {
    return std::nullopt;
  }
  const std::optional<PredicateId> edge = edges_of(program, strata, path.predicate);
  return edge ? std::optional(AllPairs{node, *edge, !comparisons.empty()}) : std::nullopt;
}

// The first constraint replaces the original.
std::vector<Rule> rules_for(PassContext& context, AllPairs pairs, Location location) {
  const std::vector<Expr> x{Expr::variable(0)};
  const std::vector<Expr> y{Expr::variable(1)};
  std::vector<Rule> rules;
  const auto add = [&](std::vector<Atom> heads, std::vector<Literal> literals) {
    const RuleKind kind = heads.empty() ? RuleKind::Constraint : RuleKind::Normal;
    rules.push_back({kind, std::move(heads), {std::move(literals)}, 2, location});
  };
  const PredicateId always = context.add_predicate("connected", 0, true);
  const PredicateId least = context.add_predicate("connected", 1);
  const PredicateId element = context.add_predicate("connected", 1);
  context.program.predicates[always].facts = std::make_shared<Facts>(Facts{{}, 1});
  context.program.aggregates.push_back(
      {.function = Function::Min,
       .context = always,
       .elements = {element},
       .value = least,
       .fixed = true,
       .fixed_elements = {{RuleKind::Normal, {{element, x}}, holding({pairs.node, x}), 1, location}},
       .location = location});
  for (const bool is_forwards : {true, false}) {
    const PredicateId reached = context.add_predicate("connected", 1);
    const Literal edge{{pairs.edge, is_forwards ? concatenate(x, y) : concatenate(y, x)}};
    add({}, {{{pairs.node, x}}, {{reached, x}, Sign::Not}});
    add({{reached, y}}, {{{reached, x}}, edge});
    if (pairs.spares_equal) {
      add({{reached, x}}, {{{least, x}}});
    } else {
      add({{reached, y}}, {{{least, x}}, edge});
    }
  }
  for (Rule& rule : rules) rule.variable_count = static_cast<uint32_t>(VariableSet().add(rule).all().size());
  return rules;
}

}  // namespace

bool connect_through_one_node(PassContext& context) {
  std::vector<Rule>& rules = context.program.rules;
  std::optional<Strata> strata;
  std::vector<std::pair<size_t, AllPairs>> found;
  for (size_t id = 0; id < rules.size(); ++id) {
    if (!rules[id].heads.empty() || rules[id].variable_count != 2 || rules[id].body.literals.size() != 3)
      continue;
    if (!strata) strata.emplace(context.program);
    if (const std::optional<AllPairs> pairs = recognise(context.program, *strata, rules[id]))
      found.emplace_back(id, *pairs);
  }
  for (const auto& [id, pairs] : found) {
    context.note(rules[id].location);
    std::vector<Rule> added = rules_for(context, pairs, rules[id].location);
    rules[id] = std::move(added[0]);
    std::move(added.begin() + 1, added.end(), std::back_inserter(rules));
  }
  return !found.empty();
}

}  // namespace arete::parse
