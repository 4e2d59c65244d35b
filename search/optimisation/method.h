// What the methods of optimisation have in common. They take turns on one solver, so each has the nogoods of
// the others.
#pragma once

#include "search/engine/rounds.h"
#include "search/optimisation/objective.h"

namespace arete::search {

enum class Step : uint8_t {
  Model,   // the solver is at one, which the ceiling may or may not admit
  Proved,  // the ceiling admits no model
  Paused,  // the limit is reached, or it is time to close more
};

// What one optimisation on one engine works with.
struct Arena {
  Rounds& rounds;
  Objective& objective;
  Scope scope;  // for what holds only below the ceiling
  const std::optional<Ceiling>& ceiling;

  Engine& engine() const { return *rounds.engine(); }
  Solver& solver() const { return engine().solver(); }
  const Tuning& tuning() const { return solver().tuning(); }
};

class Method {
 public:
  virtual ~Method() = default;
  // Goes on where it stopped, until Rounds::work reaches `work_limit`. Others may have searched meanwhile.
  virtual Step run(uint64_t work_limit) = 0;
};

// A method that raises the lower bound.
class Prover : public Method {
 public:
  // No model that the ceiling admits costs less, on any level.
  virtual Costs lower_bound() const = 0;
};

}  // namespace arete::search
