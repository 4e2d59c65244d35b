// The CDNL loop. A nogood is stored as the clause that forbids it. The loop knows nothing of rules.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/interrupt.h"
#include "search/core/analysis.h"
#include "search/core/extension.h"
#include "search/core/late_implications.h"
#include "search/core/phases.h"
#include "search/core/restart_policy.h"
#include "search/core/search_path.h"
#include "search/core/variable_queue.h"

namespace arete::search {

struct SearchCounters {
  uint64_t choices = 0;
  uint64_t conflicts = 0;
  uint64_t conflict_literals = 0;  // that their analysis has met
  uint64_t restarts = 0;
  uint64_t clauses = 0;  // added through add_clause

  void add(const SearchCounters& other, int times) {
    for (const auto counter :
         {&SearchCounters::choices, &SearchCounters::conflicts, &SearchCounters::conflict_literals,
          &SearchCounters::restarts, &SearchCounters::clauses})
      this->*counter += other.*counter * static_cast<uint64_t>(times);
  }
};

enum class Retention : uint8_t {
  Permanent,
  Removable,  // follows from the program, and may be dropped like a learned clause once it goes unused
};

enum class Outcome : uint8_t {
  Model,
  Exhausted,  // there is no model at all, or none besides those that were skipped
  Refuted,    // there is none under these assumptions and scopes: see Solver::core
  ConflictLimit,
};

class Solver {
 public:
  Solver(const Interrupt& interrupt, uint64_t seed, const Tuning& tuning = {});
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  // Variables and clauses may be added at any level, also from propagators and the decider.
  Var add_variable(bool queued = true);
  // For a start, conflicts raise the activity of the learned literals alone.
  void bump_narrowly() { narrow_until_ = counters_.conflicts + tuning_.narrow_conflicts; }
  uint32_t variable_count() const { return assignment_.variable_count(); }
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
  // See Analysis::resolution.
  uint64_t resolution() const { return analysis_.resolution(); }
  bool in_conflict() const { return conflict_level_ != kNoConflict; }

  void add_propagator(Propagator& propagator) { propagators_.push_back(&propagator); }
  void remove_propagator(Propagator& propagator) { std::erase(propagators_, &propagator); }
  // For a propagator that wants to see what its clauses imply. False after a conflict.
  bool propagate_clauses();
  // The next search first ranks the variables by their clauses, as the very first does.
  void rank_again() { started_ = false; }
  // For a propagator that has given an earlier one work without assigning anything.
  void propagate_again() { must_repeat_ = true; }
  void set_decider(Decider* decider) { decider_ = decider; }
  void dive_first() { restarts_.dive_first(); }
  void set_restarts(Restarts restarts) { restarts_.set(restarts); }

  bool is_true(Lit lit) const { return assignment_.is_true(lit); }
  bool is_false(Lit lit) const { return assignment_.is_false(lit); }
  bool is_assigned(Var var) const { return assignment_.is_assigned(var); }
  uint32_t level_of(Var var) const { return assignment_.level_of(var); }
  uint32_t position_of(Var var) const { return assignment_.position_of(var); }  // on the trail
  uint32_t level() const { return assignment_.level(); }
  // Valid until the next assignment or variable.
  std::span<const Lit> trail() const { return assignment_.trail(); }
  // From 1; kTrue for an assumption that already held.
  Lit decision(uint32_t level) const { return assignment_.at(level).decision; }
  bool has_decided(Lit lit, uint32_t on_level) const {
    return on_level <= level() && decision(on_level) == lit;
  }
  void backtrack(uint32_t level);

  // The queue of variables: highest rank first (0 by default), then highest activity. A variable that was
  // added as queued or has been enqueued returns to the queue whenever it is unassigned.
  // The best unassigned one, left in the queue; kNoVar when there is none.
  Var next_variable() { return queue_.next(assignment_); }
  // Until the next enqueue.
  void dequeue(Var var) { queue_.dequeue(var); }
  void enqueue(Var var) { queue_.enqueue(var); }
  void set_rank(Var var, int64_t rank) { queue_.set_rank(var, rank); }
  int64_t rank(Var var) const { return queue_.rank(var); }
  double activity(Var var) const { return queue_.activity(var); }
  // In units of one bump.
  void add_activity(Var var, double amount) { queue_.add_activity(var, amount); }
  // Trades all activities for others, so that several kinds of search can each keep their own.
  void swap_activities(std::vector<double>& others) { queue_.swap_activities(others, assignment_); }
  // Scales the variable's bumps.
  void set_factor(Var var, double factor) { queue_.set_factor(var, factor); }
  // Its sign if set, else its saved phase; negative at first.
  Lit preferred(Var var) const { return phases_.preferred(var, restarts_.is_stable(), follows_model_); }
  // Positive, negative, or 0 for none.
  void set_sign(Var var, int sign) { phases_.set_sign(var, sign); }

  // Keeps the values of the current model; while it is followed, they come before the saved phases.
  void remember_model() { phases_.remember_model(trail()); }
  void follow_model(bool follows) { follows_model_ = follows; }
  void set_phase(Lit lit) { phases_.set(lit); }

