// User propagators: constraints that follow the search and add clauses as they are needed.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "arete/symbol.h"

namespace arete {

// A variable's number, with a minus for its negation; 1 is always true. Those that init() has got stay valid
// in later solves of the same Solver, and so do its watches and constraints.
using SolverLiteral = int32_t;

struct WeightedSolverLiteral {
  SolverLiteral literal;
  int64_t weight;
};

// The search as a propagator sees it, during its callbacks only. Members throw Error when they are misused.
class Propagation {
 public:
  // These two only in init(). The second says: if `condition` holds, the true terms weigh at least `bound`.
  virtual SolverLiteral literal(const Symbol& atom) = 0;
  virtual bool add_at_least(SolverLiteral condition, std::span<const WeightedSolverLiteral> terms,
                            int64_t bound) = 0;

  virtual SolverLiteral add_literal() = 0;
  virtual void set_watch(SolverLiteral literal, bool watches) = 0;
  virtual bool has_watch(SolverLiteral literal) const = 0;
  // Asks for on_fixpoint() and for decide() in this solve. Each costs a call for every decision.
  virtual void want_fixpoints() = 0;
  virtual void want_decisions() = 0;

  // These return false after a conflict: return at once then. A clause that is added during search holds for
  // this solve, and may be dropped when it goes unused unless it is locked.
  virtual bool add_clause(std::span<const SolverLiteral> clause, bool is_locked) = 0;
  virtual bool propagate_clauses() = 0;

  virtual bool has_literal(SolverLiteral literal) const = 0;
  virtual std::optional<bool> value(SolverLiteral literal) const = 0;
  virtual std::optional<uint32_t> level_of(SolverLiteral literal) const = 0;
  virtual uint32_t level() const = 0;
  virtual uint32_t root_level() const = 0;  // the levels up to here belong to assumptions
  virtual SolverLiteral decision(uint32_t level) const = 0;
  virtual std::vector<SolverLiteral> variables() const = 0;
  virtual std::vector<SolverLiteral> trail() const = 0;  // the true literals, oldest first
  virtual bool has_conflict() const = 0;
  virtual bool is_total() const = 0;

 protected:
  ~Propagation() = default;
};

class Propagator {
 public:
  virtual ~Propagator() = default;
  // Before each solve.
  virtual void init(Propagation& /*search*/) {}
  // Watched literals have become true.
  virtual void propagate(Propagation& /*search*/, std::span<const SolverLiteral> /*changes*/) {}
  // The changes of one level are being undone; none if it has only had fixpoints.
  virtual void undo(const Propagation& /*search*/, std::span<const SolverLiteral> /*changes*/) {}
  virtual void on_fixpoint(Propagation& /*search*/) {}
  // The assignment is an answer set, unless a clause that is added now rules it out.
  virtual void check(Propagation& /*search*/) {}
  // An unassigned literal to decide, or 0 to leave it to the next propagator, and then to `fallback`.
  virtual SolverLiteral decide(const Propagation& /*search*/, SolverLiteral /*fallback*/) { return 0; }
};

}  // namespace arete
