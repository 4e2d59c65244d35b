#pragma once

#include <string>
#include <vector>

#include "base/terms.h"

namespace arete::parse {

struct BuildOptions {
  bool ignore_heuristics = false;
  bool query_semantics = false;  // in directives no sign means T, and elements are multisets
  bool ignore_costs = false;
  std::vector<std::string> filter;     // when not empty, show only these: "name" or "name/arity"
  bool keep_statements_apart = false;  // ground rules of one shape are not folded, so each keeps its location
  std::string shown_modifier;          // a kind of modifier for all shown atoms, or none
  bool switches_externals = false;     // where the facts say which there are; see Program::external_switches
  bool lists_externals = false;        // they get switches even where that is a guess
  bool only_stated_facts = false;      // those of the texts
};

// What the first generations have left, for a program that has only the later ones.
struct Carried {
  struct Signature {
    Name name;
    uint32_t arity;
    bool is_guessed;  // not all of its atoms need be facts
  };
  uint64_t generations = 0;
  std::vector<Signature> predicates;
  bool has_shown_terms = false;
};

}  // namespace arete::parse