  // Replaces the assumptions, and ends the skipping of models. All that was learned stays.
  void assume(std::span<const Lit> assumptions);
  // After Outcome::Refuted: assumptions that cannot all hold, in their order. Empty when the scopes are to
  // blame.
  std::span<const Lit> core() const { return core_; }
  // The levels up to here belong to the scopes and the assumptions.
  uint32_t root_level() const { return path_.assumption_count(); }
  // A guard is assumed from its opening to its closing, and is false for good afterwards. See Scope. Both end
  // the skipping of models.
  Lit open_scope();
  void close_scope(Lit guard);
  // The literals that follow on level 0 from this one by propagation. No value after a conflict.
  std::optional<std::vector<Lit>> probe(Lit lit);
  // On level 0: the literals that the clauses and one propagator derive from this one. Other propagators and
  // the heuristics notice nothing, so a program may be half built. After a conflict the literal is false.
  std::vector<Lit> look_ahead(Lit lit, Propagator& only);
  // Propagates level 0. False when there is no model.
  bool settle();

  // Continues until a model, the end, or so many conflicts or choices in all. Throws Interrupted.
  Outcome search(uint64_t conflict_limit = UINT64_MAX, uint64_t choice_limit = UINT64_MAX);
  // After a model: later searches skip all models that share its Choice decisions. Works by flipping
  // decisions, so memory does not grow with the number of models. False when nothing is left.
  bool skip_model();
  // Likewise, but skips all models that share these true literals, whatever was decided.
  bool skip_models_with(std::span<const Lit> literals);
  // Undoes all free decisions, and lets the default heuristic begin with these literals.
  void start_with(std::span<const Lit> literals);

  // On level 0: the permanent clauses that, without their false literals, lie within `lits`, which is sorted.
  // Each is followed by kNoLit.
  std::vector<Lit> clauses_within(std::span<const Lit> lits) { return clauses_.clauses_within(lits); }

  // Visits the permanent clauses of at least so many literals, from 3.
  template <class Visit>
  void for_each_long_clause(size_t fewest_literals, const Visit& visit) {
    clauses_.for_each_permanent([&](std::span<const Lit> clause) {
      if (clause.size() >= fewest_literals) visit(clause);
    });
  }
  // The literals that binary clauses make true with this one.
  std::span<const Lit> implied_by(Lit lit) const {
    const WatchList* list = clauses_.list(~lit);
    return list != nullptr ? list->binaries() : std::span<const Lit>();
  }
  // Hears the variables that the analysis of each conflict has met.
  void observe_conflicts(std::function<void(std::span<const Var>)> observer) {
    observer_ = std::move(observer);
  }
  // What search has found out: the literals of level 0, and the learned clauses that are worth keeping. Each
  // is followed by kNoLit.
  std::vector<Lit> learned_clauses();

  const SearchCounters& counters() const { return counters_; }
  // Roughly the memory accesses so far: a clock that does not depend on the machine. Propagators add theirs.
  uint64_t work() const {
    return clauses_.ticks() + 4 * counters_.conflict_literals + undone_ + other_work_ + 4 * queue_.removals();
  }
  void add_work(uint64_t accesses) { other_work_ += accesses; }
  const Interrupt& interrupt() const { return interrupt_; }
  const Tuning& tuning() const { return tuning_; }

 private:
  static constexpr uint32_t kNoConflict = UINT32_MAX;

  // solver.cpp: what enters and leaves the assignment
  void add_unsorted(std::span<const Lit> clause, Retention retention);
  void install(std::span<Lit> clause, uint32_t glue);
  void enforce(Implication implication, uint32_t due_level);
  void raise_conflict(Implication violated);
  void unwind(uint32_t level);

  // questions.cpp: assumptions, scopes and cores
  std::vector<Lit> assumptions() const;
  void refute(Lit assumption);

  // search_loop.cpp
  bool propagate();
  void resolve_conflict();
  void bump_variables();
  uint32_t backjump_level();
  void learn();
  void leave_subtree(uint32_t level);
  bool follow_path();
  bool decide();
  bool passes_checks();
  // Changes whenever the assignment does.
  uint64_t version() const { return undone_ * 2 + trail().size(); }

  // maintenance.cpp
  void restart();

  uint32_t reusable_level();
  void reduce();
  void inprocess();

  const Interrupt& interrupt_;
  uint64_t seed_;
  Tuning tuning_;
  Assignment assignment_;
  ClauseStore clauses_{assignment_, tuning_};
  Reasons reasons_{clauses_};
  Analysis analysis_{assignment_, clauses_, reasons_, tuning_};
  LateImplications late_;
  SearchPath path_;
  std::vector<Lit> guards_;
  std::vector<Lit> core_;
  VariableQueue queue_;
  Phases phases_;
  RestartPolicy restarts_{tuning_};
  std::vector<Propagator*> propagators_;
  Decider* decider_ = nullptr;
  std::function<void(std::span<const Var>)> observer_;

  std::vector<Lit> conflict_;  // of all violated clauses, one of the lowest level
  Reason conflict_source_;
  uint32_t conflict_level_ = kNoConflict;
  uint32_t jumps_refused_ = 0;  // in a row, since the last decision
  uint64_t narrow_until_ = 0;
  bool must_repeat_ = false;
  bool started_ = false;
  bool inconsistent_ = false;  // for good
  bool exhausted_ = false;     // until the next question
  bool follows_model_ = false;
  bool holds_model_ = false;  // so its phases are saved in every mode
  uint64_t other_work_ = 0;
  uint64_t undone_ = 0;
  std::vector<Lit> scratch_;
  SearchCounters counters_;

  struct Schedule {
    uint64_t reductions = 0;
    uint64_t reduce_at_conflicts;
    size_t reduce_at_clauses;
    uint64_t inprocess_at_conflicts;
    uint64_t inprocessed_at_ticks = 0;
  } schedule_{.reduce_at_conflicts = tuning_.first_reduce,
              .reduce_at_clauses = tuning_.spare_clauses,
              .inprocess_at_conflicts = tuning_.first_inprocess};
};

}  // namespace arete::search
