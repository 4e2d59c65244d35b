// Decides which partial matches are worth storing.
//
// A stored partial match is a row of an auxiliary predicate, so a beta memory is indexed, truncated and
// explained like any other, and rules with the same sub-join share it. Storing pays when the sub-join has
// variables that nothing else needs, because many matches then collapse into one row before the rest of
// the body multiplies them. It is safe when one literal holds all variables of the sub-join, because the
// memory then cannot outgrow that literal. Every other partial match lives only in registers.
//
// Very long bodies are also cut into a chain of memories, which keeps planning linear.

#include <algorithm>
#include <boost/container/flat_set.hpp>
#include <map>
#include <utility>

#include "parse/passes/pass.h"

#include "parse/rewrite/pieces.h"

namespace arete::parse {
namespace {

using SortedVariables = boost::container::flat_set<VariableId>;

constexpr size_t kLongestBody = 32;
constexpr size_t kChainLink = 16;

SortedVariables variables_of(const Atom& atom) {
  SortedVariables variables;
  visit_variables(atom.arguments, [&](VariableId id, Location) { variables.insert(id); });
  return variables;
}

bool binds_itself(const Literal& literal) {
  const auto& arguments = literal.atom.arguments;
  return literal.sign == Sign::Positive &&
         std::none_of(arguments.begin(), arguments.end(), [](const Expr& term) { return is_partial(term); });
}

// Numbers the variables by first occurrence, and writes down what makes two sub-joins the same.
void canonicalise(Expr& term, std::map<VariableId, VariableId>& numbers, std::vector<uint64_t>& shape) {
  if (term.is_variable()) term.id = numbers.emplace(term.id, numbers.size()).first->second;
  shape.insert(shape.end(),
               {static_cast<uint64_t>(term.kind), term.id, term.value.bits(), term.operands.size()});
  for (Expr& operand : term.operands) canonicalise(operand, numbers, shape);
}

class Factoring {
 public:
  explicit Factoring(PassContext& context) : context_(context), program_(context.program) {}

  void factor(Rule& rule) {
    if (rule.body.literals.size() < 2) return;
    if (rule.body.literals.size() > kLongestBody) chain(rule);
    while (rule.body.literals.size() <= kLongestBody && project_once(rule)) {
    }
  }

  std::vector<Rule> take_rules() { return std::move(rules_); }

 private:
  static std::vector<uint32_t> count_uses(const Rule& rule) {
    std::vector<uint32_t> uses(rule.variable_count);
    visit_variables(rule, [&](VariableId id, Location) { ++uses[id]; });
    return uses;
  }

  // Tries each literal as the one that bounds a sub-join.
  bool project_once(Rule& rule) {
    std::vector<Literal>& literals = rule.body.literals;
    for (const Literal& bounding : literals) {
      if (!binds_itself(bounding)) continue;
      const SortedVariables inside = variables_of(bounding.atom);
      const auto is_inside = [&](VariableId id) { return inside.count(id) > 0; };
      const auto is_covered = [&](const Literal& literal) {
        const SortedVariables own = variables_of(literal.atom);
        return binds_itself(literal) && std::all_of(own.begin(), own.end(), is_inside);
      };
      std::vector<uint32_t> outside_uses = count_uses(rule);
      bool rest_multiplies = false;
      for (const Literal& literal : literals) {
        if (is_covered(literal)) {
          visit_variables(literal.atom.arguments, [&](VariableId id, Location) { --outside_uses[id]; });
        } else if (literal.sign == Sign::Positive) {
          visit_variables(literal.atom.arguments, [&](VariableId id, Location) {
            rest_multiplies = rest_multiplies || !is_inside(id);
          });
        }
      }
      const auto is_dead = [&](VariableId id) { return outside_uses[id] == 0; };
      if (!rest_multiplies || std::none_of(inside.begin(), inside.end(), is_dead)) continue;

      std::vector<Literal> stored;
      std::vector<Literal> rest;
      for (Literal& literal : literals) {
        const SortedVariables own = variables_of(literal.atom);
        (std::any_of(own.begin(), own.end(), is_dead) ? stored : rest).push_back(std::move(literal));
      }
      rest.push_back(store(rule, std::move(stored), [&](VariableId id) { return !is_dead(id); }));
      literals = std::move(rest);
      return true;
    }
    return false;
  }

  // Takes the positive literals without arithmetic in written order. Negative literals stay in the rule,
  // where directives and the search can see them.
  void chain(Rule& rule) {
    std::vector<uint32_t> uses_left = count_uses(rule);
    std::vector<Literal> link;
    for (Literal& literal : std::exchange(rule.body.literals, {})) {
      if (!binds_itself(literal)) {
        rule.body.literals.push_back(std::move(literal));
        continue;
      }
      visit_variables(literal.atom.arguments, [&](VariableId id, Location) { --uses_left[id]; });
      link.push_back(std::move(literal));
      if (link.size() < kChainLink) continue;
      Literal stored = store(rule, std::move(link), [&](VariableId id) { return uses_left[id] > 0; });
      link = {std::move(stored)};
    }
    std::move(link.begin(), link.end(), std::back_inserter(rule.body.literals));
  }

  // Returns the literal that reads the memory of the sub-join.
  template <class IsKept>
  Literal store(const Rule& user, std::vector<Literal> literals, const IsKept& is_kept) {
    const bool context = !user.heads.empty() && program_.predicates[user.heads[0].predicate].context;
    std::map<VariableId, VariableId> numbers;
    std::vector<uint64_t> shape{static_cast<uint64_t>(context)};
    for (Literal& literal : literals) {
      shape.push_back(literal.atom.predicate);
      for (Expr& argument : literal.atom.arguments) canonicalise(argument, numbers, shape);
    }
    std::vector<VariableId> originals(numbers.size());
    for (const auto& [original, number] : numbers) originals[number] = original;
    Literal reader;
    Atom head;
    for (VariableId number = 0; number < originals.size(); ++number) {
      shape.push_back(is_kept(originals[number]));
      if (!is_kept(originals[number])) continue;
      reader.atom.arguments.push_back(Expr::variable(originals[number]));
      head.arguments.push_back(Expr::variable(number));
    }

    const auto [entry, is_new] = shared_.emplace(std::move(shape), program_.predicates.size());
    reader.atom.predicate = head.predicate = entry->second;
    if (is_new) {
      context_.add_predicate("beta", head.arguments.size(), context);
      rules_.push_back({.heads = {std::move(head)},
                        .body = {.literals = std::move(literals)},
                        .variable_count = static_cast<uint32_t>(originals.size()),
                        .location = user.location});
    }
    return reader;
  }

  PassContext& context_;
  Program& program_;
  std::map<std::vector<uint64_t>, PredicateId> shared_;
  std::vector<Rule> rules_;
};

}  // namespace

bool store_beta_memories(PassContext& context) {
  Factoring factoring(context);
  for (Rule& rule : context.program.rules) {
    context.interrupt.check();
    if (must_stay_whole(context.program, rule)) continue;
    // A beta memory of a deferred rule would be computed at once.
    if (rule.heads.empty() || !context.program.predicates[rule.heads[0].predicate].deferred)
      factoring.factor(rule);
  }
  std::vector<Rule> added = factoring.take_rules();
  std::ranges::move(added, std::back_inserter(context.program.rules));
  return !added.empty();
}

}  // namespace arete::parse
