// What a Heuristic can ask of the search, with every argument checked.
#include <algorithm>
#include <cmath>

#include "heuristics/procedural/procedural.h"

namespace arete::heuristics {

std::optional<parse::PredicateId> Procedural::find_predicate(const std::string& name, uint32_t arity) const {
  Terms& terms = engine_.fixed().runtime().terms;
  return engine_.fixed().find_predicate(
      name.starts_with('-') ? negated(terms.name(name.substr(1))) : terms.name(name), arity);
}

bool Procedural::has_predicate(const std::string& name, uint32_t arity) const {
  return find_predicate(name, arity).has_value();
}

std::vector<Symbol> Procedural::facts(const std::string& name, uint32_t arity) const {
  std::vector<Symbol> symbols;
  const std::optional<parse::PredicateId> predicate = find_predicate(name, arity);
  if (!predicate) return symbols;
  const search::AtomTable& atoms = engine_.atoms();
  const rete::Memory& known = atoms.known(*predicate);
  const Name own_name = engine_.fixed().program().predicates[*predicate].name;
  atoms.for_each_true(*predicate, [&](rete::Row row) {
    if (engine_.solver().level_of(atoms.literal(known.tag(row)).var()) > 0) return;
    symbols.push_back(engine_.fixed().runtime().terms.to_symbol(own_name, known.values(row)));
  });
  return symbols;
}

void Procedural::subscribe(const std::string& name, uint32_t arity) {
  if (phase_ != Phase::Starting) throw Error("a heuristic can subscribe only in on_start");
  const std::optional<parse::PredicateId> predicate = find_predicate(name, arity);
  const auto is_same = [&](const Subscription& other) { return other.predicate == predicate; };
  if (!predicate || std::any_of(subscriptions_.begin(), subscriptions_.end(), is_same)) return;
  subscriptions_.push_back({*predicate});
  engine_.watch(*predicate);
}

AtomId Procedural::id_of(Value term, search::AtomId atom) {
  const auto [known, is_new] = by_term_.try_emplace(term, static_cast<AtomId>(entries_.size()));
  if (!is_new) return known->second;
  const search::Lit lit = engine_.atoms().literal(atom);
  entries_.push_back({term, lit});
  if (by_variable_.reach(lit.var(), kNoId) == kNoId) by_variable_[lit.var()] = known->second;
  return known->second;
}

AtomId Procedural::atom(const Symbol& symbol) {
  if (symbol.type() != SymbolType::Function || symbol.name().empty()) {
    throw Error("the heuristic named " + symbol.to_string() + ", which is not an atom");
  }
  const Value term = engine_.fixed().runtime().terms.from_symbol(symbol);
  return id_of(term, engine_.intern(term));
}

const Procedural::Entry& Procedural::entry(AtomId atom) const {
  if (atom >= entries_.size())
    throw Error("the heuristic named the atom " + std::to_string(atom) + ", which does not exist");
  return entries_[atom];
}

Symbol Procedural::symbol(AtomId atom) const {
  return engine_.fixed().runtime().terms.to_symbol(entry(atom).term);
}

std::optional<bool> Procedural::value(AtomId atom) const {
  const search::Lit lit = entry(atom).lit;
  if (!engine_.solver().is_assigned(lit.var())) return std::nullopt;
  return engine_.solver().is_true(lit);
}

void Procedural::give(Command command) {
  if (phase_ != Phase::Choosing) throw Error("a heuristic can give commands only in on_choice_required");
  commands_.push_back(std::move(command));
}

void Procedural::choose(AtomLiteral literal) {
  entry(literal.atom);
  give(literal);
}

void Procedural::unroll(std::optional<AtomId> atom) {
  if (atom) entry(*atom);
  give(Unroll{atom});
}

void Procedural::fall_back(int64_t choices, std::span<const Preference> preferences) {
  for (const Preference& preference : preferences) {
    entry(preference.atom);
    if (!std::isfinite(preference.activity) || !std::isfinite(preference.factor) || preference.factor < 0) {
      throw Error("the heuristic gave an activity or a factor that is not a usable number");
    }
  }
  give(FallBack{choices, {preferences.begin(), preferences.end()}});
}

void Procedural::add_constraint(std::span<const AtomLiteral> literals) {
  std::vector<search::Lit> clause;
  clause.reserve(literals.size());
  for (const AtomLiteral literal : literals) clause.push_back(~lit_of(literal));
  give(std::move(clause));
}

}  // namespace arete::heuristics
