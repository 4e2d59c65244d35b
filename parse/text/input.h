// What has been read so far. Facts stand in tables. Other statements are only places in the text, and are
// parsed again when the program is built: that is quicker and far smaller than keeping a million trees.
#pragma once

#include <map>

#include "parse/text/ast.h"

namespace arete::parse {

struct FactTable {
  Name name = kTupleName;
  uint32_t arity = 0;
  Location first_fact;
  std::shared_ptr<Facts> facts;
};

struct ConstantDefinition {
  // The strongest definition of a name counts.
  enum class Strength : uint8_t { Default, Override, Caller };
  Name name = kTupleName;
  ast::Term term;
  Strength strength = Strength::Default;
  Location location;
};

struct Input {
  std::vector<FactTable> tables;  // a predicate has one for each text that has its facts
  std::vector<Location> statements;
  bool has_costs = false;
  std::vector<ConstantDefinition> constants;
  std::map<std::string, uint32_t> source_of_file;  // by file_identity

  // What the caller gave directly. Constants are not replaced in it.
  std::vector<Value> added_facts;
  std::vector<std::pair<Value, ExternalValue>> external_values;  // the last for an atom counts
};

}  // namespace arete::parse
