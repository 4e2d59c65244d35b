// What has been read so far. Facts stand in tables. Other statements are only places in the text, and are
// parsed again when the program is built: that is quicker and far smaller than keeping a million trees.
#pragma once

#include <map>

#include "parse/text/added_facts.h"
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

// The statements under one `#program name(parameters).`, for any part but base.
struct Block {
  Name name = kTupleName;
  std::vector<Name> parameters;
  Location location;
  std::vector<Location> statements;
};

// What one call has grounded.
struct Generation {
  struct Instance {
    size_t block;
    std::vector<Value> arguments;
  };
  size_t tables = 0;  // so many of base's; 0 when it was not named
  size_t statements = 0;
  std::vector<Instance> instances;
  uint32_t scope = 0;  // see Calls
};

struct Input {
  struct Setting {
    Value atom;
    ExternalValue value;
    bool is_released = false;
  };
  struct Removal {
    Value atom;
    uint32_t sources;  // the texts before this one have lost the fact
  };

  bool has_lost(Location statement, Value atom) const {
    const auto found = removed_facts.find(atom.bits());
    return found != removed_facts.end() && statement.source < found->second.sources;
  }

  void for_each_value(const Terms::Renumber& visit);

  std::vector<FactTable> tables;     // of base; a predicate has one for each text that has its facts
  std::vector<Location> statements;  // of base, and the declarations of all parts
  std::vector<Block> blocks;
  bool has_costs = false;
  bool includes_incmode = false;
  std::vector<ConstantDefinition> constants;
  std::map<std::string, uint32_t> source_of_file;  // by file_identity

  // What the caller gave directly. Constants are not replaced in it.
  std::vector<Generation> generations;
  bool has_grounded_parts = false;  // others than base; until then base is solved whole
  AddedFacts added_facts;
  std::map<uint64_t, Removal> removed_facts;  // these two by Value::bits
  std::map<uint64_t, Setting> external_values;
};

}  // namespace arete::parse
