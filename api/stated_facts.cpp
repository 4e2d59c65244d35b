#include "api/stated_facts.h"

namespace arete::api {

StatedFacts::StatedFacts(Input& input)
    : runtime_(input.terms, input.diagnostics, input.interrupt, 1),
      facts_(input.reader.build({.only_stated_facts = true}), runtime_) {
  runtime_.calls = &input.reader.calls();
  facts_.evaluate();
}

bool StatedFacts::take(Value atom) {
  const std::optional<parse::PredicateId> predicate = facts_.find_predicate(atom);
  return predicate &&
         facts_.memory(*predicate).find(runtime_.terms.arguments_of(atom).data()) != rete::kNoRow &&
         taken_.insert(atom.bits()).second;
}

}  // namespace arete::api
