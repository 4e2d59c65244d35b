// Acts on the rule instances that the network reports, without storing them as nogoods.
//
// An instance whose body is true implies its head at once, with the body as a reason on the solver's
// stack. One that still has unassigned negative literals waits on a stack here. Backtracking drops both,
// and the network matches them again when they are next due. The solver keeps only the reasons that
// conflict analysis has used.
#pragma once

#include <span>
#include <vector>

#include "search/lazy/agenda.h"
#include "search/lazy/foundation.h"

namespace arete::search {

class Instances {
 public:
  Instances(AtomTable& atoms, Foundation& foundation, Agenda& agenda, Solver& solver)
      : atoms_(atoms), foundation_(foundation), agenda_(agenda), solver_(solver) {}

  // `body` has `undecided` unassigned literals, then true ones; its positive atoms are founded. A
  // constraint is a normal rule for kUnderivableAtom. These two return false on a conflict.
  bool add(bool is_choice, AtomId head, std::span<const Lit> body, size_t undecided);
  bool on_assigned(Var var);
  void on_unassigned(Var var);
  void undo(uint32_t level);

  bool waits_for(Var var) const { return first_watch(var) != kNoWatch; }
  // Whether some instance could derive the atom now. If so, `missing` gets its unassigned body literals.
  bool is_applicable(AtomId atom, std::vector<Lit>* missing = nullptr) const;

 private:
  static constexpr uint32_t kNoWatch = UINT32_MAX;

  struct Waiting {
    AtomId head;
    uint32_t level;
    uint32_t first_literal;
    uint32_t size;
    uint32_t watched;  // the literals that were unassigned come first
    uint32_t cursor;   // where the last scan found one unassigned
    bool is_choice;
  };
  struct Watch {
    Var var;
    uint32_t instance;
    uint32_t next;
  };

  uint32_t first_watch(Var var) const { return var < first_watch_.size() ? first_watch_[var] : kNoWatch; }
  std::span<const Lit> body_of(const Waiting& instance) const {
    return {&literals_[instance.first_literal], instance.size};
  }
  void watch(Var var);
  bool revisit(Waiting& instance);
  bool fire(bool is_choice, AtomId head, std::span<const Lit> body);
  bool block(AtomId head, std::span<const Lit> body, Lit last);

  AtomTable& atoms_;
  Foundation& foundation_;
  Agenda& agenda_;
  Solver& solver_;
  Array<Waiting> waiting_;
  Array<Lit> literals_;
  Array<Watch> watches_;
  Array<uint32_t> first_watch_;
  std::vector<Lit> reason_;
};

}  // namespace arete::search
