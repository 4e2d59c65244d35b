// Nogoods that hold for one question only: a cost bound, a listed model, a heuristic's constraint. Each
// carries the scope's guard, and so does all that is learned from it. Closing the scope satisfies them.
#pragma once

#include <vector>

#include "search/core/solver.h"

namespace arete::search {

class Scope {
 public:
  // No question follows the last one, so it needs no guard, and its nogoods can simplify the others.
  Scope(Solver& solver, bool is_last) : solver_(&solver), guard_(is_last ? kTrue : solver.open_scope()) {}

  Lit guard() const { return guard_; }

  bool add_clause(std::vector<Lit> clause, Retention retention = Retention::Permanent) const {
    clause.push_back(~guard_);
    return solver_->add_clause(clause, retention);
  }

  void close() const {
    ARETE_CHECK(guard_ != kTrue, "the scope of the last question is never closed");
    solver_->close_scope(guard_);
  }

 private:
  Solver* solver_;
  Lit guard_;
};

}  // namespace arete::search
