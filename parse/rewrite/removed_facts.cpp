#include "parse/rewrite/removed_facts.h"

namespace arete::parse {

RemovedFacts::RemovedFacts(Workspace& workspace, const Input& input) : workspace_(workspace), input_(input) {
  const Terms& terms = workspace.terms;
  for (const auto& [bits, removal] : input.removed_facts) {
    const uint64_t signature =
        signature_key(terms.name_of(removal.atom), terms.arguments_of(removal.atom).size());
    by_signature_[signature].push_back(removal.atom);
  }
}

std::shared_ptr<Facts> RemovedFacts::filter(const FactTable& table, std::shared_ptr<Facts> facts) const {
  if (!by_signature_.contains(signature_key(table.name, table.arity))) return facts;
  auto kept = std::make_shared<Facts>();
  for (size_t number = 0; number < facts->count; ++number) {
    workspace_.interrupt.check();
    const std::span<const Value> row = std::span(facts->values).subspan(number * table.arity, table.arity);
    if (input_.has_lost(table.first_fact, workspace_.terms.find_function(table.name, row))) continue;
    kept->values.append(row);
    ++kept->count;
  }
  return kept;
}

void RemovedFacts::filter(Clause& clause, PredicateId stated) {
  ProgramBuilder& builder = workspace_.builder;
  const auto removed = by_signature_.find(signature_key(builder[stated].name, builder[stated].arity));
  if (removed == by_signature_.end() || builder[stated].auxiliary) return;
  const Atom gone = builder.auxiliary("removed", clause.heads[0].atom.arguments);
  for (const Value atom : removed->second) {
    if (input_.has_lost(clause.location, atom))
      builder.add_fact(gone.predicate, workspace_.terms.arguments_of(atom));
  }
  clause.body.literals.push_back({gone, Sign::Not});
}

}  // namespace arete::parse
