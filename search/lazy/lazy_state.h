// What the techniques of lazy search work on.
#pragma once

#include "search/lazy/choices_on_demand.h"
#include "search/lazy/open_numbers.h"

namespace arete::search {

// All that is there before the lazy part.
struct Grounded {
  FixedPart& fixed;
  Closure& closure;
  Solver& solver;
  const ClosedPart& closed;
  LinearConstraints& linear;
  const IntegerPart& integers;
  AtomTable& atoms;
};

struct LazyState {
  LazyState(const Grounded& grounded, std::vector<bool> marked)
      : fixed(grounded.fixed),
        atoms(grounded.atoms),
        solver(grounded.solver),
        network(fixed.runtime()),
        foundation(atoms, solver, network, std::move(marked)),
        agenda(fixed.strata(), atoms, solver),
        instances(atoms, foundation, agenda, solver),
        numbers(grounded.closure, grounded.integers, grounded.closed, grounded.linear, atoms, foundation,
                solver),
        on_demand(grounded.closure.on_demand, fixed, atoms, foundation) {}

  // The atoms of a predicate that are fixed or founded.
  rete::Memory& holding(PredicateId predicate) {
    return fixed.is_fixed(predicate) ? fixed.memory(predicate) : foundation.founded_atoms(predicate);
  }

  FixedPart& fixed;
  AtomTable& atoms;
  Solver& solver;
  rete::Network network;
  Foundation foundation;
  Agenda agenda;
  Instances instances;
  OpenNumbers numbers;
  ChoicesOnDemand on_demand;
};

inline Lit with_sign(Lit atom, parse::Sign sign) {
  return sign == parse::Sign::Not ? ~atom : atom;
}

}  // namespace arete::search
