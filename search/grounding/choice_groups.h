// Lists a choice one group at a time, without storing its members.
#pragma once

#include "parse/program/shape.h"
#include "rete/join.h"
#include "search/grounding/fixed_part.h"

namespace arete::search {

class ChoiceGroups {
 public:
  // Whether the rule is a choice whose groups and members follow from the facts.
  static bool can_list(const FixedPart& fixed, const parse::Rule& rule);

  ChoiceGroups(FixedPart& fixed, const parse::Choice& choice) : ChoiceGroups(fixed, choice, choice.members) {}
  // With another rule for the members.
  ChoiceGroups(FixedPart& fixed, const parse::Choice& choice, const parse::Rule& members);

  rete::Row size() const { return groups_.size(); }
  // From a few of them.
  double typical_members();
  // Gives the arguments of the heads.
  void list_members(rete::Row group, const rete::Sink& sink) { members_.run(sink, groups_.values(group)); }

 private:
  rete::Memory groups_;
  rete::Join members_;
};

}  // namespace arete::search
