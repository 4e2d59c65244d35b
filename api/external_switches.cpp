#include "api/external_switches.h"

#include <map>

namespace arete::api {

void assume_externals(search::FixedPart& fixed, Input& input, std::vector<search::Assumption>& assumptions) {
  using parse::ExternalValue;
  for (const parse::ExternalSwitches& switches : fixed.program().external_switches) {
    // Of several declarations, true goes before free, and free before false.
    std::map<uint64_t, std::pair<Value, ExternalValue>> declared;
    for (const auto& [list, value] : switches.lists) {
      fixed.complete(list);
      for (rete::Row row = 0; row < fixed.memory(list).size(); ++row) {
        const Value atom = input.terms.function(switches.name, fixed.memory(list).values(row));
        ExternalValue& so_far = declared.try_emplace(atom.bits(), atom, value).first->second.second;
        if (so_far == ExternalValue::False || value == ExternalValue::True) so_far = value;
      }
    }
    for (const auto& [bits, entry] : declared) {
      const ExternalValue value = input.reader.external_value(entry.first).value_or(entry.second);
      assumptions.push_back({entry.first, value == ExternalValue::True, switches.is_true});
      assumptions.push_back({entry.first, value == ExternalValue::Free, switches.is_free});
    }
  }
}

}  // namespace arete::api
