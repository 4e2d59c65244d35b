#include "parse/program.h"

namespace arete::parse {

std::string signature_text(const Predicate& predicate, const Terms& terms) {
  return (is_negative(predicate.name) ? "-" : "") + std::string(terms.identifier(predicate.name)) + '/' +
         std::to_string(predicate.arity);
}

bool is_modifier_kind(std::string_view word) {
  return word == "init" || word == "factor" || word == "level" || word == "sign" || word == "true" ||
         word == "false";
}

}  // namespace arete::parse
