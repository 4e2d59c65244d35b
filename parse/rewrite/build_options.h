#pragma once

#include <string>
#include <vector>

namespace arete::parse {

struct BuildOptions {
  bool ignore_heuristics = false;
  bool query_semantics = false;  // in directives no sign means T, and elements are multisets
  bool ignore_costs = false;
  std::vector<std::string> filter;     // when not empty, show only these: "name" or "name/arity"
  bool keep_statements_apart = false;  // ground rules of one shape are not folded, so each keeps its location
  std::string shown_modifier;          // a kind of modifier for all shown atoms, or none
  bool switches_externals = false;     // where the facts say which there are; see Program::external_switches
  bool only_stated_facts = false;      // those of the texts
};

}  // namespace arete::parse
