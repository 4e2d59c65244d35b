// One solver with everything attached to it, for one choice of what is closed. Heuristics, optimisation and
// the listing of answers see search through this class alone.
#pragma once

#include "search/lazy/lazy_part.h"
#include "search/updating/kept_constraints.h"

namespace arete::search {

// What an engine with a plain closure can hand on to one for further generations.
struct Translation {
  std::unique_ptr<Solver> solver;
  std::unique_ptr<ClosedPart> closed;
};

class Engine {
 public:
  Engine(FixedPart& fixed, Signs& signs, const Strategy& strategy, Closure closure, uint64_t seed,
         Translation earlier = {});
  // The engine is of no use afterwards. `atoms` gets the memories of the closure.
  Translation dismantle(std::vector<rete::Memory>& atoms);

  FixedPart& fixed() const { return fixed_; }
  const Closure& closure() const { return closure_; }
  Solver& solver() { return solver_; }
  WeightConstraints& weights() { return closed_.weights(); }
  LinearConstraints& linear() { return linear_; }
  // By level, where the costs are integers.
  const std::vector<std::pair<int64_t, LinearSum>>& integer_costs() const { return integers_.costs(); }
  AtomTable& atoms() { return atoms_; }
  KeptConstraints& kept_constraints() { return kept_; }

  // Of an atom of the ground program.
  Lit literal(GroundLiteral literal) const { return closed_.literal(literal); }
  // The atom that a term spells; kUnderivableAtom when the program does not mention the predicate.
  AtomId intern(Value term);
  parse::Truths truth(AtomId atom) const { return state_.foundation.truth(atom); }
  // Whether some instance could derive the atom now. If so, `missing` gets its unassigned body literals.
  bool is_applicable(AtomId atom, std::vector<Lit>* missing = nullptr) const {
    return state_.instances.is_applicable(atom, missing);
  }
  ChoicesOnDemand& on_demand() { return state_.on_demand; }
  // The atoms of watched predicates whose truth or applicability may have changed since the last call.
  void watch(PredicateId predicate) { state_.foundation.watch(predicate); }
  void take_changes(std::vector<AtomId>& changes) { state_.foundation.take_changes(changes); }

  // Null restores the default.
  void set_decider(Decider* decider);
  Decision decide_by_default() { return lazy_.decide(); }
  // The variable's rank when no heuristic has raised it.
  int64_t own_rank(Var var) const { return state_.agenda.own_rank(var); }
  // Has the variable decided even if no instance waits for it.
  void pin(Var var) { state_.agenda.pin(var); }

  // At a model: appends literals, all false now, of which one holds in each answer set that has a further
  // atom of these predicates.
  void explain_absence(std::span<const PredicateId> predicates, std::vector<Lit>& clause);

  size_t founded_bytes(PredicateId predicate) const { return state_.foundation.bytes(predicate); }
  // For tests.
  void observe_early_instances(EarlyInstances::Observer observer) {
    lazy_.early_instances().set_observer(std::move(observer));
  }

 private:
  FixedPart& fixed_;
  Closure closure_;
  uint32_t closed_atoms_;
  Translation translation_;
  Solver& solver_ = *translation_.solver;
  ClosedPart& closed_ = *translation_.closed;
  LinearConstraints linear_{solver_};
  IntegerPart integers_{closure_.integers, closed_, linear_, solver_};
  AtomTable atoms_;
  KeptConstraints kept_{fixed_, closure_, atoms_, solver_};
  LazyPart lazy_;
  LazyState& state_ = lazy_.state();
};

}  // namespace arete::search
