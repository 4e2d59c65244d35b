#include "heuristics/propagators/numbering.h"

namespace arete::heuristics {

Numbering::Numbering(search::Engine& engine, Registry& registry) : engine_(engine), registry_(registry) {
  first_numbers_[0] = search::kTrue.is_negative() ? -1 : 1;
  attach_new();
  for (const std::vector<SolverLiteral>& clause : registry.clauses)
    add_clause(clause, search::Retention::Permanent);
  for (const Registry::AtLeast& sum : registry.sums) add_sum(sum);
}

// An open atom is pinned, so that it is always decided, and watched, so that its rules never sleep.
void Numbering::attach_new() {
  while (literals_.size() < registry_.atoms.size()) {
    const auto number = static_cast<SolverLiteral>(literals_.size());
    const Value atom = registry_.atoms[number];
    search::Lit lit;
    if (atom.is_undefined()) {
      lit = search::Lit::positive(engine_.solver().add_variable());
    } else {
      lit = engine_.atoms().literal(engine_.intern(atom));
      const search::AtomId open = engine_.atoms().open_atom_of(lit.var());
      if (open != search::kNoAtom) engine_.watch(engine_.atoms().predicate(open));
      engine_.pin(lit.var());
    }
    literals_.push_back(lit);
    if (lit.var() >= first_numbers_.size()) first_numbers_.resize(size_t{lit.var()} * 2 + 1);
    if (first_numbers_[lit.var()] == 0) first_numbers_[lit.var()] = lit.is_negative() ? -number : number;
  }
}

SolverLiteral Numbering::of_atom(Value atom) {
  const auto [entry, is_new] = registry_.numbers.try_emplace(atom.bits(), registry_.atoms.size());
  if (is_new) registry_.atoms.push_back(atom);
  attach_new();
  return entry->second;
}

SolverLiteral Numbering::add_lasting() {
  registry_.atoms.push_back(Value::undefined());
  attach_new();
  return static_cast<SolverLiteral>(literals_.size() - 1);
}

bool Numbering::has(SolverLiteral number) const {
  const int64_t size = std::abs(int64_t{number});
  return is_lasting(number) ? size > 0 && size < std::ssize(literals_)
                            : size - kFirstOwn < engine_.solver().variable_count();
}

search::Lit Numbering::literal(SolverLiteral number) const {
  if (!has(number)) throw Error(std::to_string(number) + " is no solver literal");
  const auto size = static_cast<uint32_t>(std::abs(int64_t{number}));
  const search::Lit lit = is_lasting(number) ? literals_[size] : search::Lit::positive(size - kFirstOwn);
  return number < 0 ? ~lit : lit;
}

SolverLiteral Numbering::number(search::Lit lit) const {
  const SolverLiteral first = lit.var() < first_numbers_.size() ? first_numbers_[lit.var()] : 0;
  const SolverLiteral positive = first != 0 ? first : kFirstOwn + static_cast<SolverLiteral>(lit.var());
  return lit.is_negative() ? -positive : positive;
}

bool Numbering::add_clause(std::span<const SolverLiteral> clause, search::Retention retention) {
  std::vector<search::Lit> literals;
  for (const SolverLiteral number : clause) {
    literals.push_back(literal(number));
    engine_.pin(literals.back().var());
  }
  return engine_.solver().add_clause(literals, retention);
}

void Numbering::add_sum(const Registry::AtLeast& sum) {
  std::vector<search::WeightedLit> terms;
  aggregates::Total total = 0;
  for (const auto [number, weight] : sum.terms) {
    terms.push_back({literal(number), weight});
    total += weight < 0 ? -aggregates::Total{weight} : weight;
  }
  if (total >= Value::kSmallMax || !Value::fits_small(sum.bound))
    throw Error("the weights must add up to less than 2^62");
  engine_.weights().add_at_least(literal(sum.condition), std::move(terms), sum.bound);
}

}  // namespace arete::heuristics
