#include "heuristics/procedural/builtin/facts.h"

#include <algorithm>
#include <utility>

#include "arete/error.h"

namespace arete::builtin {

uint32_t Numbering::add(const Symbol& term) {
  const auto [entry, is_new] = numbers_.try_emplace(term, size());
  if (is_new) terms_.push_back(term);
  return entry->second;
}

uint32_t Numbering::find(const Symbol& term) const {
  const auto entry = numbers_.find(term);
  return entry == numbers_.end() ? kNone : entry->second;
}

Facts::Facts(const Search& search, std::string heuristic, std::span<const Signature> needed)
    : search_(search), heuristic_(std::move(heuristic)) {
  std::string missing;
  for (const auto& [name, arity] : needed) {
    if (search.has_predicate(name, arity)) continue;
    missing += (missing.empty() ? "" : ", ") + std::string(name) + '/' + std::to_string(arity);
  }
  if (!missing.empty()) fail("predicates that the program lacks: " + missing);
}

std::vector<std::vector<Symbol>> Facts::rows(const std::string& name, uint32_t arity) const {
  std::vector<Symbol> facts = search_.facts(name, arity);
  std::sort(facts.begin(), facts.end());
  std::vector<std::vector<Symbol>> rows;
  rows.reserve(facts.size());
  for (const Symbol& fact : facts) rows.push_back(fact.arguments());
  return rows;
}

uint32_t Facts::limit(const std::string& name) const {
  const std::vector<Symbol> facts = search_.facts(name, 1);
  if (facts.size() != 1) fail("exactly one fact of " + name + "/1, not " + std::to_string(facts.size()));
  return amount(facts[0].arguments()[0], name + "/1");
}

uint32_t Facts::amount(const Symbol& term, const std::string& predicate) const {
  if (term.type() != SymbolType::Number || term.number() < 0 || term.number() > INT32_MAX)
    fail("a number from 0 to " + std::to_string(INT32_MAX) + " in " + predicate + ", not " +
         term.to_string());
  return static_cast<uint32_t>(term.number());
}

void Facts::fail(const std::string& need) const {
  throw Error("the heuristic " + heuristic_ + " needs " + need);
}

}  // namespace arete::builtin
