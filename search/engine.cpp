#include "search/engine.h"

namespace arete::search {
namespace {

ClosedPart translate(FixedPart& fixed, GroundProgram program, Solver& solver) {
  try {
    return {std::move(program), solver, fixed.runtime().interrupt};
  } catch (const NonMonotoneRecursion& recursion) {
    fixed.refuse_recursion(recursion.origin);
  }
}

}  // namespace

Engine::Engine(FixedPart& fixed, Signs& signs, const Strategy& strategy, Closure closure, uint64_t seed)
    : closure_(std::move(closure)),
      closed_atoms_(closure_.program.atom_count()),
      solver_(fixed.runtime().interrupt, seed),
      closed_(translate(fixed, std::move(closure_.program), solver_)),
      atoms_(fixed, closure_, closed_atoms_, closed_, solver_),
      lazy_(fixed, signs, strategy, closure_, atoms_, solver_) {
  if (const std::optional<PredicateId> cost = fixed.program().cost) objective_.emplace(lazy_, signs, *cost);
  if (!lazy_.is_idle()) solver_.set_decider(&lazy_);
}

}  // namespace arete::search
