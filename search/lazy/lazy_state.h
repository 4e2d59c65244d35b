// What the techniques of lazy search work on.
#pragma once

#include "search/lazy/instances.h"

namespace arete::search {

struct LazyState {
  LazyState(FixedPart& fixed_part, AtomTable& atom_table, Solver& search, std::vector<bool> marked)
      : fixed(fixed_part),
        atoms(atom_table),
        solver(search),
        network(fixed_part.runtime()),
        foundation(atom_table, search, network, std::move(marked)),
        agenda(fixed_part.strata(), atom_table, search),
        instances(atom_table, foundation, agenda, search) {}

  FixedPart& fixed;
  AtomTable& atoms;
  Solver& solver;
  rete::Network network;
  Foundation foundation;
  Agenda agenda;
  Instances instances;
};

inline Lit with_sign(Lit atom, parse::Sign sign) {
  return sign == parse::Sign::Not ? ~atom : atom;
}

}  // namespace arete::search
