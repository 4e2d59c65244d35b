#include "search/grounding/rule_query.h"

namespace arete::search {

RuleQuery::RuleQuery(FixedPart& fixed, const parse::Rule& rule, const Sources& sources)
    : query(fixed.query(rule)) {
  const auto output = [&](const parse::Atom& atom, parse::Sign sign) {
    const auto offset = static_cast<uint32_t>(query.outputs.size());
    query.output(atom.arguments);
    return InstanceLayout::Part{atom.predicate, sign, offset};
  };
  layout.kind = rule.kind;
  for (const parse::Atom& head : rule.heads) layout.heads.push_back(output(head, parse::Sign::Positive));
  for (size_t i = 0; i < rule.body.literals.size(); ++i) {
    const parse::Literal& literal = rule.body.literals[i];
    if (fixed.is_fixed(literal.atom.predicate)) continue;
    const Source source =
        literal.sign == parse::Sign::Positive ? sources(i, literal.atom.predicate) : Source{};
    if (source.memory == nullptr) {
      layout.looked_up.push_back(output(literal.atom, literal.sign));
    } else {
      query.patterns.push_back({.memory = source.memory,
                                .arguments = literal.atom.arguments,
                                .tagged = true,
                                .changes = source.changes});
    }
  }
  layout.first_tag = static_cast<uint32_t>(query.outputs.size());
}

}  // namespace arete::search
