#include "search/listing/consequences.h"

#include <utility>

namespace arete::search {

Consequences::Consequences(Engine& engine, bool brave, Scope scope)
    : engine_(engine),
      brave_(brave),
      scope_(scope),
      predicates_(output_predicates(engine.fixed().program())),
      rows_(engine.fixed().program().predicates.size()),
      is_covered_(rows_.size()) {
  for (const PredicateId id : predicates_) is_covered_[id] = true;
}

// A symbol that is shown both as an atom and as a term is in the output when either holds. So a row that is
// false may be vouched for by its twin.
AtomId Consequences::witness(PredicateId predicate, rete::Row row) const {
  const AtomTable& atoms = engine_.atoms();
  const AtomId own = atoms.known(predicate).tag(row);
  FixedPart& fixed = engine_.fixed();
  const std::optional<PredicateId> shown_terms = fixed.program().shown_terms;
  if (!shown_terms || atoms.is_true(own)) return own;

  const Terms& terms = fixed.runtime().terms;
  const std::span<const Value> values = atoms.known(predicate).values(row);
  AtomId twin = kNoAtom;
  if (predicate != shown_terms) {
    const Value term = terms.find_function(fixed.program().predicates[predicate].name, values);
    twin = atoms.find(*shown_terms, &term);
  } else if (const std::optional<PredicateId> named = fixed.find_predicate(values[0], false)) {
    if (fixed.program().predicates[*named].shown)
      twin = atoms.find(*named, terms.arguments_of(values[0]).data());
  }
  return atoms.is_true(twin) ? twin : own;
}

bool Consequences::accept() {
  const bool first = std::exchange(first_, false);
  bool changed = first;
  for (const PredicateId id : predicates_) {
    const rete::Memory& known = engine_.atoms().known(id);
    std::vector<bool>& rows = rows_[id];
    rows.resize(known.size(), first && !brave_);
    for (rete::Row row = 0; row < known.size(); ++row) {
      if (rows[row] == brave_ || engine_.atoms().is_true(witness(id, row)) != brave_) continue;
      rows[row] = brave_;
      changed = true;
    }
  }
  return changed;
}

bool Consequences::leave_model() {
  const AtomTable& atoms = engine_.atoms();
  std::vector<PredicateId> may_grow;
  std::vector<Lit> clause;
  for (const PredicateId id : predicates_) {
    if (atoms.kind(id) == Kind::Fixed) continue;
    if (brave_ && atoms.is_open(id)) {
      may_grow.push_back(id);
      continue;
    }
    for (rete::Row row = 0; row < rows_[id].size(); ++row) {
      if (rows_[id][row] == brave_) continue;
      const Lit lit = atoms.literal(witness(id, row));
      clause.push_back(brave_ ? lit : ~lit);
    }
  }
  engine_.explain_absence(may_grow, clause);
  scope_.add_clause(std::move(clause));
  return true;
}

}  // namespace arete::search
