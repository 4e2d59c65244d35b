// The two contracts through which everything that knows about rules attaches to the CDNL loop.
#pragma once

#include <span>
#include <vector>

#include "search/core/lit.h"

namespace arete::search {

// A propagator reads Solver::trail() with a cursor of its own, and acts through Solver::imply and
// Solver::add_clause. Once one of those has returned false a conflict is waiting: return soon.
class Propagator {
 public:
  virtual ~Propagator() = default;

  // Runs when the clauses and all earlier propagators have nothing left to do; if it assigns anything,
  // they and it run again. No decision is made before all are quiet. It may stop with work left only
  // after a conflict, or after assigning something; in both cases it is undone or called again.
  virtual void propagate() = 0;

  // Called before all levels above `level` are undone, which leaves `trail_size` literals.
  virtual void undo(uint32_t level, size_t trail_size) = 0;

  // Appends the true literals, all assigned before `implied`, that made this propagator imply it.
  virtual void explain(Lit /*implied*/, uint32_t /*data*/, std::vector<Lit>& /*reason*/) {}

  // Called when nothing is left to decide. The assignment is a model unless a check, in the order of
  // the propagators, assigns a literal, raises a conflict or returns false ("decide again").
  virtual bool check() { return true; }

 private:
  friend class Reasons;
  uint32_t explainer_slot_ = UINT32_MAX;
};

struct Decision {
  enum class Kind : uint8_t {
    None,    // nothing is left to decide; variables that are still unassigned do not matter
    Choice,  // `lit` is unassigned
    Forced,  // likewise, but all models that share the earlier decisions have it: never flipped
    Again,   // the decider has changed the solver's state: propagate, then ask again
  };
  Kind kind = Kind::None;
  Lit lit;
};

// Without a decider the solver takes Solver::next_variable() with its preferred phase.
class Decider {
 public:
  virtual ~Decider() = default;
  // May add variables and clauses, imply and backtrack; it then answers Again.
  virtual Decision decide() = 0;
  // Before backjumping from a conflict; `learned` is the clause that analysis found.
  virtual void on_conflict(std::span<const Lit> /*learned*/) {}
  virtual void on_restart() {}
  // Whether the clauses say all there is to say, so that it pays to vivify them.
  virtual bool is_passive() const { return false; }
};

}  // namespace arete::search
