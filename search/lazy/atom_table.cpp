#include "search/lazy/atom_table.h"

namespace arete::search {

AtomTable::AtomTable(FixedPart& fixed, Closure& closure, uint32_t closed_atoms, const ClosedPart& closed,
                     Solver& solver)
    : solver_(solver),
      kinds_(closure.kinds),
      followed_(kinds_.size()),
      atoms_(closed_atoms),
      first_open_variable_(solver.variable_count()) {
  for (AtomId atom = 0; atom < closed_atoms; ++atom) atoms_[atom].lit = closed.literal(atom);
  for (PredicateId id = 0; id < kinds_.size(); ++id) {
    rete::Memory& memory = kinds_[id] == Kind::Fixed ? fixed.memory(id) : closure.atoms[id];
    known_.push_back(&memory);
    if (kinds_[id] == Kind::Open) insert_facts(fixed.program().predicates[id], memory);
    if (kinds_[id] != Kind::Closed) continue;
    for (rete::Row row = 0; row < memory.size(); ++row) {
      if (memory.tag(row) == kFactAtom) continue;
      atoms_[memory.tag(row)].predicate = id;
      atoms_[memory.tag(row)].row = row;
    }
  }
}

void AtomTable::follow(PredicateId predicate) {
  if (kinds_[predicate] != Kind::Closed || followed_[predicate]) return;
  followed_[predicate] = true;
  const rete::Memory& memory = known(predicate);
  for (rete::Row row = 0; row < memory.size(); ++row) {
    if (memory.tag(row) != kFactAtom) link(memory.tag(row));
  }
}

AtomId AtomTable::add(PredicateId predicate, rete::Row row) {
  const AtomId atom = size();
  atoms_.push_back({Lit::positive(solver_.add_variable(false)), predicate, row});
  known(predicate).set_tag(row, atom);
  link(atom);
  return atom;
}

void AtomTable::link(AtomId atom) {
  const Var var = literal(atom).var();
  while (var >= first_of_variable_.size()) first_of_variable_.push_back(kNoAtom);
  atoms_[atom].next_of_variable = first_of_variable_[var];
  first_of_variable_[var] = atom;
}

}  // namespace arete::search
