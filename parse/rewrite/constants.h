// The values of #const, and their replacement in terms and in tables of facts.
#pragma once

#include <unordered_map>

#include "base/interrupt.h"
#include "parse/program/diagnostics.h"
#include "parse/text/input.h"

namespace arete::parse {

class Constants {
 public:
  Constants(Terms& terms, const Interrupt& interrupt) : terms_(terms), interrupt_(interrupt) {}

  void define(const std::vector<ConstantDefinition>& definitions, ErrorList& errors);

  // The parameters of a part go before the constants.
  void set_parameters(std::span<const Name> names, std::span<const Value> values);
  std::optional<Value> find(Name name) const;

  // What a name without arguments stands for: itself, its value, or an undefined operation.
  Expr expand(Name name, Location location);
  // Of a term without variables, pools or intervals; may be undefined. Throws StatementError.
  Value evaluate(const ast::Term& term);
  // The same table when nothing changes. Rows that become undefined are dropped with a warning.
  std::shared_ptr<Facts> substitute(const FactTable& table, Diagnostics& diagnostics);

 private:
  Value substitute(Value value);
  Value substitute_constant(Value constant);

  Terms& terms_;
  const Interrupt& interrupt_;
  std::unordered_map<Name, Value> values_;
  std::unordered_map<Name, Value> parameters_;
  std::vector<Value> substituted_;  // by the index of a function term
  std::vector<bool> is_substituted_;
};

}  // namespace arete::parse
