// Gives a ground program to the solver: equivalences, completion, weight constraints, unfounded sets,
// and the minimality check where disjunctions have head cycles. Owns the propagators that it attaches.
#pragma once

#include <exception>
#include <memory>
#include <vector>

#include "search/closed/ground_program.h"
#include "search/core/solver.h"

namespace arete::search {

// A weight rule lies on a positive cycle, and is `acyclic_only` or has weights of both signs on it.
struct NonMonotoneRecursion : std::exception {
  explicit NonMonotoneRecursion(uint32_t rule_origin) : origin(rule_origin) {}
  uint32_t origin;
};

class ClosedPart {
 public:
  // Call before search.
  ClosedPart(GroundProgram program, Solver& solver, const parse::Interrupt& interrupt);

  // Equivalent atoms share a variable; kTrue and kFalse occur. Each answer set is exactly one assignment.
  Lit literal(GroundAtom atom) const { return literals_[atom]; }

 private:
  std::vector<Lit> literals_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
};

}  // namespace arete::search
