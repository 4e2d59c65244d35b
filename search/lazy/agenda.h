// The order in which the default heuristic takes open atoms.
//
// Atoms of components that guess compete with the closed variables by activity. The others follow from
// what lies below them, so they come last, lowest component first: stratified negation is never guessed
// against. An open atom is on the agenda only while an instance waits for it.
#pragma once

#include <vector>

#include "search/lazy/atom_table.h"

namespace arete::search {

// Ranks at or below this belong to stratified components; heuristics use the ranks above.
constexpr int64_t kStratifiedRank = -(int64_t{1} << 62);

constexpr int64_t stratified_rank(ComponentId component) {
  return kStratifiedRank - component;
}

class Agenda {
 public:
  Agenda(const Strata& strata, const AtomTable& atoms, Solver& solver)
      : strata_(strata), atoms_(atoms), solver_(solver) {}

  // The rank of the variable when no heuristic has raised it.
  int64_t own_rank(Var var) const {
    const AtomId atom = atoms_.open_atom_of(var);
    if (atom == kNoAtom) return 0;
    const ComponentId component = strata_.component_of[atoms_.predicate(atom)];
    return strata_.components[component].guesses ? 0 : stratified_rank(component);
  }

  void add(Var var) {
    if (atoms_.open_atom_of(var) == kNoAtom) return;
    if (const int64_t rank = own_rank(var); rank != 0 && solver_.rank(var) == 0) solver_.set_rank(var, rank);
    solver_.enqueue(var);
  }

  // For the atoms of a nogood that does not follow from the program: leaving them unassigned could hide
  // that it is violated.
  void pin(Var var) {
    if (var >= pinned_.size()) pinned_.resize(size_t{var} * 2 + 1);
    pinned_[var] = true;
    add(var);
  }
  bool is_pinned(Var var) const { return var < pinned_.size() && pinned_[var]; }

 private:
  const Strata& strata_;
  const AtomTable& atoms_;
  Solver& solver_;
  std::vector<bool> pinned_;
};

}  // namespace arete::search
