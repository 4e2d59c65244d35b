#include "api/external_switches.h"

#include <map>

namespace arete::api {

// Of several declarations, true goes before free, and free before false.
std::vector<External> list_externals(
    const parse::Program& program, Terms& terms,
    const std::function<const rete::Memory&(parse::PredicateId)>& memory_of) {
  using parse::ExternalValue;
  std::vector<External> externals;
  std::map<uint64_t, size_t> places;
  for (const parse::ExternalSwitches& switches : program.external_switches) {
    for (const auto& [list, value] : switches.lists) {
      const rete::Memory& declared = memory_of(list);
      for (rete::Row row = 0; row < declared.size(); ++row) {
        const Value atom = terms.function(switches.name, declared.values(row));
        const auto [place, is_new] = places.try_emplace(atom.bits(), externals.size());
        if (is_new)
          externals.push_back({atom, value, {atom, true, switches.is_true}, {atom, true, switches.is_free}});
        ExternalValue& so_far = externals[place->second].declared;
        if (so_far == ExternalValue::False || value == ExternalValue::True) so_far = value;
      }
    }
  }
  return externals;
}

std::vector<External> list_externals(search::FixedPart& fixed) {
  return list_externals(fixed.program(), fixed.runtime().terms,
                        [&](parse::PredicateId list) -> const rete::Memory& {
                          fixed.complete(list);
                          return fixed.memory(list);
                        });
}

void assume_externals(std::span<const External> externals, const parse::Reader& reader,
                      std::vector<search::Assumption>& assumptions) {
  for (const External& external : externals) {
    const parse::ExternalValue value = reader.external_value(external.atom).value_or(external.declared);
    assumptions.emplace_back(external.is_true).truth = value == parse::ExternalValue::True;
    assumptions.emplace_back(external.is_free).truth = value == parse::ExternalValue::Free;
  }
}

}  // namespace arete::api
