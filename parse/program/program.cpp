#include "parse/program/program.h"

#include <algorithm>

namespace arete::parse {

std::string signature_text(const Predicate& predicate, const Terms& terms) {
  return (is_negative(predicate.name) ? "-" : "") + std::string(terms.identifier(predicate.name)) + '/' +
         std::to_string(predicate.arity);
}

bool is_modifier_kind(std::string_view word) {
  return word == "init" || word == "factor" || word == "level" || word == "sign" || word == "true" ||
         word == "false";
}

std::string unused_prefix(const Program& program, const Terms& terms, std::string prefix) {
  const auto has_prefix = [&](const Predicate& predicate) {
    return terms.identifier(predicate.name).starts_with(prefix);
  };
  while (std::ranges::any_of(program.predicates, has_prefix)) prefix.insert(0, "_");
  return prefix;
}

bool must_stay_whole(const Program& program, const Rule& rule) {
  return std::ranges::any_of(rule.body.ranges, &Range::is_call) ||
         (!rule.heads.empty() && program.predicates[rule.heads[0].predicate].keeps_bodies);
}

bool is_reserved(const Terms& terms, Name name) {
  return terms.identifier(name).starts_with("__arete_");
}

}  // namespace arete::parse
