// Gives a ground program to the solver: equivalences, completion, weight constraints, unfounded sets,
// and the minimality check where disjunctions have head cycles. Owns the propagators that it attaches.
#pragma once

#include <memory>
#include <vector>

#include "search/closed/dependencies.h"
#include "search/core/solver.h"
#include "search/core/weight_constraints.h"

namespace arete::search {

class ClosedPart {
 public:
  // Call before search. Domain heuristics count on whatever they leave open being false at first.
  ClosedPart(GroundProgram program, Solver& solver, const Interrupt& interrupt, bool starts_false = false);

  // On level 0: a program that numbers its atoms on from the earlier ones, and has no rule for those.
  void add(GroundProgram program, Solver& solver, const Interrupt& interrupt, bool starts_false = false);

  uint32_t atom_count() const { return static_cast<uint32_t>(literals_.size()); }
  WeightConstraints& weights() { return *weights_; }
  // Equivalent atoms share a variable; kTrue and kFalse occur. Each answer set is exactly one assignment.
  Lit literal(GroundAtom atom) const { return literals_[atom]; }
  Lit literal(GroundLiteral signed_atom) const {
    return signed_atom.sign() == parse::Sign::Not ? ~literal(signed_atom.atom())
                                                  : literal(signed_atom.atom());
  }

 private:
  std::unique_ptr<WeightConstraints> weights_;
  std::vector<Lit> literals_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
};

}  // namespace arete::search
