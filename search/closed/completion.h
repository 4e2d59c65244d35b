// Clark's completion, built as a circuit: an atom is true exactly when one of its bodies is. Atoms are
// defined after those that they read, so constants fold and equal definitions meet in one gate. An atom gets
// a variable of its own only when it is chosen, or is read before its definition is finished.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/storage/grouped.h"
#include "search/closed/gates.h"
#include "search/closed/ground_program.h"
#include "search/closed/needed_bodies.h"
#include "search/closed/shifting.h"

namespace arete::search {

class Completion {
 public:
  // Adds the completion and the constraints of `program` to the solver. Its first atoms are the `earlier`
  // literals.
  Completion(const GroundProgram& program, std::span<const RuleUse> uses, std::span<const Lit> earlier,
             Solver& solver, WeightConstraints& weights, const Interrupt& interrupt, bool starts_false);

  Lit literal(GroundLiteral literal);
  Lit body(uint32_t rule) { return support_literal({rule, Support::Normal}); }
  Lit weight_body(uint32_t rule) { return support_literal({rule, Support::Weight}); }

 private:
  struct Support {
    enum Kind : uint32_t { Normal, Choice, Weight };
    uint32_t rule : 30;
    Kind kind : 2;
  };

  void index_supports(std::span<const RuleUse> uses);
  bool has_many_alternatives(GroundAtom first) const;
  void find_aliases();
  void fix_constrained_atoms();
  void define_from(GroundAtom root);
  void define(GroundAtom atom);
  bool distribute(GroundAtom atom);
  void define_chosen(GroundAtom atom);
  void gather(Support support);
  Lit gathered_gate(Support support, Lit output);
  Lit support_literal(Support support);
  void forbid(Support support);
  void prefetch_body(uint32_t rule) const;
  GroundLiteral resolve(GroundLiteral literal) const;

  const GroundProgram& program_;
  Solver& solver_;
  const Interrupt& interrupt_;
  Gates gates_;
  NeededBodies needed_bodies_;
  Grouped<Support> supports_;           // by head
  std::vector<GroundLiteral> aliases_;  // for each atom, the literal that stands for it
  std::vector<Lit> literals_;           // by atom, for those that stand for themselves
  std::vector<bool> entered_;           // the atom is an alias, or its definition has begun
  std::vector<Lit> bodies_;             // by rule; kNoLit until needed
  std::vector<Lit> weight_bodies_;
  std::vector<GroundAtom> stack_;
  std::vector<Lit> inputs_;
  std::vector<Lit> alternatives_;
  std::vector<WeightedLit> terms_;
};

}  // namespace arete::search
