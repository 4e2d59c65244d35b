// What is known about the shape of a rule. Each part offers another way to ground the rule, which the
// grounder takes where the measured sizes say that it pays. The rule itself stays as it is.
#pragma once

#include "parse/program/program.h"

namespace arete::parse {

// One element of a choice, as groups that each have members.
struct Choice {
  Rule groups;   // its head has the global variables of the element
  Rule members;  // the element; its first variables are those of the group, and come bound
  // The bounds of the choice, where they count exactly the members of a group.
  int64_t least = 0;
  int64_t most = INT64_MAX;
};

// A constraint against two things that agree on a key. The head of each side has the key, and then one column
// for each of the `relations`, which say when a left and a right thing clash.
struct Pairing {
  Rule left;
  Rule right;
  uint32_t key_size = 0;
  std::vector<Relation> relations;  // none is Equal
};

struct Shape {
  std::optional<Choice> choice;
  std::optional<uint32_t> number_column;  // the choice takes at most one value there for each group
  bool may_sample = false;                // the choice may first be tried on some of its members
  bool may_wait = false;                  // the choice may leave an atom uncreated until something names it
  std::vector<Pairing> pairings;          // together they say what the constraint says
  bool may_split = false;                 // a part of the body may be joined and projected first
};

// For changing it. Copies of the rule keep the old one.
inline Shape& own_shape(Rule& rule) {
  const auto own = std::make_shared<Shape>(rule.shape ? *rule.shape : Shape());
  rule.shape = own;
  return *own;
}

}  // namespace arete::parse
