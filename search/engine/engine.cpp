#include "search/engine/engine.h"

namespace arete::search {
namespace {

Translation translate(FixedPart& fixed, GroundProgram program, const Strategy& strategy, uint64_t seed,
                      Translation earlier) {
  const rete::Runtime& runtime = fixed.runtime();
  if (earlier.solver) {
    earlier.closed->add(std::move(program), *earlier.solver, runtime.interrupt);
    earlier.solver->rank_again();
    return earlier;
  }
  auto solver = std::make_unique<Solver>(runtime.interrupt, seed, runtime.tuning);
  // Optimisation lives on refutations, and modifiers choose their own signs.
  const bool is_guided = has_domain_heuristic(fixed, strategy);
  if (runtime.tuning.dives_first != 0 && !fixed.program().cost && !is_guided) solver->dive_first();
  auto closed = std::make_unique<ClosedPart>(std::move(program), *solver, runtime.interrupt, is_guided);
  return {std::move(solver), std::move(closed)};
}

}  // namespace

Engine::Engine(FixedPart& fixed, Signs& signs, const Strategy& strategy, Closure closure, uint64_t seed,
               Translation earlier)
    : fixed_(fixed),
      closure_(std::move(closure)),
      closed_atoms_(closure_.program.atom_count()),
      translation_(translate(fixed, std::move(closure_.program), strategy, seed, std::move(earlier))),
      atoms_(fixed, closure_, closed_atoms_, closed_, solver_),
      lazy_({fixed, closure_, solver_, closed_, linear_, integers_, atoms_}, signs, strategy) {
  set_decider(nullptr);
}

Translation Engine::dismantle(std::vector<rete::Memory>& atoms) {
  ARETE_CHECK(closure_.is_plain(), "only clauses and weight constraints are handed on");
  solver_.assume({});
  solver_.backtrack(0);
  solver_.set_decider(nullptr);
  solver_.remove_propagator(lazy_);
  solver_.remove_propagator(linear_);
  atoms = std::move(closure_.atoms);
  return std::move(translation_);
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
