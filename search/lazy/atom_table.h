// Every atom that search knows, with its literal. Closed atoms are there from the start; an open atom
// gets a variable when an instance or a heuristic first names it, and keeps it.
#pragma once

#include <vector>

#include "search/closed/closed_part.h"
#include "search/grounding/closure.h"
#include "search/grounding/fixed_part.h"

namespace arete::search {

// Closed atoms keep their GroundAtom. All facts are kFactAtom.
using AtomId = GroundAtom;
constexpr AtomId kNoAtom = UINT32_MAX;

class AtomTable {
 public:
  AtomTable(FixedPart& fixed, Closure& closure, uint32_t closed_atoms, const ClosedPart& closed,
            Solver& solver);

  Kind kind(PredicateId predicate) const { return kinds_[predicate]; }
  bool is_open(PredicateId predicate) const { return kinds_[predicate] == Kind::Open; }
  // The predicate's atoms, each tagged with its AtomId. Never shrinks.
  rete::Memory& known(PredicateId predicate) const { return *known_[predicate]; }

  // kNoAtom only for an open atom that nothing has named.
  AtomId find(PredicateId predicate, const Value* arguments) const {
    rete::Memory& memory = known(predicate);
    const rete::Row row = memory.find(arguments);
    if (row != rete::kNoRow) return memory.tag(row);
    return is_open(predicate) ? kNoAtom : kUnderivableAtom;
  }
  AtomId intern(PredicateId predicate, const Value* arguments) {
    if (!is_open(predicate)) return find(predicate, arguments);
    const auto [row, is_new] = known(predicate).insert(arguments);
    return is_new ? add(predicate, row) : known(predicate).tag(row);
  }

  uint32_t size() const { return static_cast<uint32_t>(atoms_.size()); }
  Lit literal(AtomId atom) const { return atoms_[atom].lit; }
  bool is_true(AtomId atom) const { return atom != kNoAtom && solver_.is_true(literal(atom)); }
  bool is_false(AtomId atom) const { return atom != kNoAtom && solver_.is_false(literal(atom)); }
  // These three are not for kFactAtom and kUnderivableAtom.
  PredicateId predicate(AtomId atom) const { return atoms_[atom].predicate; }
  rete::Row row(AtomId atom) const { return atoms_[atom].row; }
  std::span<const Value> arguments(AtomId atom) const { return known(predicate(atom)).values(row(atom)); }

  // Lets for_each_atom_of see a closed predicate. It always sees the open ones.
  void follow(PredicateId predicate);
  template <class Visit>
  void for_each_atom_of(Var var, const Visit& visit) const {
    if (var >= first_of_variable_.size()) return;
    for (AtomId atom = first_of_variable_[var]; atom != kNoAtom; atom = atoms_[atom].next_of_variable)
      visit(atom);
  }
  // kNoAtom for the variables of the closed part and of bodies.
  AtomId open_atom_of(Var var) const {
    return var >= first_open_variable_ && var < first_of_variable_.size() ? first_of_variable_[var] : kNoAtom;
  }

  // Visits the rows of known(predicate) that are true. In a model, unassigned atoms are false.
  template <class Visit>
  void for_each_true(PredicateId predicate, const Visit& visit) const {
    const rete::Memory& memory = known(predicate);
    for (rete::Row row = 0; row < memory.size(); ++row) {
      if (solver_.is_true(literal(memory.tag(row)))) visit(row);
    }
  }

 private:
  struct Entry {
    Lit lit;
    PredicateId predicate = 0;
    rete::Row row = rete::kNoRow;
    AtomId next_of_variable = kNoAtom;
  };

  AtomId add(PredicateId predicate, rete::Row row);
  void link(AtomId atom);

  Solver& solver_;
  const std::vector<Kind>& kinds_;
  std::vector<rete::Memory*> known_;
  std::vector<bool> followed_;
  Array<Entry> atoms_;
  Array<AtomId> first_of_variable_;
  Var first_open_variable_;
};

}  // namespace arete::search
