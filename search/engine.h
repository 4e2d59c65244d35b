// One solver with everything attached to it, for one choice of what is closed.
#pragma once

#include <optional>

#include "search/objective.h"

namespace arete::search {

class Engine {
 public:
  Engine(FixedPart& fixed, Signs& signs, const Strategy& strategy, Closure closure, uint64_t seed);

  FixedPart& fixed() { return lazy_.state().fixed; }
  const Closure& closure() const { return closure_; }
  Solver& solver() { return solver_; }
  AtomTable& atoms() { return atoms_; }
  LazyPart& lazy() { return lazy_; }
  Objective* objective() { return objective_ ? &*objective_ : nullptr; }

 private:
  Closure closure_;
  uint32_t closed_atoms_;
  Solver solver_;
  ClosedPart closed_;
  AtomTable atoms_;
  LazyPart lazy_;
  std::optional<Objective> objective_;
};

}  // namespace arete::search
