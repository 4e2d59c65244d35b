#include "parse/text/input.h"

#include <utility>

namespace arete::parse {
namespace {

void visit_values(ast::Term& term, const Terms::Renumber& visit) {
  visit(term.value);
  for (ast::Term& operand : term.operands) visit_values(operand, visit);
}

template <class Entry>
void visit_values(std::map<uint64_t, Entry>& by_atom, const Terms::Renumber& visit) {
  for (auto& [bits, entry] : std::exchange(by_atom, {})) {
    visit(entry.atom);
    by_atom.emplace(entry.atom.bits(), entry);
  }
}

}  // namespace

void Input::for_each_value(const Terms::Renumber& visit) {
  for (const FactTable& table : tables) {
    for (Value& value : table.facts->values) visit(value);
  }
  for (ConstantDefinition& constant : constants) visit_values(constant.term, visit);
  for (Generation& generation : generations) {
    for (Generation::Instance& instance : generation.instances) {
      for (Value& argument : instance.arguments) visit(argument);
    }
  }
  added_facts.for_each_value(visit);
  visit_values(removed_facts, visit);
  visit_values(external_values, visit);
}

}  // namespace arete::parse
