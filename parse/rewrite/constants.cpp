#include "parse/rewrite/constants.h"

#include <unordered_set>

#include "base/graph.h"
#include "parse/rewrite/pieces.h"
#include "parse/rewrite/simplify.h"
#include "parse/text/statement_error.h"

namespace arete::parse {
namespace {

using TermKind = ast::Term::Kind;

// The names without arguments, each without its sign.
void find_names(const Terms& terms, const ast::Term& term, std::vector<Name>& names) {
  if (term.kind == TermKind::Function && term.operands.empty()) names.push_back(term.name);
  for (const ast::Term& operand : term.operands) find_names(terms, operand, names);
  if (term.kind != TermKind::Value) return;
  std::unordered_set<uint64_t> seen;
  for (std::vector<Value> pending = {term.value}; !pending.empty();) {
    const Value value = pending.back();
    pending.pop_back();
    if (!value.is_function() || !seen.insert(value.bits()).second) continue;
    const std::span<const Value> arguments = terms.arguments_of(value);
    if (arguments.empty()) names.push_back(terms.name_of(value) & ~Name{1});
    pending.insert(pending.end(), arguments.begin(), arguments.end());
  }
}

// As in clingo, `#const k = k.` leaves the name as it is.
bool is_own_name(const Terms& terms, const ConstantDefinition& definition) {
  const ast::Term& term = definition.term;
  if (term.kind == TermKind::Function) return term.name == definition.name && term.operands.empty();
  return term.kind == TermKind::Value && term.value == terms.find_function(definition.name, {});
}

std::string describe(const Terms& terms, const ConstantDefinition& definition) {
  return "the constant '" + std::string(terms.identifier(definition.name)) + "'";
}

}  // namespace

void Constants::define(const std::vector<ConstantDefinition>& definitions, ErrorList& errors) {
  std::unordered_map<Name, uint32_t> strongest;
  for (uint32_t i = 0; i < definitions.size(); ++i) {
    uint32_t& best = strongest.try_emplace(definitions[i].name, i).first->second;
    const ConstantDefinition::Strength strength = definitions[i].strength;
    if (best != i && strength == definitions[best].strength &&
        strength != ConstantDefinition::Strength::Caller) {
      errors.add(definitions[i].location, describe(terms_, definitions[i]) + " is defined twice");
    }
    if (strength >= definitions[best].strength) best = i;
  }

  std::vector<Edge> uses;
  for (uint32_t i = 0; i < definitions.size(); ++i) {
    interrupt_.check();
    std::vector<Name> names;
    if (strongest[definitions[i].name] == i && !is_own_name(terms_, definitions[i]))
      find_names(terms_, definitions[i].term, names);
    for (const Name name : names) {
      if (const auto used = strongest.find(name); used != strongest.end()) uses.emplace_back(i, used->second);
    }
  }
  const Components components = strongly_connected(static_cast<uint32_t>(definitions.size()), uses);
  for (const auto& [user, used] : uses) {
    if (components.of[user] != components.of[used]) continue;
    errors.add(definitions[user].location, describe(terms_, definitions[user]) + " is defined by itself");
  }
  errors.throw_if_any();

  std::vector<uint32_t> in_order(definitions.size());
  for (uint32_t i = 0; i < definitions.size(); ++i) in_order[components.of[i]] = i;
  for (const uint32_t i : in_order) {
    try {
      if (strongest[definitions[i].name] == i)
        values_.emplace(definitions[i].name, evaluate(definitions[i].term));
    } catch (const StatementError& error) {
      errors.add(error.location, error.cause);
    }
  }
}

void Constants::set_parameters(std::span<const Name> names, std::span<const Value> values) {
  parameters_.clear();
  for (size_t i = 0; i < names.size(); ++i) parameters_.emplace(names[i], values[i]);
}

std::optional<Value> Constants::find(Name name) const {
  if (const auto found = parameters_.find(name); found != parameters_.end()) return found->second;
  const auto found = values_.find(name);
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

Expr Constants::expand(Name name, Location location) {
  const std::optional<Value> value = find(name);
  if (!value) return {.value = terms_.function(name, {}), .location = location};
  if (!value->is_undefined()) return {.value = *value, .location = location};
  return make_operation(terms_, Operator::Divide, {number_expr(0), number_expr(0)}, location);
}

Value Constants::evaluate(const ast::Term& term) {
  if (term.kind == TermKind::Value) return substitute(term.value);
  if (term.kind != TermKind::Function && term.kind != TermKind::Operation) {
    throw StatementError{term.location,
                         "expected a single value here, without variables, pools, intervals or calls"};
  }
  std::vector<Expr> operands;
  bool is_defined = true;
  for (const ast::Term& operand : term.operands) {
    operands.push_back(Expr::constant(evaluate(operand)));
    is_defined = is_defined && !operands.back().value.is_undefined();
  }
  if (!is_defined) return Value::undefined();
  const Expr result = term.kind == TermKind::Operation
                          ? make_operation(terms_, term.op, std::move(operands), term.location)
                      : operands.empty() ? expand(term.name, term.location)
                                         : make_function(terms_, term.name, std::move(operands));
  return result.is_constant() ? result.value : Value::undefined();
}

Value Constants::substitute_constant(Value constant) {
  const Name name = terms_.name_of(constant);
  const auto found = values_.find(is_negative(name) ? negated(name) : name);
  if (found == values_.end()) return constant;
  if (!is_negative(name) || found->second.is_undefined()) return found->second;
  const Expr minus = make_operation(terms_, Operator::Minus, {Expr::constant(found->second)}, {});
  return minus.is_constant() ? minus.value : Value::undefined();
}

// Bottom up and without recursion, since facts may be of any depth.
Value Constants::substitute(Value value) {
  if (!value.is_function() || values_.empty()) return value;
  if (value.index() >= substituted_.size()) {  // a term is younger than its arguments
    substituted_.resize(value.index() + 1);
    is_substituted_.resize(value.index() + 1);
  }
  if (is_substituted_[value.index()]) return substituted_[value.index()];
  std::vector<Value> arguments;
  for (std::vector<Value> pending = {value}; !pending.empty();) {
    const Value next = pending.back();
    const size_t pending_before = pending.size();
    bool is_defined = true;
    arguments.clear();
    for (const Value argument : terms_.arguments_of(next)) {
      if (argument.is_function() && !is_substituted_[argument.index()]) pending.push_back(argument);
      arguments.push_back(argument.is_function() ? substituted_[argument.index()] : argument);
      is_defined = is_defined && !arguments.back().is_undefined();
    }
    if (pending.size() > pending_before) continue;
    substituted_[next.index()] = arguments.empty() ? substitute_constant(next)
                                 : is_defined      ? terms_.function(terms_.name_of(next), arguments)
                                                   : Value::undefined();
    is_substituted_[next.index()] = true;
    pending.pop_back();
  }
  return substituted_[value.index()];
}

std::shared_ptr<Facts> Constants::substitute(const FactTable& table, Diagnostics& diagnostics) {
  const Array<Value>& values = table.facts->values;
  bool changes = false;
  for (size_t i = 0; i < values.size() && !changes && !values_.empty(); ++i) {
    interrupt_.check();
    changes = substitute(values[i]) != values[i];
  }
  if (!changes) return table.facts;

  auto result = std::make_shared<Facts>();
  result->values.make_room(values.size());
  for (size_t row = 0; row < values.size(); row += table.arity) {
    interrupt_.check();
    bool is_defined = true;
    for (size_t i = row; i < row + table.arity; ++i) {
      result->values.push_back(substitute(values[i]));
      is_defined = is_defined && !result->values.back().is_undefined();
    }
    if (is_defined) {
      ++result->count;
    } else {
      result->values.resize(result->count * table.arity);
      diagnostics.warn(table.first_fact,
                       "a fact of this predicate is dropped, since a constant makes it undefined",
                       "operation-undefined");
    }
  }
  return result;
}

}  // namespace arete::parse
