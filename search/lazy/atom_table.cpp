#include "search/lazy/atom_table.h"

#include <stdexcept>
#include <utility>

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
  // Heuristics spend one bit of an AtomId on a flag.
  constexpr AtomId kMostAtoms = kNoAtom >> 1;
  const AtomId atom = size();
  if (atom == kMostAtoms) throw std::length_error("the search has more than 2^31 atoms");
  atoms_.push_back({Lit::positive(solver_.add_variable(false)), predicate, row});
  known(predicate).set_tag(row, atom);
  link(atom);
  return atom;
}

void AtomTable::link(AtomId atom) {
  atoms_[atom].next_of_variable = std::exchange(first_of_variable_.reach(literal(atom).var(), kNoAtom), atom);
}

}  // namespace arete::search
