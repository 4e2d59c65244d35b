#include "rete/beta_memories.h"

#include <algorithm>
#include <boost/container/flat_set.hpp>
#include <map>
#include <utility>

namespace arete::rete {
namespace {

using parse::Atom;
using parse::Expr;
using parse::Literal;
using parse::Rule;
using parse::VariableId;
using Variables = boost::container::flat_set<VariableId>;

constexpr size_t kLongestBody = 32;
constexpr size_t kChainLink = 16;

template <class Visit>
void for_each_variable(const Atom& atom, const Visit& visit) {
  for (const Expr& argument : atom.arguments) argument.for_each_variable(visit);
}

template <class Visit>
void for_each_variable(const Rule& rule, const Visit& visit) {
  for (const Atom& head : rule.heads) for_each_variable(head, visit);
  for (const Literal& literal : rule.body.literals) for_each_variable(literal.atom, visit);
  for (const parse::Comparison& comparison : rule.body.comparisons) {
    comparison.left.for_each_variable(visit);
    comparison.right.for_each_variable(visit);
  }
  for (const parse::Range& range : rule.body.ranges) {
    visit(range.variable);
    range.low.for_each_variable(visit);
    range.high.for_each_variable(visit);
  }
}

Variables variables_of(const Atom& atom) {
  Variables variables;
  for_each_variable(atom, [&](VariableId id) { variables.insert(id); });
  return variables;
}

bool has_arithmetic(const Expr& term) {
  return term.kind == Expr::Kind::Operation ||
         std::any_of(term.operands.begin(), term.operands.end(), has_arithmetic);
}

bool binds_itself(const Literal& literal) {
  const auto& arguments = literal.atom.arguments;
  return literal.sign == parse::Sign::Positive &&
         std::none_of(arguments.begin(), arguments.end(), has_arithmetic);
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
  Factoring(parse::Program& program, parse::Terms& terms) : program_(program), terms_(terms) {}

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
    for_each_variable(rule, [&](VariableId id) { ++uses[id]; });
    return uses;
  }

  // Tries each literal as the one that bounds a sub-join.
  bool project_once(Rule& rule) {
    std::vector<Literal>& literals = rule.body.literals;
    for (const Literal& bounding : literals) {
      if (!binds_itself(bounding)) continue;
      const Variables inside = variables_of(bounding.atom);
      const auto is_inside = [&](VariableId id) { return inside.count(id) > 0; };
      const auto is_covered = [&](const Literal& literal) {
        const Variables own = variables_of(literal.atom);
        return binds_itself(literal) && std::all_of(own.begin(), own.end(), is_inside);
      };
      std::vector<uint32_t> outside_uses = count_uses(rule);
      bool rest_multiplies = false;
      for (const Literal& literal : literals) {
        if (is_covered(literal)) {
          for_each_variable(literal.atom, [&](VariableId id) { --outside_uses[id]; });
        } else if (literal.sign == parse::Sign::Positive) {
          for_each_variable(literal.atom,
                            [&](VariableId id) { rest_multiplies = rest_multiplies || !is_inside(id); });
        }
      }
      const auto is_dead = [&](VariableId id) { return outside_uses[id] == 0; };
      if (!rest_multiplies || std::none_of(inside.begin(), inside.end(), is_dead)) continue;

      std::vector<Literal> stored;
      std::vector<Literal> rest;
      for (Literal& literal : literals) {
        const Variables own = variables_of(literal.atom);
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
      for_each_variable(literal.atom, [&](VariableId id) { --uses_left[id]; });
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
      program_.predicates.push_back({.name = fresh_name(),
                                     .arity = static_cast<uint32_t>(head.arguments.size()),
                                     .auxiliary = true,
                                     .context = context});
      rules_.push_back({.heads = {std::move(head)},
                        .body = {.literals = std::move(literals)},
                        .variable_count = static_cast<uint32_t>(originals.size()),
                        .location = user.location});
    }
    return reader;
  }

  parse::Name fresh_name() {
    if (prefix_.empty()) prefix_ = unused_prefix(program_, terms_, "_beta");
    return terms_.name(prefix_ + std::to_string(shared_.size()));
  }

  parse::Program& program_;
  parse::Terms& terms_;
  std::string prefix_;
  std::map<std::vector<uint64_t>, parse::PredicateId> shared_;
  std::vector<Rule> rules_;
};

}  // namespace

std::string unused_prefix(const parse::Program& program, const parse::Terms& terms, std::string prefix) {
  const auto has_prefix = [&](const parse::Predicate& predicate) {
    return terms.identifier(predicate.name).starts_with(prefix);
  };
  while (std::any_of(program.predicates.begin(), program.predicates.end(), has_prefix)) prefix.insert(0, "_");
  return prefix;
}

void add_beta_memories(parse::Program& program, parse::Terms& terms, const parse::Interrupt& interrupt) {
  Factoring factoring(program, terms);
  for (Rule& rule : program.rules) {
    interrupt.check();
    factoring.factor(rule);
  }
  for (Rule& rule : factoring.take_rules()) program.rules.push_back(std::move(rule));
}

}  // namespace arete::rete
