#include "search/grounding/choice_groups.h"

#include <algorithm>

namespace arete::search {
namespace {

rete::Query heads_of(FixedPart& fixed, const parse::Rule& rule, size_t inputs) {
  rete::Query query = fixed.query(rule);
  query.output(rule.heads[0].arguments);
  for (parse::VariableId input = 0; input < inputs; ++input) query.inputs.push_back(input);
  return query;
}

}  // namespace

bool ChoiceGroups::can_list(const FixedPart& fixed, const parse::Rule& rule) {
  const auto is_fixed = [&](const parse::Literal& literal) { return fixed.is_fixed(literal.atom.predicate); };
  return rule.shape && rule.shape->choice && std::ranges::all_of(rule.body.literals, is_fixed);
}

ChoiceGroups::ChoiceGroups(FixedPart& fixed, const parse::Choice& choice, const parse::Rule& members)
    : groups_(choice.groups.heads[0].arguments.size()),
      members_(fixed.runtime(), heads_of(fixed, members, groups_.arity())) {
  rete::Join(fixed.runtime(), heads_of(fixed, choice.groups, 0)).run([&](const rete::Matches& matches) {
    groups_.insert_all(matches.words, matches.count, matches.width);
    return true;
  });
}

double ChoiceGroups::typical_members() {
  const rete::Row tried = std::min<rete::Row>(size(), 8);
  double members = 0;
  for (uint64_t i = 0; i < tried; ++i) {
    list_members(static_cast<rete::Row>((2 * i + 1) * size() / (2 * tried)),
                 [&](const rete::Matches& matches) {
                   members += static_cast<double>(matches.count);
                   return true;
                 });
  }
  return tried == 0 ? 0 : members / tried;
}

}  // namespace arete::search
