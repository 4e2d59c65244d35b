#include "search/engine/search_profile.h"

#include <algorithm>

namespace arete::search {

SearchProfile::SearchProfile(const FixedPart& fixed)
    : fixed_(fixed),
      marks_(fixed.program().predicates.size()),
      stands_for_(marks_.size()),
      sums_(fixed.program().aggregates.size()) {
  int next = 0;
  for (PredicateId id = 0; id < marks_.size(); ++id) {
    if (!fixed.is_fixed(id) && !fixed.program().predicates[id].auxiliary)
      marks_[id] = Mask{1} << std::min(next++, 63);
  }
}

void SearchProfile::observe(Engine& engine) {
  const parse::Program& program = fixed_.program();
  const AtomTable& atoms = engine.atoms();
  for (const Component& component : fixed_.strata().components) {
    Mask inputs = 0;
    for (const ComponentId dependency : component.dependencies)
      inputs |= stands_for_[fixed_.strata().components[dependency].predicates[0]];
    for (const PredicateId id : component.predicates) {
      const bool has_variables = marks_[id] != 0 && !engine.closure().integer_rows.contains(id);
      stands_for_[id] = program.predicates[id].context ? 0 : has_variables ? marks_[id] : inputs;
    }
  }
  of_variable_.assign(engine.solver().variable_count(), 0);
  for (PredicateId id = 0; id < marks_.size(); ++id) {
    if (atoms.kind(id) != Kind::Closed) continue;
    for (rete::Row row = 0; row < atoms.known(id).size(); ++row)
      of_variable_[atoms.literal(atoms.known(id).tag(row)).var()] |= marks_[id];
  }
  engine.solver().observe_conflicts([this, &atoms](std::span<const Var> involved) {
    Mask mask = 0;
    for (const Var var : involved) {
      const AtomId open = atoms.open_atom_of(var);
      mask |= open != kNoAtom             ? marks_[atoms.predicate(open)]
              : var < of_variable_.size() ? of_variable_[var]
                                          : 0;
    }
    ++conflicts_[mask];
  });
}

void SearchProfile::absorb(Engine& engine) {
  const auto add = [&](uint32_t origin, const SumCounters& counters) {
    if (origin != kNoOrigin) sums_[origin] += counters;
  };
  engine.weights().for_each_origin(add);
  engine.linear().for_each_origin(add);
}

uint64_t SearchProfile::conflicts_with(const parse::Rule& rule) const {
  Mask mask = 0;
  for (const parse::Atom& head : rule.heads) mask |= stands_for_[head.predicate];
  for (const parse::Literal& literal : rule.body.literals) mask |= stands_for_[literal.atom.predicate];
  return mask == 0 ? 0 : conflicts_with_all(mask);
}

uint64_t SearchProfile::conflicts_with_all(Mask mask) const {
  uint64_t count = 0;
  for (const auto& [met, conflicts] : conflicts_) count += (met & mask) == mask ? conflicts : 0;
  return count;
}

}  // namespace arete::search
