// The CDNL loop. A nogood is stored as the clause that forbids it. The loop knows nothing of rules.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "parse/interrupt.h"
#include "search/core/extension.h"

namespace arete::search {

struct SearchCounters {
  uint64_t choices = 0;
  uint64_t conflicts = 0;
  uint64_t restarts = 0;
  uint64_t propagations = 0;
  uint64_t clauses = 0;  // added through add_clause
};

enum class Retention : uint8_t {
  Permanent,
  Removable,  // follows from the program, and may be dropped like a learned clause once it goes unused
};

enum class Outcome : uint8_t { Model, Exhausted, ConflictLimit };

enum class Restarts : uint8_t {
  Free,
  // Decisions come from a domain heuristic that would repeat them: restart rarely, and never rephase.
  Guided,
};

class Solver {
 public:
  Solver(const parse::Interrupt& interrupt, uint64_t seed);

  // Variables and clauses may be added at any level, also from propagators and the decider.
  Var add_variable(bool queued = true);
  uint32_t variable_count() const;
  // The clause may repeat literals, and be unit or violated at the current or a lower level. Never
  // backtracks. False when a conflict is waiting; more clauses may still be added, and none is lost.
  bool add_clause(std::span<const Lit> clause, Retention retention = Retention::Permanent);
  // Makes `lit` true on the current level, because the literals of `reason` are true. The reason is copied
  // to a stack that backtracking truncates. When conflict analysis uses a short one, it becomes a
  // Removable clause. False when `lit` is false (kFalse states a plain conflict). The reason, and so a
  // conflict, may lie wholly on lower levels.
  bool imply(Lit lit, std::span<const Lit> reason);
  // The same, with the reason left to Propagator::explain.
  bool imply(Lit lit, Propagator& propagator, uint32_t data);
  bool in_conflict() const;

  void add_propagator(Propagator& propagator);
  void set_decider(Decider* decider);
  void set_restarts(Restarts restarts);

  bool is_true(Lit lit) const;
  bool is_false(Lit lit) const;
  bool is_assigned(Var var) const;
  uint32_t level_of(Var var) const;
  uint32_t level() const;
  std::span<const Lit> trail() const;  // valid until the next assignment or variable
  Lit decision(uint32_t level) const;  // from 1; kTrue for an assumption that already held
  void backtrack(uint32_t level);

  // The queue of variables: highest rank first (0 by default), then highest activity. A variable that was
  // added as queued or has been enqueued returns to the queue whenever it is unassigned.
  Var next_variable();  // the best unassigned one, left in the queue; kNoVar when there is none
  void dequeue(Var var);  // until the next enqueue
  void enqueue(Var var);
  void set_rank(Var var, int64_t rank);
  int64_t rank(Var var) const;
  double activity(Var var) const;
  void add_activity(Var var, double amount);  // in units of one bump
  void set_factor(Var var, double factor);    // scales the variable's bumps
  Lit preferred(Var var) const;               // its sign if set, else its saved phase; negative at first
  void set_phase(Lit lit);
  void set_sign(Var var, int sign);  // positive, negative, or 0 for none

  // Restricts all later search. Call before the first search.
  void assume(std::span<const Lit> assumptions);
  // Continues until a model, the end, or `conflict_limit` conflicts in all. Throws parse::Interrupted.
  Outcome search(uint64_t conflict_limit = UINT64_MAX);
  // After a model: later searches skip all models that share its Choice decisions. Works by flipping
  // decisions, so memory does not grow with the number of models. False when nothing is left.
  bool skip_model();
  // Adds the clause that negates all current decisions and assumptions.
  void forbid_decisions();

  const SearchCounters& counters() const;
};

}  // namespace arete::search
