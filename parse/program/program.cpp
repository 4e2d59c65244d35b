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

}  // namespace arete::parse
