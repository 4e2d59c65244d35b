#include "search/output_filters.h"

#include <utility>

namespace arete::search {

std::vector<PredicateId> output_predicates(const parse::Program& program) {
  std::vector<PredicateId> predicates;
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (program.predicates[id].shown) predicates.push_back(id);
  }
  if (program.shown_terms) predicates.push_back(*program.shown_terms);
  return predicates;
}

Projection::Projection(Engine& engine) : engine_(engine) {
  const parse::Program& program = engine.fixed().program();
  if (!program.has_projection) predicates_ = output_predicates(program);
  for (PredicateId id = 0; id < program.predicates.size(); ++id) {
    if (program.predicates[id].projected) predicates_.push_back(id);
  }
  std::erase_if(predicates_, [&](PredicateId id) { return engine.fixed().is_fixed(id); });
  reads_open_ = std::ranges::any_of(predicates_, [&](PredicateId id) { return engine.atoms().is_open(id); });
}

bool Projection::is_new() {
  if (!reads_open_) return true;
  const AtomTable& atoms = engine_.atoms();
  std::vector<AtomId> model;
  for (const PredicateId id : predicates_) {
    atoms.for_each_true(id, [&](rete::Row row) { model.push_back(atoms.known(id).tag(row)); });
  }
  return seen_.insert(std::move(model)).second;
}

bool Projection::leave_model() {
  if (reads_open_) {
    forbid_model();
    return true;
  }
  const AtomTable& atoms = engine_.atoms();
  std::vector<Lit> literals;
  for (const PredicateId id : predicates_) {
    for (rete::Row row = 0; row < atoms.known(id).size(); ++row) {
      const AtomId atom = atoms.known(id).tag(row);
      literals.push_back(atoms.is_true(atom) ? atoms.literal(atom) : ~atoms.literal(atom));
    }
  }
  return engine_.solver().skip_models_with(literals);
}

void Projection::forbid_model() {
  const AtomTable& atoms = engine_.atoms();
  Explainer& explainer = engine_.lazy().explainer();
  std::vector<Lit> clause;
  for (const PredicateId id : predicates_) {
    atoms.for_each_true(id,
                        [&](rete::Row row) { clause.push_back(~atoms.literal(atoms.known(id).tag(row))); });
    explainer.add_goal(id);
  }
  explainer.finish(clause);
  engine_.solver().add_clause(clause);
}

Consequences::Consequences(Engine& engine, bool brave)
    : engine_(engine),
      brave_(brave),
      predicates_(output_predicates(engine.fixed().program())),
      rows_(engine.fixed().program().predicates.size()) {}

// A symbol that is shown both as an atom and as a term is in the output when either holds. So a row that is
// false may be vouched for by its twin.
AtomId Consequences::witness(PredicateId predicate, rete::Row row) const {
  const AtomTable& atoms = engine_.atoms();
  const AtomId own = atoms.known(predicate).tag(row);
  FixedPart& fixed = engine_.fixed();
  const std::optional<PredicateId> shown_terms = fixed.program().shown_terms;
  if (!shown_terms || atoms.is_true(own)) return own;

  const parse::Terms& terms = fixed.runtime().terms;
  const std::span<const Value> values = atoms.known(predicate).values(row);
  AtomId twin = kNoAtom;
  if (predicate != shown_terms) {
    const Value term = terms.find_function(fixed.program().predicates[predicate].name, values);
    twin = atoms.find(*shown_terms, &term);
  } else if (const std::optional<PredicateId> named = fixed.find_predicate(values[0])) {
    if (fixed.program().predicates[*named].shown)
      twin = atoms.find(*named, terms.arguments_of(values[0]).data());
  }
  return atoms.is_true(twin) ? twin : own;
}

bool Consequences::update() {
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

void Consequences::demand_change() {
  const AtomTable& atoms = engine_.atoms();
  Explainer& explainer = engine_.lazy().explainer();
  std::vector<Lit> clause;
  for (const PredicateId id : predicates_) {
    if (atoms.kind(id) == Kind::Fixed) continue;
    if (brave_ && atoms.is_open(id)) {
      explainer.add_goal(id);
      continue;
    }
    for (rete::Row row = 0; row < rows_[id].size(); ++row) {
      if (rows_[id][row] == brave_) continue;
      const Lit lit = atoms.literal(witness(id, row));
      clause.push_back(brave_ ? lit : ~lit);
    }
  }
  explainer.finish(clause);
  engine_.solver().add_clause(clause);
}

}  // namespace arete::search
