#include "parse/rewrite/program_builder.h"

#include <algorithm>

#include "parse/rewrite/simplify.h"
#include "parse/text/input.h"

namespace arete::parse {

PredicateId ProgramBuilder::add_predicate(Predicate predicate, const char* role) {
  program_.predicates.push_back(std::move(predicate));
  entries_.push_back({.role = role});
  return static_cast<PredicateId>(entries_.size() - 1);
}

PredicateId ProgramBuilder::predicate(Name name, size_t arity) {
  const auto [entry, is_new] = by_signature_.try_emplace(signature_key(name, arity), 0);
  if (is_new) entry->second = add_predicate({name, static_cast<uint32_t>(arity)}, nullptr);
  return entry->second;
}

PredicateId ProgramBuilder::defined(Name name, size_t arity, Location location) {
  const PredicateId id = predicate(name, arity);
  if (!entries_[id].mentions.defined) entries_[id].mentions.defined = location;
  return id;
}

PredicateId ProgramBuilder::used(Name name, size_t arity, Location location) {
  const PredicateId id = predicate(name, arity);
  if (!entries_[id].mentions.used) entries_[id].mentions.used = location;
  return id;
}

void ProgramBuilder::declare(Name name, size_t arity) {
  const PredicateId id = predicate(name, arity);
  entries_[id].mentions.declared = true;
}

std::optional<PredicateId> ProgramBuilder::find(Name name, size_t arity) const {
  const auto found = by_signature_.find(signature_key(name, arity));
  return found == by_signature_.end() ? std::nullopt : std::optional(found->second);
}

Atom ProgramBuilder::auxiliary(const char* role, std::vector<Expr> arguments) {
  const PredicateId id =
      add_predicate({.arity = static_cast<uint32_t>(arguments.size()), .auxiliary = true}, role);
  return {id, std::move(arguments)};
}

Atom ProgramBuilder::context(const char* role, std::vector<Expr> arguments) {
  Atom atom = auxiliary(role, std::move(arguments));
  program_.predicates[atom.predicate].context = true;
  return atom;
}

Atom ProgramBuilder::add_context(const char* role, std::vector<Expr> arguments, Body body,
                                 Location location) {
  Atom atom = context(role, std::move(arguments));
  add_rule(atom, std::move(body), location);
  return atom;
}

Expr ProgramBuilder::as_term(const Atom& atom) {
  return make_function(terms_, program_.predicates[atom.predicate].name, atom.arguments);
}

// A table that the Input holds too is copied before it changes.
Facts& ProgramBuilder::own_facts(PredicateId id) {
  std::shared_ptr<Facts>& facts = entries_[id].facts;
  if (facts.use_count() != 1) facts = std::make_shared<Facts>(facts ? *facts : Facts());
  return *facts;
}

void ProgramBuilder::add_facts(PredicateId id, std::shared_ptr<Facts> facts) {
  if (facts->count == 0) return;
  if (!entries_[id].facts) {
    entries_[id].facts = std::move(facts);
    return;
  }
  Facts& own = own_facts(id);
  own.values.append(facts->values);
  own.count += facts->count;
}

void ProgramBuilder::add_fact(PredicateId id, std::span<const Value> arguments) {
  Facts& facts = own_facts(id);
  facts.values.append(arguments);
  ++facts.count;
}

bool ProgramBuilder::tidy(Rule& rule, const Variables& first) {
  bool may_hold = true;
  std::erase_if(rule.body.comparisons, [&](const Comparison& comparison) {
    if (!comparison.left.is_constant() || !comparison.right.is_constant()) return false;
    may_hold =
        may_hold && holds(comparison.relation, terms_.compare(comparison.left.value, comparison.right.value));
    return true;
  });
  for (const VariableId variable : first) renumbering_.number(variable);
  for (Atom& head : rule.heads) renumbering_.apply(head.arguments);
  renumbering_.apply(rule.body);
  rule.variable_count = renumbering_.finish();
  return may_hold;
}

void ProgramBuilder::add_rule(Rule rule) {
  if (!tidy(rule)) return;
  if (rule.kind == RuleKind::Normal && size_of(rule.body) == 0) {
    const std::vector<Expr>& arguments = rule.heads[0].arguments;
    if (std::all_of(arguments.begin(), arguments.end(),
                    [](const Expr& expr) { return expr.is_constant(); })) {
      Facts& facts = own_facts(rule.heads[0].predicate);
      for (const Expr& argument : arguments) facts.values.push_back(argument.value);
      ++facts.count;
      return;
    }
  }
  if (!folds_) return program_.rules.push_back(std::move(rule));
  folder_.add(std::move(rule));
}

void ProgramBuilder::add_rule(Atom head, Body body, Location location, RuleKind kind) {
  Rule rule = {.kind = kind, .body = std::move(body), .location = location};
  rule.heads.push_back(std::move(head));
  add_rule(std::move(rule));
}

void ProgramBuilder::add_constraint(Body body, Location location) {
  add_rule({.kind = RuleKind::Constraint, .body = std::move(body), .location = location});
}

// Names are given last, when it is known which prefix no predicate of the source has.
void ProgramBuilder::name_auxiliaries() {
  size_t underscores = 0;
  for (const Predicate& predicate : program_.predicates) {
    const std::string_view name = terms_.identifier(predicate.name);
    const size_t start = name.find_first_not_of('_');
    if (!predicate.auxiliary && name.substr(start).starts_with("aux_"))
      underscores = std::max(underscores, start + 1);
  }
  const std::string prefix = std::string(underscores, '_') + "aux_";
  size_t count = 0;
  for (size_t id = 0; id < entries_.size(); ++id) {
    if (entries_[id].role != nullptr)
      program_.predicates[id].name = terms_.name(prefix + entries_[id].role + std::to_string(++count));
  }
}

Program ProgramBuilder::finish() {
  if (folds_) program_.rules = folder_.finish(*this);
  name_auxiliaries();
  for (size_t id = 0; id < entries_.size(); ++id) {
    program_.predicates[id].takes_facts = entries_[id].facts != nullptr;
    program_.predicates[id].facts = std::move(entries_[id].facts);
  }
  return std::move(program_);
}

}  // namespace arete::parse
