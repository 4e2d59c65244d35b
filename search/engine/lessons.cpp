#include "search/engine/lessons.h"

#include <algorithm>

#include "search/core/clause_list.h"

namespace arete::search {

Lessons::Lessons(Engine& engine, const Closure* next) : goes_by_name_(next == nullptr) {
  Solver& solver = engine.solver();
  const AtomTable& table = engine.atoms();
  const std::vector<Lit> learned = solver.learned_clauses();
  std::vector<bool> is_named(solver.variable_count());
  for (const Lit lit : learned) {
    if (lit != kNoLit) is_named[lit.var()] = true;
  }

  std::vector<Lit> stands_for(solver.variable_count(), kNoLit);
  const std::vector<parse::Predicate>& predicates = engine.fixed().program().predicates;
  for (PredicateId id = 0; id < predicates.size(); ++id) {
    const bool stays_closed =
        next != nullptr && table.kind(id) == Kind::Closed && next->kinds[id] == Kind::Closed;
    if (table.kind(id) == Kind::Fixed || (predicates[id].auxiliary && !stays_closed)) continue;
    engine.fixed().runtime().interrupt.check();
    const rete::Memory& known = table.known(id);
    for (rete::Row row = 0; row < known.size(); ++row) {
      const Lit lit = table.literal(known.tag(row));
      const bool phase = solver.preferred(lit.var()) == lit;
      if (lit.var() == kTrue.var() || stands_for[lit.var()] != kNoLit || (!phase && !is_named[lit.var()]))
        continue;
      const Lit own = Lit::positive(static_cast<Var>(atoms_.size()));
      stands_for[lit.var()] = lit.is_negative() ? ~own : own;
      atoms_.push_back({id, predicates[id].name, predicates[id].arity, arguments_.size(),
                        solver.activity(lit.var()), phase});
      arguments_.insert(arguments_.end(), known.values(row).begin(), known.values(row).end());
    }
  }

  for_each_clause(learned, [&](std::span<const Lit> clause) {
    if (std::ranges::any_of(clause, [&](Lit lit) { return stands_for[lit.var()] == kNoLit; })) return;
    for (const Lit lit : clause)
      clauses_.push_back(lit.is_negative() ? ~stands_for[lit.var()] : stands_for[lit.var()]);
    clauses_.push_back(kNoLit);
  });
}

void Lessons::teach(Engine& engine) const {
  Solver& solver = engine.solver();
  AtomTable& table = engine.atoms();
  std::vector<Lit> literals;
  literals.reserve(atoms_.size());
  for (const Atom& atom : atoms_) {
    const std::optional<PredicateId> predicate =
        goes_by_name_ ? engine.fixed().find_predicate(atom.name, atom.arity) : atom.predicate;
    ARETE_CHECK(predicate.has_value(), "a program that has grown keeps its predicates");
    const Lit lit = table.literal(table.intern(*predicate, arguments_.data() + atom.first_argument));
    literals.push_back(lit);
    if (lit.var() == kTrue.var()) continue;
    solver.set_phase(atom.phase ? lit : ~lit);
    solver.add_activity(lit.var(), std::max(0.0, atom.activity - solver.activity(lit.var())));
  }
  std::vector<Lit> taught;
  for_each_clause(clauses_, [&](std::span<const Lit> clause) {
    taught.clear();
    for (const Lit lit : clause)
      taught.push_back(lit.is_negative() ? ~literals[lit.var()] : literals[lit.var()]);
    solver.add_clause(taught, Retention::Removable);
  });
}

}  // namespace arete::search
