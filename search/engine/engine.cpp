#include "search/engine/engine.h"

namespace arete::search {
namespace {

ClosedPart translate(FixedPart& fixed, GroundProgram program, Solver& solver, const Strategy& strategy) {
  try {
    return {std::move(program), solver, fixed.runtime().interrupt, has_domain_heuristic(fixed, strategy)};
  } catch (const NonMonotoneRecursion& recursion) {
    fixed.refuse_recursion(recursion.origin);
  }
}

}  // namespace

Engine::Engine(FixedPart& fixed, Signs& signs, const Strategy& strategy, Closure closure, uint64_t seed)
    : fixed_(fixed),
      closure_(std::move(closure)),
      closed_atoms_(closure_.program.atom_count()),
      solver_(fixed.runtime().interrupt, seed, fixed.runtime().tuning),
      closed_(translate(fixed, std::move(closure_.program), solver_, strategy)),
      atoms_(fixed, closure_, closed_atoms_, closed_, solver_),
      lazy_({fixed, closure_, solver_, closed_, linear_, integers_, atoms_}, signs, strategy) {
  set_decider(nullptr);
}

AtomId Engine::intern(Value term) {
  const std::optional<PredicateId> predicate = fixed_.find_predicate(term);
  if (!predicate) return kUnderivableAtom;
  return atoms_.intern(*predicate, fixed_.runtime().terms.arguments_of(term).data());
}

void Engine::set_decider(Decider* decider) {
  solver_.set_decider(decider != nullptr || lazy_.is_idle() ? decider : &lazy_);
}

void Engine::explain_absence(std::span<const PredicateId> predicates, std::vector<Lit>& clause) {
  for (const PredicateId predicate : predicates) lazy_.explainer().add_goal(predicate);
  lazy_.explainer().finish(clause);
}

}  // namespace arete::search
